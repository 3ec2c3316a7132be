import * as v from 'valibot'
import WebSocket from 'ws'
import type { Stack } from '../stack'
import { type Mailbox, doctypeOf, mailboxNamedBy } from './protocol'

const requestEventSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    event: v.literal('CREATED'),
    payload: v.object({ type: v.string(), doc: v.object({ kind: v.literal('ask') }) })
  })
)

export interface Watch {
  add(mailboxes: Mailbox[]): void
  close(): void
}

/**
 * Hears of new requests through the Cozy's realtime socket, which costs no job. It is only a
 * short cut: a page that gets no answer rings its bell, so a socket that fails loses nothing.
 */
export function watchMailboxes(stack: Stack, onRequest: (mailbox: Mailbox) => void): Watch {
  const socket = new WebSocket(`${stack.url.replace(/^http/, 'ws')}/realtime/`, 'io.cozy.websocket')
  const watched = new Set<Mailbox>()
  const subscribe = (mailbox: Mailbox): void => {
    socket.send(JSON.stringify({ method: 'SUBSCRIBE', payload: { type: doctypeOf(mailbox) } }))
  }
  socket.on('error', () => socket.terminate())
  socket.on('open', () => {
    socket.send(JSON.stringify({ method: 'AUTH', payload: stack.token() }))
    watched.forEach(subscribe)
  })
  socket.on('message', (data: Buffer) => {
    const event = v.safeParse(requestEventSchema, data.toString())
    const mailbox = event.success && mailboxNamedBy(event.output.payload.type)
    if (mailbox) onRequest(mailbox)
  })
  return {
    add(mailboxes) {
      for (const mailbox of mailboxes.filter(one => !watched.has(one))) {
        watched.add(mailbox)
        if (socket.readyState === WebSocket.OPEN) subscribe(mailbox)
      }
    },
    close: () => socket.terminate()
  }
}
