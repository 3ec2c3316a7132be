// Service jobs are scarce, so one monitor stays a while and serves all who visit meanwhile.
import * as v from 'valibot'
import { sleep } from '../cozy/batches'
import { START } from '../cozy/data'
import { linksChangedSince } from '../cozy/links'
import { LINGER_MS, type Mailbox, bellSchema } from '../cozy/mailbox/protocol'
import { watchMailboxes } from '../cozy/mailbox/watch'
import { Lease } from '../cozy/tables/lease'
import { type DeskOptions, openDesk } from './desk'

export interface ShiftOptions extends DeskOptions {
  /** The bell that started the job. It says where to look first, and who spent the job. */
  event: unknown
  timeLimit: number
}

const TICK_MS = 1000
/** Left of the time limit, to finish the last requests in. */
const MARGIN_MS = 20_000

export async function runShift(options: ShiftOptions): Promise<void> {
  const { stack, event, timeLimit, onError } = options
  const endAt = performance.now() + timeLimit - MARGIN_MS
  const serve = openDesk(options)
  const visited = new Set<Mailbox>()
  const ignored = new Set<Mailbox>()
  const serving = new Map<Mailbox, Promise<void>>()
  const again = new Set<Mailbox>()
  const unbilled = new Set<Mailbox>()
  let lastRequestAt = performance.now()

  // One at a time for each mailbox, so that one that floods takes no more than its turn.
  const attend = (mailbox: Mailbox): void => {
    if (ignored.has(mailbox)) return
    if (serving.has(mailbox)) return void again.add(mailbox)
    const work = serve(mailbox, unbilled.delete(mailbox)).then(({ requests, flooded }) => {
      if (requests > 0) lastRequestAt = performance.now()
      if (requests > 0) visited.add(mailbox)
      if (flooded) ignored.add(mailbox)
    }, onError)
    serving.set(
      mailbox,
      work.finally(() => {
        serving.delete(mailbox)
        if (again.delete(mailbox) && performance.now() < endAt) attend(mailbox)
      })
    )
  }
  const finish = async (): Promise<void> => {
    while (serving.size > 0) await Promise.all(serving.values())
  }

  const watch = watchMailboxes(stack, attend)
  let cursor = START
  const watchNewLinks = async (): Promise<Mailbox[]> => {
    const changed = await linksChangedSince(stack, cursor)
    cursor = changed.cursor
    watch.add(changed.mailboxes)
    return changed.mailboxes
  }
  let lease: Lease | undefined
  try {
    const mailboxes = await watchNewLinks()
    const rung = v.is(bellSchema, event) && mailboxes.find(mailbox => mailbox === event.mailbox)
    if (rung) unbilled.add(rung)
    if (rung) attend(rung)
    await finish()
    // A job that served nobody, or that finds another monitor awake, frees its worker.
    if (visited.size === 0) return
    lease = await Lease.acquire(stack, 'monitor', 0)
    while (lease && performance.now() < Math.min(endAt, lastRequestAt + LINGER_MS)) {
      await sleep(TICK_MS)
      await lease.confirm()
      // The socket may be down, or may have subscribed just after a request was made.
      visited.forEach(attend)
      await watchNewLinks()
    }
  } finally {
    watch.close()
    await finish()
    await lease?.release()
  }
}
