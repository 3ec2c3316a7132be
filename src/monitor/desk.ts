import type { Ask, Mailbox, Reply } from '../cozy/mailbox/protocol'
import {
  type Claimed,
  type Settled,
  type Turn,
  claimRequests,
  documentsIn,
  replyOf,
  sendReply
} from '../cozy/mailbox/requests'
import type { Stack } from '../cozy/stack'
import type { Cost } from '../cozy/tables/usage'
import { answer, visitorAt } from './answer'
import { DELIVER } from './deliver'
import { pauseIfFlooding } from './flood'
import { openLogbook } from './logbook'
import { Overtaken } from './overtaken'
import { type Present, type ReadPresent, followPresent } from './present'

export interface DeskOptions {
  stack: Stack
  now?: () => number
  onError: (error: unknown) => void
  readPresent?: ReadPresent
}

export interface Served {
  requests: number
  /** The mailbox holds more than one turn takes on. */
  more: boolean
  flooded: boolean
}

/** How often a request is judged, if changes keep overtaking it, before it is told to wait. */
const JUDGEMENTS = 3

export type Serve = (mailbox: Mailbox) => Promise<Served>

/** Gives a function that answers what waits in a mailbox. Several mailboxes can be served at once. */
export function openDesk({
  stack,
  now = Date.now,
  onError,
  readPresent = followPresent(stack)
}: DeskOptions): Serve {
  const log = openLogbook(stack)
  const settledIn = new Map<Mailbox, Settled>()

  /** Undefined if a change overtook it. */
  const answerIn = async (
    present: Present,
    mailbox: Mailbox,
    ask: Ask
  ): Promise<Reply | undefined> => {
    const visitor = await visitorAt(stack, present, mailbox)
    try {
      return await answer(stack, present, visitor, ask, now(), log)
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error
    }
  }
  const answerNow = async (mailbox: Mailbox, ask: Ask): Promise<Reply> => {
    if (ask.want in DELIVER) {
      // An open link's reply comes from a judgement, which fails if the presumption was wrong.
      const reply = await answerIn(await readPresent('presumed'), mailbox, ask)
      if (reply?.status === 'open') return reply
    }
    for (let attempt = 0; attempt < JUDGEMENTS; attempt++) {
      // Read for each request, so that it is never older than the request itself.
      const reply = await answerIn(await readPresent(), mailbox, ask)
      if (reply) return reply
    }
    const undecided: Partial<Reply> =
      ask.want === 'write' ? { result: { outcome: 'waiting' } } : { waiting: ask.documents }
    return replyOf('open', now(), undecided)
  }
  const reply = async (mailbox: Mailbox, request: Claimed): Promise<void> =>
    sendReply(stack, mailbox, request, await answerNow(mailbox, request.ask))

  return async mailbox => {
    const settled = settledIn.get(mailbox) ?? new Map<string, number>()
    settledIn.set(mailbox, settled)
    const turn = await claimRequests(stack, mailbox, now(), settled)
    const { requests, malformed, more } = turn
    for (const request of requests) {
      await reply(mailbox, request).catch(async (error: unknown) => {
        onError(error)
        await sendReply(stack, mailbox, request, replyOf('failed', now()))
      })
    }
    const flooded =
      requests.length + malformed > 0 &&
      (await pauseIfFlooding(stack, mailbox, costOf(turn), now()))
    return { requests: requests.length, more, flooded }
  }
}

function costOf({ requests, malformed }: Turn): Cost {
  return {
    requests: requests.length + malformed,
    documents: requests.reduce((sum, { ask }) => sum + documentsIn(ask), 0),
    settings: requests.filter(({ ask }) => ['offer', 'mute', 'unmute'].includes(ask.want)).length
  }
}
