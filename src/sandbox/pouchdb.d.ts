/** The part of PouchDB that the sandbox uses. */
declare module 'pouchdb-node' {
  export interface Doc {
    _id: string
    _rev?: string
    _deleted?: boolean
    [field: string]: unknown
  }
  export interface Written {
    ok?: true
    id: string
    rev?: string
    name?: string
  }
  export interface Change {
    id: string
    seq: number
    changes: { rev: string }[]
    deleted?: boolean
    doc?: Doc
  }
  export default class PouchDB {
    static plugin(plugin: unknown): void
    constructor(directory: string)
    id(): Promise<string>
    info(): Promise<{ doc_count: number; update_seq: number }>
    get(id: string): Promise<Doc>
    bulkDocs(docs: object[]): Promise<Written[]>
    allDocs(options: object): Promise<{ total_rows: number; rows: { id?: string; doc?: Doc }[] }>
    changes(options: object): Promise<{ results: Change[] }>
    createIndex(definition: object): Promise<object>
    find(query: object): Promise<{ docs: Doc[]; warning?: string }>
    registerDependentDatabase(name: string): Promise<{ db: PouchDB }>
    close(): Promise<void>
    destroy(): Promise<void>
  }
}

declare module 'pouchdb-find' {
  const plugin: unknown
  export default plugin
}
