import { type Right, isDerived } from './derived/recipe'
import type { Entry } from './entry'
import type { Action } from './policy/policy'

const BIT: Record<Action, number> = { read: 1, update: 2, create: 4, delete: 8 }

/** The materialised ACL. Whatever is not granted in it is denied. */
export class Acl {
  /** Subject, then document, to the granted actions. Zero is a pair that is only held or excluded. */
  private readonly pairs = new Map<string, Map<string, number>>()
  /** By subject and source. The right to a result is no right to its source. */
  private readonly results = new Map<string, Right[]>()

  constructor(entries: Entry[] = []) {
    this.add(entries)
  }

  allowed(subjectId: string, documentId: string, action: Right): boolean {
    if (isDerived(action))
      return this.results.get(`${subjectId} ${documentId}`)?.includes(action) ?? false
    return ((this.pairs.get(subjectId)?.get(documentId) ?? 0) & BIT[action]) !== 0
  }

  /** The documents on which a subject has an entry, in whatever state. */
  documentsOf(subjectId: string): string[] {
    return [...(this.pairs.get(subjectId)?.keys() ?? [])]
  }

  add(entries: Entry[]): void {
    for (const { subjectId, documentId, action, state } of entries) {
      const documents = this.pairs.get(subjectId) ?? new Map<string, number>()
      const granted = state === 'granted' && !isDerived(action) ? BIT[action] : 0
      if (state === 'granted' && isDerived(action)) {
        const pair = `${subjectId} ${documentId}`
        this.results.set(pair, [...(this.results.get(pair) ?? []), action])
      }
      documents.set(documentId, (documents.get(documentId) ?? 0) | granted)
      this.pairs.set(subjectId, documents)
    }
  }

  remove(entries: Entry[]): void {
    for (const { subjectId, documentId } of entries) {
      this.pairs.get(subjectId)?.delete(documentId)
      this.results.delete(`${subjectId} ${documentId}`)
    }
  }
}
