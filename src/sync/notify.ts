// Step 8: tell the owner that something waits for her, without nagging.
import type { Instance } from '../cozy/instance'
import { notifyOwner } from '../cozy/jobs'
import { notificationOf, wordsOf } from '../cozy/letters'
import type { Header } from '../cozy/tables/header'
import type { Context } from './context'

const QUIET_MS = 15 * 60_000

export type Told = Pick<Header, 'untold' | 'toldAt'> & { dueAt: number }

export async function notify(
  context: Context,
  header: Header,
  news: Header['untold'],
  instance: Instance
): Promise<Told> {
  const now = context.now()
  const untold = {
    held: context.attended ? 0 : header.untold.held + news.held,
    mended: header.untold.mended + news.mended
  }
  let { toldAt } = header
  if (now >= toldAt + QUIET_MS) {
    for (const topic of ['held', 'mended'] as const) {
      if (untold[topic] === 0) continue
      toldAt = now
      try {
        await notifyOwner(
          context.stack,
          notificationOf(instance, wordsOf(instance)[topic](untold[topic]))
        )
        untold[topic] = 0
      } catch (error) {
        context.onSetback(error)
      }
    }
  }
  return { untold, toldAt, dueAt: untold.held + untold.mended > 0 ? toldAt + QUIET_MS : Infinity }
}
