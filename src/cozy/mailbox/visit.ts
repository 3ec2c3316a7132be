// The recipient's side of a mailbox. It uses fetch alone, to keep the public page small.
import * as v from 'valibot'
import { StackError, hasStatus, unlessMissing } from '../errors'
import { randomId } from '../random'
import {
  ABOUT_ID,
  ASK_PREFIX,
  type About,
  BELL_PREFIX,
  type Item,
  LINGER_MS,
  type Mailbox,
  PAGE_PREFIX,
  PROTOCOL,
  type Reply,
  type Want,
  aboutSchema,
  doctypeOf,
  mailboxNamedBy,
  pageSchema,
  replySchema
} from './protocol'

export type VisitProblem = 'revoked' | 'expired' | 'password' | 'busy' | 'unreachable'

export class VisitError extends Error {
  constructor(
    readonly problem: VisitProblem,
    options?: ErrorOptions
  ) {
    super(`The link cannot be used: ${problem}.`, options)
    this.name = 'VisitError'
  }
}

export interface Listing {
  /** Absent while the mailbox is being set up. */
  about?: About
  items: Item[]
}

export interface AskOptions {
  /** Called when the Cozy is slow to start the monitor. The request goes on. */
  onBusy?: () => void
  signal?: AbortSignal
}

/** Both methods reject with a VisitError. */
export interface Visit {
  /** Put it before the paths of a reply. */
  readonly cozyUrl: string
  listing(): Promise<Listing>
  ask(want: Want, documentIds: string[], options?: AskOptions): Promise<Reply>
}

// Starting the monitor costs one of the Cozy's scarce jobs, so one that is awake gets a moment
// to answer first: a longer one if it has just been heard from.
const RING_AFTER_MS = { cold: 300, warm: 4000 }
const RING_AGAIN_MS = 30_000
const BUSY_AFTER_MS = 8000
const GIVE_UP_MS = 150_000

const selfSchema = v.object({
  data: v.object({
    attributes: v.object({ permissions: v.record(v.string(), v.object({ type: v.string() })) })
  })
})
const rowsSchema = v.object({ rows: v.array(v.object({ id: v.string(), doc: v.unknown() })) })
const storedSchema = v.object({ _rev: v.string(), kind: v.optional(v.unknown()) })

export async function openVisit(cozyUrl: string, token: string): Promise<Visit> {
  const self = await explained(() => request(cozyUrl, token, 'GET', '/permissions/self'))
  const rules = Object.values(v.parse(selfSchema, self).data.attributes.permissions)
  const mailbox = rules.length === 1 && rules[0] ? mailboxNamedBy(rules[0].type) : undefined
  if (!mailbox) throw new VisitError('revoked')
  return new MailboxVisit(cozyUrl, token, mailbox)
}

class MailboxVisit implements Visit {
  private heardAt = -Infinity
  private rungAt = -Infinity

  constructor(
    readonly cozyUrl: string,
    private readonly token: string,
    private readonly mailbox: Mailbox
  ) {}

  listing(): Promise<Listing> {
    return explained(async () => {
      const query = new URLSearchParams({
        include_docs: 'true',
        startkey: JSON.stringify(ABOUT_ID),
        endkey: JSON.stringify(`${PAGE_PREFIX}z`)
      })
      const response = await unlessMissing(this.data('GET', `_all_docs?${query.toString()}`))
      const { rows } = v.parse(rowsSchema, response ?? { rows: [] })
      const about = v.safeParse(aboutSchema, rows.find(({ id }) => id === ABOUT_ID)?.doc)
      const items = rows.flatMap(({ doc }) => (v.is(pageSchema, doc) ? doc.items : []))
      return {
        about: about.success ? about.output : undefined,
        items: [...new Map(items.map(item => [item.id, item])).values()]
      }
    })
  }

  ask(want: Want, documents: string[], options: AskOptions = {}): Promise<Reply> {
    return explained(async () => {
      const id = ASK_PREFIX + randomId()
      const created = await this.data('PUT', id, { format: PROTOCOL, kind: 'ask', want, documents })
      const seen = { rev: v.parse(v.object({ rev: v.string() }), created).rev }
      try {
        return await this.awaitReply(id, seen, options)
      } finally {
        // Failing to tidy up is harmless: the monitor clears what is left.
        void this.data('DELETE', `${id}?rev=${seen.rev}`).catch(() => undefined)
      }
    })
  }

  private async awaitReply(id: string, seen: { rev: string }, options: AskOptions): Promise<Reply> {
    const start = performance.now()
    const patience = start - this.heardAt < LINGER_MS ? RING_AFTER_MS.warm : RING_AFTER_MS.cold
    for (let waited = 0; waited < GIVE_UP_MS; waited = performance.now() - start) {
      await new Promise(resolve => setTimeout(resolve, Math.min(1000, 30 + waited / 20)))
      options.signal?.throwIfAborted()
      const doc = await this.data('GET', id)
      const { _rev, kind } = v.parse(storedSchema, doc)
      seen.rev = _rev
      if (kind !== 'ask') this.heardAt = performance.now()
      if (kind === 'reply') return v.parse(replySchema, doc)
      if (waited > BUSY_AFTER_MS) options.onBusy?.()
      if (waited > (kind === 'ask' ? patience : RING_AGAIN_MS)) await this.ring()
    }
    throw new VisitError('busy')
  }

  private async ring(): Promise<void> {
    if (performance.now() - this.rungAt < RING_AGAIN_MS) return
    this.rungAt = performance.now()
    const bell = { format: PROTOCOL, kind: 'request', mailbox: this.mailbox }
    await this.data('PUT', BELL_PREFIX + randomId(), bell)
  }

  private data(method: string, path: string, body?: object): Promise<unknown> {
    return request(
      this.cozyUrl,
      this.token,
      method,
      `/data/${doctypeOf(this.mailbox)}/${path}`,
      body
    )
  }
}

async function request(
  url: string,
  token: string,
  method: string,
  path: string,
  body?: object
): Promise<unknown> {
  const response = await fetch(url + path, {
    method,
    // A link's password is remembered in a cookie.
    credentials: 'include',
    headers: {
      Accept: 'application/json',
      Authorization: `Bearer ${token}`,
      ...(body && { 'Content-Type': 'application/json' })
    },
    body: body && JSON.stringify(body)
  })
  if (!response.ok) throw new StackError(response.status, await response.text())
  return response.json()
}

async function explained<Value>(work: () => Promise<Value>): Promise<Value> {
  try {
    return await work()
  } catch (cause) {
    if (cause instanceof VisitError || (cause as Partial<Error>).name === 'AbortError') throw cause
    throw new VisitError(problemOf(cause), { cause })
  }
}

function problemOf(error: unknown): VisitProblem {
  if (!(error instanceof StackError)) return 'unreachable'
  if (hasStatus(error, 400) && /expired/i.test(error.message)) return 'expired'
  // The Cozy gives this one answer for a missing password and for a code that is not one.
  if (hasStatus(error, 400) && /invalid jwt/i.test(error.message)) return 'password'
  if (hasStatus(error, 400, 401, 403, 404)) return 'revoked'
  return hasStatus(error, 429, 503) ? 'busy' : 'unreachable'
}
