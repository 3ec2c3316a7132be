import CompassIcon from 'cozy-ui/transpiled/react/Icons/Compass'
import type { ReactNode } from 'react'
import { useRouteError } from 'react-router-dom'
import { LinkButton } from '../kit/LinkButton'
import { paths } from '../kit/paths'
import { EmptyState, ErrorState } from '../kit/states'
import { useWords } from './words'

export function NotFound(): ReactNode {
  const t = useWords()
  return (
    <EmptyState icon={CompassIcon} title={t('notFound')}>
      <LinkButton to={paths.home} variant="secondary" label={t('goHome')} />
    </EmptyState>
  )
}

export function Crashed(): ReactNode {
  return <ErrorState error={useRouteError()} onRetry={() => location.reload()} />
}
