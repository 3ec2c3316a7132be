// For a page without the app's token, which links must be made with: the service runs the pass.
import { isOverBudget, queuePass } from '../cozy/jobs'
import type { Stack } from '../cozy/stack'

/** Jobs are scarce. A change that queues none starts the service by its trigger, a little later. */
const BETWEEN_JOBS_MS = 45_000

export function handOverTo(stack: Stack): () => Promise<void> {
  let queuedAt = -Infinity
  return async () => {
    if (Date.now() - queuedAt < BETWEEN_JOBS_MS) return
    await queuePass(stack).catch((error: unknown) => {
      if (!isOverBudget(error)) throw error
    })
    queuedAt = Date.now()
  }
}
