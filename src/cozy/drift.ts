/** The ways in which what is live can differ from what the pass published. */
export const DRIFTS = [
  'permission-missing',
  'permission-altered',
  'permission-doubled',
  'permission-orphaned',
  'password-removed',
  'expiry-altered',
  'mailbox-missing',
  'listing-extra',
  'listing-short',
  'listing-altered',
  'trigger-missing',
  'trigger-doubled',
  'trigger-short',
  'trigger-altered'
] as const
export type Drift = (typeof DRIFTS)[number]

/** The names of the conditions that hold. */
export function driftsAmong(conditions: Partial<Record<Drift, boolean>>): Drift[] {
  return DRIFTS.filter(drift => conditions[drift])
}
