// On another Cozy, a person or a file may not be found again. Its id then matches nothing, so
// whatever held sharing back by that id would let it through.
import type { StoredLedger } from '../../cozy/choices/ledgers'
import type { Choices } from '../../cozy/choices/read'
import { type Policy, type Rule, listOf, partsOf } from '../../model/policy/policy'

interface Filter {
  id?: string | string[]
  anyOf?: Filter[]
  not?: Filter | Filter[]
}

const idsIn = (filter: Filter | undefined): string[] =>
  partsOf(filter).flatMap(({ id }) => listOf(id))
const idsLeftOutBy = (filter: Filter | undefined): string[] =>
  partsOf(filter).flatMap(({ not }) => listOf(not).flatMap(idsIn))

/** The policy of these choices, in which each rule that a lost id held back asks for her OK. */
export function withLostGuardsReviewed(
  { policy, links }: Choices,
  ledgers: Map<string, StoredLedger>,
  isLost: (id: string) => boolean,
  paths: Set<string>
): Policy {
  const ofEveryRule = [
    ...(policy.suspicions ?? []).flatMap(({ documents, people }) =>
      [documents, people].flatMap(idsIn)
    ),
    ...[...links].flatMap(([id, { paused, expiresAt, password }]) =>
      (paused ?? expiresAt ?? password) ? id : []
    ),
    // What stands at that path now may still have their words in it.
    ...[...ledgers].flatMap(([id, { record, path }]) => (record && paths.has(path) ? id : []))
  ].some(isLost)
  const isUnguarded = ({ documents, people }: Rule): boolean =>
    ofEveryRule || [documents, people].flatMap(idsLeftOutBy).some(isLost)
  return {
    ...policy,
    rules: policy.rules.map(rule => (isUnguarded(rule) ? { ...rule, review: true } : rule))
  }
}
