import type { ReactNode } from 'react'
import { Alert, Button, Typography } from '../kit/cozy-ui'
import { useExplain } from '../kit/explain'
import { useQueue } from './decisions'
import type { Sitting } from './use-sitting'
import { useWords } from './words'

/** All that changes as she works is down here, where it moves nothing else. */
export function Footer({ sitting, left }: { sitting: Sitting; left: number }): ReactNode {
  const t = useWords()
  const explain = useExplain()
  const queue = useQueue()
  const count = queue.unsavedCount
  const hasFailed = queue.failure !== undefined && count > 0
  const saving = count > 0 ? t('saving') : sitting.canUndo() && t('saved')
  const retry = (
    <Button variant="text" size="small" label={t('retry')} onClick={() => void queue.save()} />
  )
  return (
    <div className="review-footer">
      {hasFailed && (
        <Alert severity="error" action={retry}>
          {t('unsaved', { count, why: explain(queue.failure) })}
        </Alert>
      )}
      <div className="review-footer-line">
        <Typography variant="body2" role="status" noWrap>
          <b>{left + sitting.freshCount > 0 ? t('left', { count: left }) : t('allDone')}</b>
          {saving && !hasFailed && ` · ${saving}`}
        </Typography>
        <Typography id="review-keys" variant="caption" className="review-keys" noWrap>
          {t('keys')}
        </Typography>
        {sitting.freshCount > 0 && (
          <Button
            size="small"
            label={t('fresh', { count: sitting.freshCount })}
            onClick={sitting.showFresh}
          />
        )}
        <Button
          variant="secondary"
          size="small"
          label={t('undo')}
          disabled={!sitting.canUndo()}
          onClick={() => sitting.undo()}
        />
      </div>
    </div>
  )
}
