// A link that floods is paused before it uses up the jobs that all the Cozy's apps share.
import { fetchChoices } from '../cozy/choices/read'
import { updateLinkSettings } from '../cozy/choices/write'
import { eventOf, record } from '../cozy/history'
import { fetchInstance } from '../cozy/instance'
import { notifyOwner, reconcileTrigger } from '../cozy/jobs'
import { notificationOf, wordsOf } from '../cozy/letters'
import { fetchLinks, mailboxesToWatch } from '../cozy/links'
import type { Mailbox } from '../cozy/mailbox/protocol'
import type { Stack } from '../cozy/stack'
import { type Usage, addUsage } from '../cozy/tables/usage'
import type { Subject } from '../model/subject'

/** In an hour. A person cannot ring more than 40 times, since the monitor stays 90 s each time. */
export const LIMITS = { bells: 45, requests: 3000 }

/** Counts what a link has just cost, and says whether that got it paused. */
export async function pauseIfFlooding(
  stack: Stack,
  mailbox: Mailbox,
  subject: Subject | undefined,
  cost: Omit<Usage, 'since'>,
  now: number
): Promise<boolean> {
  const { bells, requests } = await addUsage(stack, mailbox, now, cost)
  if (bells <= LIMITS.bells && requests <= LIMITS.requests) return false

  const links = await fetchLinks(stack)
  const link = links.find(({ _id }) => _id === mailbox)
  if (!link) return true
  const wasPaused = (await fetchChoices(stack)).links.get(link.contactId)?.paused === 'flood'
  await updateLinkSettings(stack, link.contactId, settings => ({ ...settings, paused: 'flood' }))
  await reconcileTrigger(stack, mailboxesToWatch(links, await fetchChoices(stack)))
  await addUsage(stack, mailbox, now, undefined)
  if (!wasPaused) {
    const instance = await fetchInstance(stack)
    await record(stack, [eventOf('link-flooded', now, subject)])
    await notifyOwner(
      stack,
      notificationOf(instance, wordsOf(instance).flooded(subject?.name ?? '?'))
    )
  }
  return true
}
