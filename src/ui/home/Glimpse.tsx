import { type ReactNode, useState } from 'react'
import type { Glance } from '../../owner/glance'
import { stopSharing } from '../../owner/steer'
import { useFormats } from '../i18n/words'
import { PageHeader } from '../kit/PageHeader'
import { LoadingState } from '../kit/states'
import { Toggle } from '../kit/Toggle'
import { useAct } from '../kit/workspace'
import { Tiles } from './Tiles'
import { useWords } from './words'

/** Home while the cloud loads. She can stop all sharing; whatever widens access has to wait. */
export function Glimpse({ glance }: { glance: Glance }): ReactNode {
  const t = useWords()
  const formats = useFormats()
  const act = useAct()
  const [stopped, setStopped] = useState(glance.stopped)
  const stop = (): void =>
    void act(stack => stopSharing(stack, true).then(() => setStopped(true)), {
      done: t('stop.done')
    })
  return (
    <>
      <PageHeader title={t('title')} />
      <div className="kit-stack">
        <Tiles {...glance} stopped={stopped} />
        <div className="kit-card">
          <Toggle
            label={t('stop')}
            hint={t('stop.hint')}
            checked={stopped}
            disabled={stopped}
            onChange={stop}
          />
        </div>
        <LoadingState label={t('glimpse.loading', { date: formats.dateTime(glance.at) })} />
      </div>
    </>
  )
}
