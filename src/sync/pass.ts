// The pass, the same in the service and in the owner's page: cycles, under a lease, until nothing is left.
import { queuePass } from '../cozy/jobs'
import type { Stack } from '../cozy/stack'
import { Lease, type LeaseTiming } from '../cozy/tables/lease'
import type { Reader } from '../identify/reader'
import { carryOut } from './carry-out'
import { hasWork } from './changes'
import type { Context } from './context'
import type { Pace } from './identify'
import { planCycle } from './plan'

export interface PassOptions extends Partial<
  Pick<Context, 'now' | 'attended' | 'knownReading' | 'onProgress'>
> {
  stack: Stack
  reader: Reader
  /** After this many milliseconds the pass saves its place and queues the rest. */
  timeLimit: number
  leaseTiming?: LeaseTiming
}

export interface PassResult {
  /** `left-to-another` pass that is running, and that will see the same changes. */
  outcome: 'idle' | 'done' | 'queued-the-rest' | 'left-to-another'
  /** Failures that it worked around, and that a later pass will try again. */
  setbacks: unknown[]
}

const LEASE_PATIENCE_MS = 60_000

export async function runPass(options: PassOptions): Promise<PassResult> {
  const { stack, reader, timeLimit, now = Date.now } = options
  const lateAt = performance.now() + timeLimit
  const setbacks: unknown[] = []
  if (!(await hasWork(stack, now()))) return { outcome: 'idle', setbacks }

  const lease = await Lease.acquire(stack, 'pass', LEASE_PATIENCE_MS, options.leaseTiming)
  if (!lease) return { outcome: 'left-to-another', setbacks }
  const context: Context = {
    stack: lease.guarded(),
    reader,
    now,
    isLate: () => performance.now() > lateAt,
    attended: options.attended ?? false,
    knownReading: options.knownReading ?? (() => undefined),
    onProgress: options.onProgress ?? (() => undefined),
    onSetback: error => setbacks.push(error)
  }

  try {
    let pace: Pace | undefined
    do {
      const plan = await planCycle(context, pace)
      await carryOut(context, plan)
      pace = plan.pace
      if (!(await hasWork(stack, now()))) return { outcome: 'done', setbacks }
    } while (!context.isLate())
  } finally {
    await lease.release()
  }
  // If no job can be had, the next change or the hourly run takes it up.
  await queuePass(stack).catch(context.onSetback)
  return { outcome: 'queued-the-rest', setbacks }
}
