// What the app relies on in cozy-client, and what it adds, against a server that misbehaves on cue.
import { once } from 'node:events'
import { createServer, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getDocs, putDocs } from '../../src/cozy/data'
import { openVisit } from '../../src/cozy/mailbox/visit'
import { childrenOf } from '../../src/cozy/queries'
import { connect } from '../../src/cozy/stack'

type Act = (response: ServerResponse) => void
const JSON_TYPE = { 'content-type': 'application/json' }
const answer =
  (status: number, body: object): Act =>
  response =>
    response.writeHead(status, JSON_TYPE).end(JSON.stringify(body))
const cutShort: Act = response => {
  response.writeHead(200, JSON_TYPE).write('{"rows":[', () => response.destroy())
}

let script: Act[]
let url: string
const server = createServer((request, response) => {
  request.resume().on('end', () => (script.shift() ?? answer(500, {}))(response))
})
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
})
afterAll(() => server.close().closeAllConnections())

const read = () => getDocs(connect(url, 'token'), 'io.cozy.probe.a', ['a'])
const FOUND = answer(200, { rows: [{ doc: { _id: 'a' } }] })

test('a read that is cut short, or finds no database server, is tried again', async () => {
  script = [cutShort, answer(503, { error: 'no_couch' }), FOUND]
  expect(await read()).toEqual([{ _id: 'a' }])
})

test('a read is tried three times at most, and once if it is refused', async () => {
  script = [cutShort, cutShort, cutShort, FOUND]
  await expect(read()).rejects.toMatchObject({ status: 0 })
  script = [answer(403, { error: 'Forbidden' }), FOUND]
  await expect(read()).rejects.toMatchObject({ status: 403 })
})

test.each([
  [404, 'not_found'],
  [500, 'context deadline exceeded']
])('a query that is answered %i fails, and builds no index', async (status, error) => {
  script = [answer(status, { error }), FOUND]
  await expect(childrenOf(connect(url, 'token'), 'a')).rejects.toMatchObject({ status })
  expect(script).toHaveLength(1)
})

test('a write is never sent twice', async () => {
  script = [cutShort, answer(201, [{ id: 'a', rev: '1-a' }])]
  const written = putDocs(connect(url, 'token'), 'io.cozy.probe.a', [{ _id: 'a' }])
  await expect(written).rejects.toMatchObject({ status: 0 })
  expect(script).toHaveLength(1)
})

test('a recipient’s read is tried again too', async () => {
  const permissions = { mailbox: { type: `io.cozy.swyswyk.mailbox.m${'0'.repeat(24)}` } }
  const self = answer(200, { data: { attributes: { permissions } } })
  script = [cutShort, self, answer(502, {}), answer(200, { rows: [] })]
  expect((await (await openVisit(url, 'code')).listing()).items).toEqual([])
})

test('cozy-client keeps the time limit of a request, though it copies its options', async () => {
  const limit = new AbortController()
  script = [() => limit.abort()]
  const { client } = connect(url, 'token')
  await expect(
    client.fetchJSON('GET', '/', undefined, { signal: limit.signal })
  ).rejects.toMatchObject({ name: 'AbortError' })
})
