// On another Cozy, a person or a file that a clause or a `not` names by id may not be found again.
// Such an id matches nothing, so what it stopped would get through.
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

/** The policy in which each rule that a lost id held back asks for her OK. */
export function withLostGuardsReviewed(policy: Policy, isLost: (id: string) => boolean): Policy {
  const isClauseBlind = (policy.suspicions ?? []).some(({ documents, people }) =>
    [documents, people].flatMap(idsIn).some(isLost)
  )
  const isUnguarded = ({ documents, people }: Rule): boolean =>
    isClauseBlind || [documents, people].flatMap(idsLeftOutBy).some(isLost)
  return {
    ...policy,
    rules: policy.rules.map(rule => (isUnguarded(rule) ? { ...rule, review: true } : rule))
  }
}
