import type { IncomingMessage, Server } from 'node:http'
import * as v from 'valibot'
import { WebSocketServer, type WebSocket } from 'ws'
import type { Caller } from './auth'
import type { Instance } from './instance'
import { permits } from './rules'
import type { DocEvent } from './store'

const MAX_MESSAGE_BYTES = 1024

const Method = v.pipe(v.string(), v.toUpperCase())
const Greeting = v.object({ method: v.pipe(Method, v.value('AUTH')), payload: v.string() })
const Command = v.object({
  method: v.pipe(Method, v.picklist(['SUBSCRIBE', 'UNSUBSCRIBE'])),
  payload: v.object({ type: v.string(), id: v.nullish(v.string(), '') })
})

/** Answers on `/realtime/`, and gives a function that drops every connection. */
export function serveRealtime(cozy: Instance, server: Server): () => void {
  const sockets = new WebSocketServer({ server, path: '/realtime/', maxPayload: MAX_MESSAGE_BYTES })
  sockets.on('connection', (socket, request) => {
    follow(cozy, socket, request)
  })
  return () => {
    for (const socket of sockets.clients) socket.terminate()
    sockets.close()
  }
}

function follow({ auth, store }: Instance, socket: WebSocket, request: IncomingMessage): void {
  const topics = new Set<string>()
  let caller: Caller | undefined

  function refuse(status: string, code: string, title: string): void {
    socket.send(JSON.stringify({ event: 'error', payload: { status, code, title } }))
  }

  function obey(message: unknown): void {
    if (!caller) {
      caller = auth.identify(v.parse(Greeting, message).payload, request)
      return
    }
    const { method, payload } = v.parse(Command, message)
    const topic = `${payload.type}/${payload.id}`
    if (!permits(caller.permissions, 'GET', payload.type, { _id: payload.id })) {
      refuse('403 Forbidden', 'forbidden', `The application can't subscribe to ${payload.type}`)
    } else if (method === 'SUBSCRIBE') topics.add(topic)
    else topics.delete(topic)
  }

  function forward({ verb, doctype, doc }: DocEvent): void {
    if (!topics.has(`${doctype}/`) && !topics.has(`${doctype}/${doc._id}`)) return
    socket.send(JSON.stringify({ event: verb, payload: { type: doctype, id: doc._id, doc } }))
  }

  socket.on('message', (data: Buffer) => {
    try {
      obey(JSON.parse(data.toString()))
    } catch {
      if (caller) {
        refuse('405 Method Not Allowed', 'method not allowed', 'This method is not supported')
      } else {
        refuse('401 Unauthorized', 'unauthorized', 'The authentication has failed')
        socket.close()
      }
    }
  })
  store.on('change', forward)
  socket.on('close', () => store.off('change', forward))
  socket.on('error', () => {
    socket.terminate()
  })
}
