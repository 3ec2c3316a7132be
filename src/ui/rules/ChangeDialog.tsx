import type { ReactNode } from 'react'
import type { Policy } from '../../model/policy/policy'
import { Confirm } from '../kit/Confirm'
import { Alert } from '../kit/cozy-ui'
import { EffectPreview } from './EffectPreview'
import { type SaveOptions, usePolicyChange } from './use-policy-change'
import { useWords } from './words'

export interface Proposed extends SaveOptions {
  title: string
  confirmLabel: string
  danger?: boolean
  change: (policy: Policy) => Policy | undefined
}

/** Shows what a change to the policy would do, and saves it if she agrees. */
export function ChangeDialog(props: Proposed & { onClose: () => void }): ReactNode {
  const { title, confirmLabel, danger, change, onClose } = props
  const t = useWords()
  const { preview, isOutdated, save } = usePolicyChange(change)
  return (
    <Confirm
      size="medium"
      title={title}
      confirmLabel={confirmLabel}
      danger={danger}
      disabled={!preview.effect}
      onConfirm={() => save(props)}
      onClose={onClose}
    >
      {isOutdated ? (
        <Alert severity="error">{t('changedMeanwhile')}</Alert>
      ) : (
        <EffectPreview preview={preview} />
      )}
    </Confirm>
  )
}
