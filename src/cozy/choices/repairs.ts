// What the pass has mended, kept until the owner has seen it.
import type { Drift } from '../drift'
import { type HistoryEvent, eventOf, record } from '../history'
import type { Stack } from '../stack'
import { REPAIRS_ID, type Repair, repairsSchema } from './schemas'
import { updateChoices } from './write'

/** The history has them all. */
const SHOWN = 50

export interface Mended {
  /** Absent for the trigger, and for a link that is nobody's. */
  person?: HistoryEvent['person']
  drifts: Drift[]
}

export async function recordRepairs(stack: Stack, mended: Mended[], at: number): Promise<void> {
  if (mended.length === 0) return
  const events = mended.map(({ person, drifts }) => ({
    ...eventOf(person ? 'link-mended' : 'sharing-mended', at, person),
    drifts
  }))
  await record(stack, events)
  const added = events.map(({ person, drifts }): Repair => ({ at, person, drifts }))
  await updateChoices<{ repairs: Repair[] }>(
    stack,
    repairsSchema,
    [REPAIRS_ID],
    current => ({ repairs: [...(current?.repairs ?? []), ...added].slice(-SHOWN) }),
    {}
  )
}

export function dismissRepairs(stack: Stack, seen: Repair[]): Promise<void> {
  const dates = new Set(seen.map(({ at }) => at))
  return updateChoices<{ repairs: Repair[] }>(
    stack,
    repairsSchema,
    [REPAIRS_ID],
    current => current && { repairs: current.repairs.filter(({ at }) => !dates.has(at)) },
    {}
  )
}
