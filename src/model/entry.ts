import type { Right } from './derived/recipe'
import type { Cause } from './filters/truth'
import type { Match } from './matching/matcher'
import type { Doubt } from './reading'
import type { Writer } from './writes/record'

/** The paper's ACL+, ACL? and ACL-. Only `granted` gives access. */
export type State = 'granted' | 'pending' | 'excluded'

/** One rule's ground for an entry. A reflexive rule adds what it matched. */
export interface Reason extends Partial<Omit<Match, 'subjectId' | 'evidence'>> {
  rule: string
  ruleIndex: number
  evidence: string
  /** Why the entry would be held if this were its only reason. Empty if nothing is in doubt. */
  reservations: Hold[]
}

export type Hold =
  | { why: 'suspicion'; clause: string }
  | { why: 'unevaluable'; name: string; cause: Cause }
  | { why: 'doubt'; doubt: Doubt; trait: string; candidates: string[] }
  | { why: 'review'; rule: string }
  | { why: 'plugin'; plugin: string }
  | { why: 'written'; by: Writer }

export interface Entry {
  subjectId: string
  documentId: string
  action: Right
  state: State
  reasons: Reason[]
  /** What holds it, or would if the owner had not decided. */
  held: Hold[]
}

/** Held only until its document has been read, which is nothing for the owner to decide. */
export function awaitsReading({ state, held }: Entry): boolean {
  return (
    state === 'pending' &&
    held.every(hold => hold.why === 'unevaluable' && hold.cause.type === 'unread')
  )
}

export function needsReview(entry: Entry): boolean {
  return entry.state === 'pending' && !awaitsReading(entry)
}

export function entryKey({ subjectId, documentId, action }: Entry): string {
  return `${subjectId} ${documentId} ${action}`
}
