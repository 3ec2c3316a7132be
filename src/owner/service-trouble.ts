import type { Health } from '../cozy/tables/health'

export interface ServiceTrouble {
  state: 'failing' | 'late' | 'absent'
  since: number
  message?: string
}

/** The service runs every hour, so it is late once it has missed two turns. */
const LATE_AFTER_MS = 2.25 * 3_600_000
/** It also runs within a minute of a change. */
const FIRST_RUN_MS = 10 * 60_000

/** `watchedSince` is when the page began to wait for a service that has never run. */
export function serviceTrouble(
  health: Health | undefined,
  now: number,
  watchedSince: number
): ServiceTrouble | undefined {
  if (!health) {
    return now - watchedSince > FIRST_RUN_MS ? { state: 'absent', since: watchedSince } : undefined
  }
  const { failure, ranAt } = health
  if (failure) return { state: 'failing', since: failure.since, message: failure.message }
  return now - ranAt > LATE_AFTER_MS ? { state: 'late', since: ranAt } : undefined
}
