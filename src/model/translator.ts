import { Acl } from './acl'
import { Audience } from './audience'
import { entriesOf } from './entries'
import type { Entry } from './entry'
import { keysOfRow, keysTouched, untilOf } from './impact'
import { type Row, type Source, tabulate } from './row'
import { type Selector, createSelector } from './selection'
import { type Terms, selectsDifferently } from './terms'

/** The paper's rule translator, in memory: it keeps an ACL true as its inputs change. */
export class Translator {
  readonly acl = new Acl()
  private readonly table = new Map<string, Row>()
  private readonly folderTable = new Map<string, Row>()
  private readonly index = new Map<string, Set<string>>()
  private currentAudience: Audience
  private select: Selector

  constructor(private currentTerms: Terms) {
    this.currentAudience = new Audience(currentTerms)
    this.select = createSelector(currentTerms)
  }

  get terms(): Terms {
    return this.currentTerms
  }

  get audience(): Audience {
    return this.currentAudience
  }

  /** Every document, by id, whether or not a rule selects it. */
  get rows(): ReadonlyMap<string, Row> {
    return this.table
  }

  /** Every folder, by id. They are the rows of `create`. */
  get folders(): ReadonlyMap<string, Row> {
    return this.folderTable
  }

  /** A document's or a folder's. */
  rowOf(id: string): Row | undefined {
    return this.table.get(id) ?? this.folderTable.get(id)
  }

  allRows(): Row[] {
    return [...this.table.values(), ...this.folderTable.values()]
  }

  put(source: Source): void {
    const { id } = source.document
    this.remove(id)
    const row = tabulate(source, this.select)
    const table = row.document.isFolder ? this.folderTable : this.table
    table.set(id, row)
    this.acl.add(entriesOf(row, this.audience))
    for (const key of keysOfRow(row, this.terms.policy)) {
      this.index.set(key, (this.index.get(key) ?? new Set<string>()).add(id))
    }
  }

  remove(documentId: string): void {
    const row = this.rowOf(documentId)
    if (!row) return
    this.acl.remove(entriesOf(row, this.audience))
    for (const key of keysOfRow(row, this.terms.policy)) {
      this.index.get(key)?.delete(documentId)
      if (this.index.get(key)?.size === 0) this.index.delete(key)
    }
    this.table.delete(documentId)
    this.folderTable.delete(documentId)
  }

  setTerms(terms: Terms): void {
    const audience = new Audience(terms)
    const affected = selectsDifferently(this.terms, terms)
      ? this.allRows()
      : this.rowsUnder([
          ...keysTouched(this.audience, audience),
          ...[...this.index.keys()].filter(key => (untilOf(key) ?? Infinity) < terms.now)
        ])
    for (const { document } of affected) this.remove(document.id)
    this.currentTerms = terms
    this.currentAudience = audience
    this.select = createSelector(terms)
    for (const row of affected) this.put(row)
  }

  entriesOfDocument(documentId: string): Entry[] {
    const row = this.rowOf(documentId)
    return row ? entriesOf(row, this.audience) : []
  }

  entriesOfSubject(subjectId: string): Entry[] {
    const audience = new Audience(this.terms, subjectId)
    return this.acl.documentsOf(subjectId).flatMap(id => {
      const row = this.rowOf(id)
      return row ? entriesOf(row, audience) : []
    })
  }

  *entries(): Generator<Entry> {
    for (const row of this.allRows()) yield* entriesOf(row, this.audience)
  }

  private rowsUnder(keys: string[]): Row[] {
    const ids = new Set(keys.flatMap(key => [...(this.index.get(key) ?? [])]))
    return [...ids].flatMap(id => this.rowOf(id) ?? [])
  }
}
