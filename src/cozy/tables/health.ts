import { getDocs, updateDocs } from '../data'
import { STATE } from '../doctypes'
import { ownData, ownDoc } from '../format'
import type { Stack } from '../stack'

/** How the unattended service is doing. */
export interface Health {
  ranAt: number
  /** Set from when a run starts to work until it has reported. */
  isRunning?: true
  /** `times` counts the runs in a row that failed. */
  failure?: { message: string; since: number; times: number; told?: true }
}

const HEALTH_ID = 'health'
const CUT_SHORT = 'The service was stopped before it had finished.'

export async function fetchHealth(stack: Stack): Promise<Health | undefined> {
  const [doc] = await getDocs(stack, STATE, [HEALTH_ID])
  return doc && (ownData(doc) as Health)
}

async function update(stack: Stack, change: (health: Health) => Health): Promise<Health> {
  let changed: Health = { ranAt: 0 }
  await updateDocs(stack, STATE, [HEALTH_ID], (id, doc) => {
    changed = change(doc ? (ownData(doc) as Health) : { ranAt: 0 })
    return ownDoc(id, undefined, changed)
  })
  return changed
}

function failedAgain({ failure }: Health, since: number, message: string): Health['failure'] {
  return { since, ...failure, message, times: (failure?.times ?? 0) + 1 }
}

/** Counts the run before this one as failed, if it never reported. */
export function recordStart(stack: Stack, ranAt: number): Promise<Health> {
  return update(stack, health => ({
    ranAt,
    isRunning: true,
    failure: health.isRunning ? failedAgain(health, health.ranAt, CUT_SHORT) : health.failure
  }))
}

/** With no message, the run went well. */
export function recordRun(stack: Stack, ranAt: number, message?: string): Promise<Health> {
  return update(stack, health =>
    message === undefined ? { ranAt } : { ranAt, failure: failedAgain(health, ranAt, message) }
  )
}

export async function recordTold(stack: Stack): Promise<void> {
  await update(stack, health => ({
    ...health,
    failure: health.failure && { ...health.failure, told: true }
  }))
}
