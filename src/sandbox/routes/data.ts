import * as v from 'valibot'
import { HttpError, json, parseBody, refuseOtherParameters } from '../http'
import type { Handler, Reply, Request, Routes } from '../http'
import type { Instance } from '../instance'
import { findDocs, readAllDocs, readChanges } from '../queries'
import { newId, type Doc } from '../store'

const Body = v.looseObject({
  _id: v.optional(v.string()),
  _rev: v.optional(v.string()),
  _deleted: v.optional(v.boolean())
})

const UNREADABLE = /^io\.cozy\.(permissions|oauth\.clients|sessions|sharings|sandbox\..*)$/
const UNWRITABLE = /^io\.cozy\.(files|files\.versions|jobs|triggers|apps|notifications)$/
const FEED_PARAMETERS =
  'feed style since limit timeout include_docs heartbeat _nonce seq_interval descending'

export function checkDoctype(doctype: string, verb: string): void {
  if (!/^[a-z0-9_]+(\.[a-z0-9_]+)*$/.test(doctype)) {
    throw new HttpError(403, `${doctype} is not a valid doctype name`)
  }
  if (UNREADABLE.test(doctype) || (verb !== 'GET' && UNWRITABLE.test(doctype))) {
    throw new HttpError(403, `reserved doctype ${doctype}`)
  }
}

export function dataRoutes({ auth, store }: Instance): Routes {
  const beingMade = new Set<string>()

  function allow(request: Request, verb: string, doctype: string, doc?: object): void {
    checkDoctype(doctype, verb)
    auth.allow(request, verb, doctype, doc)
  }

  async function save(doctype: string, doc: Doc, status: number): Promise<Reply> {
    delete doc._type
    const old = doc._rev ? await store.get(doctype, doc._id).catch(() => undefined) : undefined
    const saved = await store.put(doctype, doc, old)
    const data = { ...saved, _type: doctype }
    return json({ ok: true, id: saved._id, rev: saved._rev, type: doctype, data }, status)
  }

  /** Of the PUTs that race to make a doctype, all but the first get 412. */
  async function saveFirst(doctype: string, doc: Doc): Promise<Reply> {
    if (beingMade.has(doctype)) throw databaseExists()
    beingMade.add(doctype)
    return save(doctype, doc, 200).finally(() => beingMade.delete(doctype))
  }

  const allDocs: Handler = async (request, doctype) => {
    allow(request, 'GET', doctype)
    return json(await readAllDocs(store.existing(doctype), request))
  }

  return {
    'GET /data/:doctype/_all_docs': allDocs,
    'POST /data/:doctype/_all_docs': allDocs,

    'GET /data/:doctype/_normal_docs': async (request, doctype) => {
      allow(request, 'GET', doctype)
      const { rows } = await store.existing(doctype).allDocs({ include_docs: true })
      const docs = rows.filter(row => !row.id?.startsWith('_design/')).map(row => row.doc)
      const asked = Number(request.query.get('limit') ?? 100)
      const start = Number(request.query.get('bookmark')) + Number(request.query.get('skip'))
      const page = docs.slice(start, start + (asked > 1000 ? 100 : asked))
      const bookmark = page.length > 0 ? String(start + page.length) : ''
      return json({ rows: page, total_rows: docs.length, bookmark })
    },

    'GET /data/:doctype/_changes': async (request, doctype) => {
      refuseOtherParameters(request, FEED_PARAMETERS.split(' '))
      if ((request.query.get('feed') ?? 'normal') !== 'normal')
        throw new HttpError(400, 'Unsupported feed value')
      allow(request, 'GET', doctype)
      return json(await readChanges(store.existing(doctype), request.query))
    },

    'POST /data/:doctype/_bulk_docs': async (request, doctype) => {
      allow(request, 'POST', doctype)
      const { docs } = parseBody(request, v.object({ docs: v.array(Body) }))
      // JSON.stringify escapes a surrogate only if it is alone.
      if (JSON.stringify(docs).replaceAll('\\\\', '').includes('\\ud'))
        throw new HttpError(400, 'invalid UTF-8 JSON', 'bad_request')
      return json(
        await store.write(
          doctype,
          docs.map(doc => ({ _id: newId(), ...doc }))
        ),
        201
      )
    },

    'POST /data/:doctype/_index': async (request, doctype) => {
      allow(request, 'GET', doctype)
      const definition = parseBody(request, v.looseObject({ index: v.looseObject({}) }))
      return json(await (await store.ensure(doctype)).createIndex(definition))
    },

    'POST /data/:doctype/_find': async (request, doctype) => {
      allow(request, 'GET', doctype)
      return json(await findDocs(store.existing(doctype), request))
    },

    'GET /data/:doctype/': async (request, doctype) => {
      allow(request, 'GET', doctype)
      const database = store.existing(doctype)
      const feed = await readChanges(database, new URLSearchParams({ since: 'now' }))
      const { rows } = await database.allDocs({ include_docs: true })
      const external = rows.reduce((sum, { doc }) => sum + JSON.stringify(doc).length, 0)
      return json({ doc_count: rows.length, update_seq: feed.last_seq, sizes: { external } })
    },

    'PUT /data/:doctype/': async (request, doctype) => {
      allow(request, 'POST', doctype)
      if (store.has(doctype)) throw databaseExists()
      await store.ensure(doctype)
      return json({ ok: true }, 201)
    },

    'DELETE /data/:doctype/': async (request, doctype) => {
      allow(request, 'DELETE', doctype)
      await store.drop(doctype)
      return json({ ok: true, deleted: true })
    },

    'POST /data/:doctype/': (request, doctype) => {
      const doc = parseBody(request, Body)
      allow(request, 'POST', doctype, doc)
      if (doc._id) throw new HttpError(400, 'document _id should be empty', 'defined_id')
      return save(doctype, { ...doc, _id: newId() }, 201)
    },

    'GET /data/:doctype/:id': async (request, doctype, id) => {
      allow(request, 'GET', doctype, { _id: id })
      return json({ ...(await store.get(doctype, id)), _type: doctype })
    },

    'PUT /data/:doctype/:id': (request, doctype, id) => {
      const doc = parseBody(request, Body)
      if (!doc._id !== !doc._rev)
        throw new HttpError(400, 'You must provide both _id and _rev, or neither.')
      if (doc._id && doc._id !== id) throw new HttpError(400, 'document _id doesnt match url')
      allow(request, doc._rev ? 'PUT' : 'POST', doctype, { ...doc, _id: id })
      if (doc._rev) store.existing(doctype)
      const named = { ...doc, _id: id }
      return store.has(doctype) && !beingMade.has(doctype)
        ? save(doctype, named, 200)
        : saveFirst(doctype, named)
    },

    'DELETE /data/:doctype/:id': async (request, doctype, id) => {
      const current = request.headers['if-match'] ?? request.query.get('rev')
      if (!current) throw new HttpError(400, 'delete without revision')
      allow(request, 'DELETE', doctype, { _id: id })
      const rev = await store.remove(doctype, { ...(await store.get(doctype, id)), _rev: current })
      return json({ ok: true, id, rev, type: doctype, deleted: true })
    }
  }
}

function databaseExists(): HttpError {
  return new HttpError(412, 'The database could not be created.', 'file_exists')
}
