import { type ReactNode, useMemo } from 'react'
import { useLocation } from 'react-router-dom'
import { sealedWaiting } from '../../owner/sealed-waiting'
import { Alert } from '../kit/cozy-ui'
import { LinkButton } from '../kit/LinkButton'
import { paths } from '../kit/paths'
import { usePicture } from '../kit/workspace'
import { useToken } from './token'
import { useWords } from './words'

export function WaitingBanner(): ReactNode {
  const t = useWords()
  const picture = usePicture()
  const { kind, keeper, failure } = useToken()
  const count = useMemo(() => sealedWaiting(picture).length, [picture])
  const isThere = useLocation().pathname === paths.sealed
  const hasFailed = keeper !== undefined && failure !== undefined
  if (isThere || !kind || kind === 'none' || (count === 0 && !hasFailed)) return null
  return (
    <Alert
      severity={hasFailed ? 'error' : 'info'}
      action={
        <LinkButton
          variant="text"
          color="inherit"
          size="small"
          label={t('see')}
          to={paths.sealed}
        />
      }
    >
      {hasFailed ? t('failing') : t(keeper ? 'waiting.unlocked' : 'waiting', { count })}
    </Alert>
  )
}
