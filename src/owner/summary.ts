// The figures that several screens show, from one walk over the ACL for each picture.
import { isSight } from '../model/derived/recipe'
import { type Entry, needsReview } from '../model/entry'
import type { Cloud } from './cloud'

/** The documents and the people on which a rule has an entry that is granted or held. */
export interface Reach {
  documents: Set<string>
  people: Set<string>
  held: number
}

export interface Summary {
  /** The entries that need the owner's OK. */
  held: Entry[]
  /** Subject id to the documents that they can read. Those with none are left out. */
  granted: Map<string, string[]>
  sharedDocuments: number
  /** By the rule's place in the policy. */
  rules: Reach[]
}

const summaries = new WeakMap<object, Summary>()

export function summaryOf(cloud: Pick<Cloud, 'translator'>): Summary {
  const summary = summaries.get(cloud) ?? summarise(cloud)
  summaries.set(cloud, summary)
  return summary
}

function summarise({ translator }: Pick<Cloud, 'translator'>): Summary {
  const held: Entry[] = []
  const granted = new Map<string, string[]>()
  const shared = new Set<string>()
  const waiting = new Set<string>()
  const rules = translator.terms.policy.rules.map((): Reach => ({
    documents: new Set(),
    people: new Set(),
    held: 0
  }))
  for (const entry of translator.entries()) {
    const { subjectId, documentId, state, action } = entry
    // Only reading is delivered, so no other action is counted or put to the owner.
    if (state === 'excluded' || !isSight(action)) continue
    // A pair waits once, for however many actions.
    const pair = state === 'pending' ? `${subjectId} ${documentId}` : ''
    const waits = needsReview(entry) && !waiting.has(pair)
    if (waits) waiting.add(pair)
    if (waits) held.push(entry)
    if (state === 'granted') {
      if (!granted.has(subjectId)) granted.set(subjectId, [])
      if (granted.get(subjectId)?.at(-1) !== documentId) granted.get(subjectId)?.push(documentId)
      shared.add(documentId)
    }
    for (const index of new Set(entry.reasons.map(({ ruleIndex }) => ruleIndex))) {
      const reach = rules[index]
      if (!reach) continue
      reach.documents.add(documentId)
      reach.people.add(subjectId)
      if (waits) reach.held++
    }
  }
  return { held, granted, sharedDocuments: shared.size, rules }
}
