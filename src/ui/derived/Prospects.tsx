import { type ReactNode, useMemo, useState } from 'react'
import { nameOf } from '../../model/document'
import type { Effect } from '../../owner/preview'
import { prospectsOf } from '../../owner/results'
import { Button, Typography } from '../kit/cozy-ui'
import { ResultViewer } from './ResultViewer'
import { useWords } from './words'

/** The derived documents that a change would share, one at a time. */
export function Prospects({ effect }: { effect: Effect }): ReactNode {
  const t = useWords()
  const all = useMemo(() => prospectsOf(effect), [effect])
  const [wanted, setWanted] = useState(0)
  const place = Math.min(wanted, all.length - 1)
  const prospect = all[place]
  if (!prospect) return null
  const step = (label: 'previous' | 'next', by: number): ReactNode => (
    <Button
      variant="text"
      size="small"
      label={t(label)}
      onClick={() => setWanted((place + by + all.length) % all.length)}
    />
  )
  return (
    <div className="kit-stack">
      <div>
        <Typography variant="h6" component="h3">
          {t('seen')}
        </Typography>
        <Typography variant="caption" component="p">
          {t('from', { name: nameOf(prospect.source.path) })}
        </Typography>
      </div>
      <ResultViewer {...prospect} />
      {all.length > 1 && (
        <div className="kit-row u-flex-justify-between">
          {step('previous', -1)}
          <Typography variant="body2">
            {t('place', { place: place + 1, count: all.length })}
          </Typography>
          {step('next', 1)}
        </div>
      )}
    </div>
  )
}
