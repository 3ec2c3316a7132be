// The monitor's side of a mailbox.
import * as v from 'valibot'
import { type Doc, deletionOf, getRange, getRevisions, tryPutDocs, withPrefix } from '../data'
import type { Stack } from '../stack'
import {
  ASK_PREFIX,
  type Ask,
  BELL_PREFIX,
  type Mailbox,
  PROTOCOL,
  type Reply,
  askSchema,
  doctypeOf
} from './protocol'

export interface Claimed {
  id: string
  rev: string
  ask: Ask
}

/** How many of a mailbox's documents are looked at in one go, however many it holds. */
const AT_ONCE = 25
/** The paths in a reply are dead by then. */
const REPLY_LIFE_MS = 10 * 60_000
/** A monitor that took a request this long ago has died. */
const WORK_LIFE_MS = 25_000

const progressSchema = v.object({ kind: v.picklist(['working', 'reply']), at: v.number() })

/** Takes the unanswered requests, so that no other monitor answers them too, and clears the litter. */
export async function claimRequests(
  stack: Stack,
  mailbox: Mailbox,
  now: number
): Promise<Claimed[]> {
  const doctype = doctypeOf(mailbox)
  const asks = new Map<string, Ask>()
  const writes: Doc[] = []
  for (const doc of await getRange(stack, doctype, { ...withPrefix(ASK_PREFIX), limit: AT_ONCE })) {
    if (
      v.is(progressSchema, doc) &&
      Math.abs(now - doc.at) < (doc.kind === 'reply' ? REPLY_LIFE_MS : WORK_LIFE_MS)
    )
      continue
    const ask = v.safeParse(askSchema, doc.kind === 'working' ? { ...doc, kind: 'ask' } : doc)
    if (ask.success) asks.set(doc._id, ask.output)
    writes.push(
      ask.success
        ? { ...ask.output, _id: doc._id, _rev: doc._rev, kind: 'working', at: now }
        : deletionOf(doc)
    )
  }
  const { revs } = await tryPutDocs(stack, doctype, writes)
  return [...asks].flatMap(([id, ask]) => {
    const rev = revs.get(id)
    return rev ? [{ id, rev, ask }] : []
  })
}

export function replyOf(status: Reply['status'], at: number, parts: Partial<Reply> = {}): Reply {
  return {
    format: PROTOCOL,
    kind: 'reply',
    at,
    status,
    files: [],
    thumbnails: [],
    refused: [],
    waiting: [],
    ...parts
  }
}

/** A conflict means that the visitor has left, and wants no reply. */
export async function sendReply(
  stack: Stack,
  mailbox: Mailbox,
  { id, rev }: Claimed,
  reply: Reply
): Promise<void> {
  await tryPutDocs(stack, doctypeOf(mailbox), [{ ...reply, _id: id, _rev: rev }])
}

export async function clearBells(stack: Stack, mailbox: Mailbox): Promise<void> {
  const bells = await getRevisions(stack, doctypeOf(mailbox), {
    ...withPrefix(BELL_PREFIX),
    limit: 1000
  })
  await tryPutDocs(stack, doctypeOf(mailbox), bells.map(deletionOf))
}
