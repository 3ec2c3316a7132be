import { messageOf } from '../cozy/errors'
import { fetchInstance } from '../cozy/instance'
import { notifyOwner } from '../cozy/jobs'
import { notificationOf, wordsOf } from '../cozy/letters'
import { recordRun } from '../cozy/tables/header'
import { LeaseLost } from '../cozy/tables/lease'
import { type PassOptions, type PassResult, runPass } from './pass'

const FAILURES_WORTH_TELLING = 3

/** The pass as the service runs it: how it went is recorded, and a failure that persists is told. */
export async function runUnattended(options: PassOptions): Promise<PassResult> {
  const { stack, now = Date.now } = options
  const report = async (failure: unknown): Promise<void> => {
    const message = failure === undefined ? undefined : messageOf(failure)
    if ((await recordRun(stack, now(), message)) !== FAILURES_WORTH_TELLING) return
    const instance = await fetchInstance(stack)
    await notifyOwner(stack, notificationOf(instance, wordsOf(instance).failing(message ?? '')))
  }

  let result: PassResult
  try {
    result = await runPass(options)
  } catch (error) {
    if (error instanceof LeaseLost) return { outcome: 'left-to-another', setbacks: [] }
    // The first failure is the one to show, whether or not it can be recorded.
    await report(error).catch(() => undefined)
    throw error
  }
  await report(result.setbacks[0])
  return result
}
