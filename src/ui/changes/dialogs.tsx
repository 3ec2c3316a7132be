import { type ReactNode, useMemo } from 'react'
import { nameOf } from '../../model/document'
import {
  type Alteration,
  ChangedMeanwhile,
  keepChanges,
  undoChange,
  undoOf
} from '../../owner/changes'
import { useFormats } from '../i18n/words'
import { Confirm } from '../kit/Confirm'
import { Typography } from '../kit/cozy-ui'
import { type Act, useAct } from '../kit/workspace'
import { EffectPreview } from '../rules/EffectPreview'
import { usePreview } from '../rules/use-preview'
import { useWords } from './words'

/** The dialog closes even on a failure, since what it showed may be out of date. */
function useReview(): (...args: Parameters<Act>) => Promise<void> {
  const t = useWords()
  const act = useAct()
  const explain = (error: unknown): never => {
    throw error instanceof ChangedMeanwhile ? new Error(t('changedMeanwhile')) : error
  }
  return async (save, options) => {
    await act(stack => save(stack).catch(explain), options)
  }
}

export function KeepDialog({
  alterations,
  onClose
}: {
  alterations: Alteration[]
  onClose: () => void
}): ReactNode {
  const t = useWords()
  const review = useReview()
  const preview = usePreview(
    useMemo(() => ({ reviewed: alterations.map(({ id }) => id) }), [alterations])
  )
  return (
    <Confirm
      size="medium"
      title={t('keep.title', { count: alterations.length })}
      confirmLabel={t('keep.confirm')}
      disabled={!preview.effect}
      onConfirm={() => review(stack => keepChanges(stack, alterations), { done: t('keep.done') })}
      onClose={onClose}
    >
      <div className="kit-stack">
        <Typography>
          {t('keep.text')} {alterations.some(({ kept }) => kept) && t('keep.dropsCopy')}
        </Typography>
        <EffectPreview preview={preview} />
      </div>
    </Confirm>
  )
}

export function UndoDialog({
  alteration,
  onClose
}: {
  alteration: Alteration
  onClose: () => void
}): ReactNode {
  const t = useWords()
  const review = useReview()
  const { dateTime } = useFormats()
  const undo = undoOf(alteration)
  if (!undo) return null
  const date = dateTime(alteration.kept?.modifiedAt ?? 0)
  return (
    <Confirm
      title={t(`undo.${undo}`)}
      confirmLabel={t(`undo.${undo}`)}
      onConfirm={() => review(stack => undoChange(stack, alteration), { done: t('undo.done') })}
      onClose={onClose}
    >
      <Typography>{t(`undo.${undo}.text`, { document: nameOf(alteration.path), date })}</Typography>
    </Confirm>
  )
}
