import type { Store } from './store'

export interface Row {
  _id: string
  _rev?: string
}

/** A doctype that only the stack writes, mirrored in memory so that reads are immediate. */
export class Table<T extends Row> {
  private constructor(
    private readonly store: Store,
    private readonly doctype: string,
    private readonly rows: Map<string, T>
  ) {}

  static async open<T extends Row>(store: Store, doctype: string): Promise<Table<T>> {
    const { rows } = await (await store.ensure(doctype)).allDocs({ include_docs: true })
    const docs = rows.map(row => row.doc as Row as T).filter(doc => !doc._id.startsWith('_design/'))
    return new Table(store, doctype, new Map(docs.map(doc => [doc._id, doc])))
  }

  get(id: string): T | undefined {
    return this.rows.get(id)
  }

  all(): T[] {
    return [...this.rows.values()]
  }

  async save(row: T): Promise<T> {
    const saved = await this.store.put(this.doctype, row, this.rows.get(row._id))
    this.rows.set(saved._id, saved)
    return saved
  }

  async remove(row: T): Promise<void> {
    await this.store.remove(this.doctype, { ...(row as Row) })
    this.rows.delete(row._id)
  }
}
