import type { Mailbox } from '../cozy/mailbox/protocol'
import {
  type Claimed,
  claimRequests,
  clearBells,
  replyOf,
  sendReply
} from '../cozy/mailbox/requests'
import type { Stack } from '../cozy/stack'
import type { Subject } from '../model/subject'
import { answer, visitorAt } from './answer'
import { pauseIfFlooding } from './flood'
import { followPresent } from './present'

export interface DeskOptions {
  stack: Stack
  now?: () => number
  onError: (error: unknown) => void
}

export interface Served {
  requests: number
  flooded: boolean
}

/**
 * Gives a function that answers what waits in a mailbox, and is told if that mailbox's bell started
 * this job. Several mailboxes can be served at once.
 */
export function openDesk({
  stack,
  now = Date.now,
  onError
}: DeskOptions): (mailbox: Mailbox, hasRung?: boolean) => Promise<Served> {
  const readPresent = followPresent(stack)

  return async (mailbox, hasRung = false) => {
    const requests = await claimRequests(stack, mailbox, now())
    if (requests.length === 0 && !hasRung) return { requests: 0, flooded: false }

    let subject: Subject | undefined
    const reply = async (request: Claimed): Promise<void> => {
      // Read for each request, so that it is never older than the request itself.
      const present = await readPresent()
      const visitor = await visitorAt(stack, present, mailbox)
      subject = visitor?.subject
      await sendReply(
        stack,
        mailbox,
        request,
        await answer(stack, present, visitor, request.ask, now())
      )
    }
    for (const request of requests) {
      await reply(request).catch(async (error: unknown) => {
        onError(error)
        await sendReply(stack, mailbox, request, replyOf('failed', now()))
      })
    }

    if (hasRung) await clearBells(stack, mailbox)
    subject ??= (await visitorAt(stack, await readPresent(), mailbox))?.subject
    const flooded = await pauseIfFlooding(
      stack,
      mailbox,
      subject,
      { bells: Number(hasRung), requests: requests.length },
      now()
    )
    return { requests: requests.length, flooded }
  }
}
