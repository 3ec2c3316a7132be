import { randomBytes } from 'node:crypto'
import { EventEmitter } from 'node:events'
import type PouchDB from 'pouchdb-node'
import type { Doc } from 'pouchdb-node'
import { HttpError } from './http'
import type { Storage } from './storage'

export type { Doc }

export interface DocEvent {
  verb: 'CREATED' | 'UPDATED' | 'DELETED'
  doctype: string
  doc: Doc
  old?: Doc | undefined
}

export type WriteResult =
  { ok: true; id: string; rev: string } | { id: string; error: string; reason: string }

const MAX_DOCUMENT_BYTES = 8_000_000
const COUCH_FIELDS = ['_id', '_rev', '_deleted']
const CONFLICT = 'Document update conflict.'

export function newId(): string {
  return randomBytes(16).toString('hex')
}

/** One PouchDB database per doctype, made on the first write, as in CouchDB. */
export class Store extends EventEmitter<{ change: [DocEvent] }> {
  private readonly databases = new Map<string, PouchDB>()
  private readonly dropping = new Map<string, Promise<void>>()

  constructor(private readonly storage: Storage) {
    super()
    this.setMaxListeners(0)
    for (const doctype of storage.doctypes)
      this.databases.set(doctype, storage.openDatabase(doctype))
  }

  has(doctype: string): boolean {
    return this.databases.has(doctype)
  }

  existing(doctype: string): PouchDB {
    const database = this.databases.get(doctype)
    if (!database) throw new HttpError(404, 'Database does not exist.', 'not_found')
    return database
  }

  async ensure(doctype: string): Promise<PouchDB> {
    await this.dropping.get(doctype)
    const database = this.databases.get(doctype) ?? this.storage.openDatabase(doctype)
    this.databases.set(doctype, database)
    return database
  }

  async get(doctype: string, id: string): Promise<Doc> {
    try {
      return await this.existing(doctype).get(id)
    } catch (error) {
      if (!this.has(doctype)) throw new HttpError(404, 'wrong_doctype', 'not_found')
      const { status, reason } = error as { status?: number; reason?: string }
      throw status === 404 ? new HttpError(404, reason ?? 'missing', 'not_found') : error
    }
  }

  async put<T extends { _id: string }>(
    doctype: string,
    doc: T,
    old?: T
  ): Promise<T & { _rev: string }> {
    const [result] = await this.write(doctype, [doc], old)
    if (!result || !('ok' in result)) throw new HttpError(409, CONFLICT, 'conflict')
    return { ...doc, _rev: result.rev }
  }

  async write(doctype: string, docs: Doc[], old?: Doc): Promise<WriteResult[]> {
    docs.forEach(checkDocument)
    const written = await (await this.ensure(doctype)).bulkDocs(docs)
    return docs.map((doc, index): WriteResult => {
      const { ok, rev } = written[index] ?? {}
      if (!ok || !rev) return { id: doc._id, error: 'conflict', reason: CONFLICT }
      const verb = !doc._rev ? 'CREATED' : doc._deleted ? 'DELETED' : 'UPDATED'
      this.emit('change', { verb, doctype, doc: { ...doc, _rev: rev }, old })
      return { ok, id: doc._id, rev }
    })
  }

  /** Leaves a bare tombstone, but tells listeners what the document held. */
  async remove(doctype: string, doc: Doc): Promise<string> {
    const tombstone = { _id: doc._id, _rev: doc._rev, _deleted: true }
    const [{ ok, rev } = {}] = await this.existing(doctype).bulkDocs([tombstone])
    if (!ok || !rev) throw new HttpError(409, CONFLICT, 'conflict')
    this.emit('change', { verb: 'DELETED', doctype, doc: { ...doc, _rev: rev }, old: doc })
    return rev
  }

  async drop(doctype: string): Promise<void> {
    const dropped = this.existing(doctype).destroy()
    this.databases.delete(doctype)
    this.dropping.set(doctype, dropped)
    await dropped
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.databases.values()].map(database => database.close()))
  }
}

function checkDocument(doc: Doc): void {
  const special = Object.keys(doc).find(key => key.startsWith('_') && !COUCH_FIELDS.includes(key))
  if (special) throw new HttpError(400, `Bad special document member: ${special}`, 'doc_validation')
  if (doc._id.startsWith('_') && !doc._id.startsWith('_design/')) {
    throw new HttpError(
      400,
      'Only reserved document ids may start with underscore.',
      'illegal_docid'
    )
  }
  if (doc._rev !== undefined && !/^\d+-./.test(doc._rev)) {
    throw new HttpError(400, 'Invalid rev format', 'bad_request')
  }
  if (Buffer.byteLength(JSON.stringify(doc)) > MAX_DOCUMENT_BYTES) {
    throw new HttpError(413, doc._id, 'document_too_large')
  }
}
