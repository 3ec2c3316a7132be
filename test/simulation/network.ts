// `fetch` between the processes and the sandbox's routes: the seed decides how long each request
// and each reply takes, and which of them goes wrong.
import type { Reply, Request } from '../../src/sandbox/http'
import { json } from '../../src/sandbox/http'
import { type Clock, Process } from './clock'
import type { Random } from './random'

export const FAULTS = [
  'crash',
  'time-out',
  'lost reply',
  '409',
  '429',
  '500',
  'full quota',
  'half a batch',
  'suspension'
] as const
export type Fault = (typeof FAULTS)[number]

interface Init {
  method?: string
  headers?: Record<string, string>
  body?: string | Uint8Array
}

const TIME_OUT_MS = 120_000

const isRead = ({ method, url }: Request) =>
  method === 'GET' || /\/(_all_docs|_find|downloads|archive)$/.test(url.pathname)

export function canStrike(fault: Fault, request: Request): boolean {
  if (fault === 'half a batch') return request.url.pathname.endsWith('/_bulk_docs')
  return (fault !== '409' && fault !== 'full quota') || !isRead(request)
}

export class Network {
  requests = 0
  /** The process whose request the Cozy is answering. */
  sender: Process | undefined
  faultFor: (process: Process, request: Request) => Fault | undefined = () => undefined
  respond!: (request: Request) => Promise<Reply>
  readonly server = new Process('cozy', false)

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly trace?: (line: string) => void
  ) {}

  fetch = (address: string, { method = 'GET', headers = {}, body = '' }: Init = {}) => {
    const { clock, random } = this
    const process = clock.current
    const url = new URL(address)
    const request: Request = {
      method,
      url,
      query: url.searchParams,
      headers: {},
      body: Buffer.from(body)
    }
    for (const name in headers) request.headers[name.toLowerCase()] = headers[name]
    this.requests++
    if (!process.isRemote) return this.serve(process, request).then(responseOf)

    const fault = process.isDead ? undefined : this.faultFor(process, request)
    if (fault) process.faults++
    if (fault) this.trace?.(`${process.name}: ${fault} at ${method} ${url.pathname}`)
    return new Promise((resolve, reject) => {
      if (process.isDead) return
      if (fault === 'crash') process.kill()
      if (fault === 'suspension') clock.suspend(process, random.between(10_000, 90_000))
      const fail = (delay: number) =>
        clock.after(delay, process, () => reject(new TypeError('fetch failed')))
      clock.after(this.latency(), this.server, async () => {
        const reply = await this.arrive(process, request, fault)
        if (fault === 'time-out') fail(TIME_OUT_MS)
        else if (fault === 'lost reply') fail(this.latency())
        else clock.after(this.latency(), process, () => resolve(responseOf(reply)))
      })
    })
  }

  /** Now and then a request is overtaken by a whole string of others. */
  latency = () => this.random.between(1, this.random.chance(0.02) ? 1500 : 15)

  /** After a crash, a time-out or a 500, the request may or may not have taken effect. */
  private async arrive(process: Process, request: Request, fault?: Fault): Promise<Reply> {
    const refusal = (status: number, error: string) => json({ error }, status)
    switch (fault) {
      case '409':
        return refusal(409, 'Document update conflict.')
      case '429':
        return refusal(429, 'Too Many Requests')
      case 'full quota':
        return request.url.pathname.startsWith('/jobs/queue/')
          ? refusal(400, 'Rate limit reached')
          : refusal(413, 'The disk quota is exceeded')
      case 'half a batch': {
        const docs = JSON.parse(request.body.toString()).docs.filter(() => this.random.chance(0.5))
        await this.serve(process, { ...request, body: Buffer.from(JSON.stringify({ docs })) })
        return refusal(500, 'Internal Server Error')
      }
      case 'crash':
      case 'time-out':
      case '500':
        if (this.random.chance(0.5)) await this.serve(process, request)
        return refusal(500, 'Internal Server Error')
      default:
        return this.serve(process, request)
    }
  }

  private async serve(process: Process, request: Request): Promise<Reply> {
    this.sender = process
    const reply = await this.respond(request)
    this.trace?.(
      `${process.name}: ${request.method} ${request.url.pathname} ${reply.status} ${request.body.toString().slice(0, 400)}`
    )
    return reply
  }
}

/** The part of a Response that the product and Cozy's client use. A whole one costs more than the request. */
function responseOf({ status, headers = {}, body = '' }: Reply) {
  return {
    status,
    ok: status < 300,
    headers: { get: (name: string) => headers[name.toLowerCase()] ?? null },
    text: async () => body.toString(),
    json: async () => JSON.parse(body.toString()),
    arrayBuffer: async () => new Uint8Array(Buffer.from(body)).buffer
  }
}
