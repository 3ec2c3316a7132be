// A stack that schedules through Redis drops a timer for good once one of its jobs is over budget.
// The trigger is still listed, so only its silence tells.
import * as v from 'valibot'
import { SLUG } from './doctypes'
import { unlessMissing } from './errors'
import type { Stack } from './stack'

/** As in the manifest. */
const HOURLY = {
  type: '@every',
  arguments: '1h',
  worker: 'service',
  message: { slug: SLUG, name: 'hourly' }
}
const DEAD_AFTER_MS = 3 * 60 * 60_000

const date = v.nullish(v.string())
const timerSchema = v.object({
  id: v.string(),
  attributes: v.object({
    message: v.object({ slug: v.literal(SLUG), name: v.literal(HOURLY.message.name) }),
    cozyMetadata: v.nullish(v.object({ createdAt: date })),
    current_state: v.nullish(v.object({ status: v.nullish(v.string()), last_execution: date }))
  })
})
type Timer = v.InferOutput<typeof timerSchema>
const listSchema = v.object({ data: v.nullish(v.array(v.unknown()), []) })

function isDead(
  { attributes: { cozyMetadata, current_state: state } }: Timer,
  now: number
): boolean {
  const signs = [cozyMetadata?.createdAt, state?.last_execution].flatMap(at => at ?? [])
  const isSilent = signs.length > 0 && signs.every(at => now - Date.parse(at) > DEAD_AFTER_MS)
  return isSilent && state?.status !== 'queued'
}

/** Replaces the hourly timer if it has fallen silent. */
export async function reviveTimer(stack: Stack, now: number): Promise<void> {
  const response = await stack.request('GET', '/jobs/triggers?Worker=service&Type=@every')
  const timers = v.parse(listSchema, response).data.filter(one => v.is(timerSchema, one))
  const dead = timers.filter(timer => isDead(timer, now))
  if (dead.length === 0) return
  if (dead.length === timers.length)
    await stack.request('POST', '/jobs/triggers', { data: { attributes: HOURLY } })
  for (const { id } of dead) await unlessMissing(stack.request('DELETE', `/jobs/triggers/${id}`))
}
