import { once } from 'node:events'
import WebSocket from 'ws'
import { eventually } from '../support/cozy'
import { useProbe, type Json } from './probe'

const { app, cozy, link } = useProbe()
const sockets: WebSocket[] = []
afterEach(() => sockets.splice(0).forEach(socket => socket.terminate()))

async function connect(token: string, ...doctypes: string[]): Promise<Json[]> {
  const socket = new WebSocket(`${cozy.url.replace('http', 'ws')}/realtime/`, 'io.cozy.websocket')
  sockets.push(socket)
  const heard: Json[] = []
  socket.on('message', data => heard.push(JSON.parse(String(data))))
  await once(socket, 'open')
  socket.send(JSON.stringify({ method: 'AUTH', payload: token }))
  for (const type of doctypes)
    socket.send(JSON.stringify({ method: 'SUBSCRIBE', payload: { type } }))
  return heard
}

test('a link hears of its own mailbox, even before it exists, and of no other', async () => {
  const [own, other] = ['io.cozy.probe.mailbox.a', 'io.cozy.probe.mailbox.b']
  const heard = await connect((await link(own)).code, own, other)
  await eventually(() =>
    expect(heard).toMatchObject([{ event: 'error', payload: { status: '403 Forbidden' } }])
  )
  // Nothing acknowledges a subscription.
  await eventually(async () => {
    await app('POST', `/data/${own}/`, {})
    expect(heard.length).toBeGreaterThan(1)
  })

  await app('PUT', `/data/${other}/doc`, {})
  const { body: created } = await app('PUT', `/data/${own}/doc`, { n: 1 })
  const { body: updated } = await app('PUT', `/data/${own}/doc`, { ...created.data, n: 2 })
  await app('DELETE', `/data/${own}/doc?rev=${updated.rev}`)
  await eventually(() => {
    const events = heard.filter(({ payload }) => payload.id === 'doc')
    expect(events.map(({ event, payload }) => [event, payload.type, payload.doc.n]).sort()).toEqual(
      [
        ['CREATED', own, 1],
        ['DELETED', own, 2],
        ['UPDATED', own, 2]
      ]
    )
  })
})

test('a bad token is refused', async () => {
  const heard = await connect('not-a-token')
  await eventually(() =>
    expect(heard).toMatchObject([{ event: 'error', payload: { status: '401 Unauthorized' } }])
  )
})
