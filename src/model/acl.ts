import type { Entry } from './entry'
import type { Action } from './policy/policy'

const BIT: Record<Action, number> = { read: 1, update: 2, create: 4, delete: 8 }

/** The materialised ACL. Whatever is not granted in it is denied. */
export class Acl {
  /** Subject, then document, to the granted actions. Zero is a pair that is only held or excluded. */
  private readonly pairs = new Map<string, Map<string, number>>()

  constructor(entries: Entry[] = []) {
    this.add(entries)
  }

  allowed(subjectId: string, documentId: string, action: Action): boolean {
    return ((this.pairs.get(subjectId)?.get(documentId) ?? 0) & BIT[action]) !== 0
  }

  /** The documents on which a subject has an entry, in whatever state. */
  documentsOf(subjectId: string): string[] {
    return [...(this.pairs.get(subjectId)?.keys() ?? [])]
  }

  add(entries: Entry[]): void {
    for (const { subjectId, documentId, action, state } of entries) {
      const documents = this.pairs.get(subjectId) ?? new Map<string, number>()
      const granted = state === 'granted' ? BIT[action] : 0
      documents.set(documentId, (documents.get(documentId) ?? 0) | granted)
      this.pairs.set(subjectId, documents)
    }
  }

  remove(entries: Entry[]): void {
    for (const { subjectId, documentId } of entries) this.pairs.get(subjectId)?.delete(documentId)
  }
}
