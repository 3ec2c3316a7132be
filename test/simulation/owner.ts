// The owner in the app. Her tab can fail or crash at any request, and she then does it again.
import { StackError } from '../../src/cozy/errors'
import { type Link, fetchLinks } from '../../src/cozy/links'
import type { Stack } from '../../src/cozy/stack'
import type { Subject } from '../../src/model/subject'
import {
  pauseLink,
  replaceLink,
  resendLink,
  setLinkExpiry,
  stopSharing
} from '../../src/owner/steer'
import { DAY } from '../support/world/world'
import { Killed, Process } from './clock'
import type { SimulatedCozy } from './cozy'
import type { Expectation } from './expectation'

export async function inTab(cozy: SimulatedCozy, act: (stack: Stack) => Promise<void>) {
  for (;;) {
    const tab = new Process('tab')
    try {
      return await cozy.clock.runIn(tab, () => act(cozy.stack))
    } catch (error) {
      if (tab.faults === 0 || !(error instanceof StackError || error instanceof Killed)) throw error
      // By then, whatever the tab had sent has arrived.
      await cozy.clock.sleep(2000)
    }
  }
}

export const LINK_STEPS = ['pause', 'stop', 'replace', 'resend', 'expire'] as const

/** Pausing, stopping and setting an expiry each undo themselves the next time. */
export async function steerLink(
  cozy: SimulatedCozy,
  expected: Expectation,
  type: (typeof LINK_STEPS)[number]
): Promise<void> {
  if (type === 'stop') {
    expected.stopped = !expected.stopped
    return inTab(cozy, stack => stopSharing(stack, expected.stopped))
  }
  const link: Link | undefined = cozy.random.pick(await fetchLinks(cozy.stack))
  if (!link) return
  const { contactId } = link
  const held = { link, subject: { id: contactId, name: contactId } as Subject }
  const count = (counts: Map<string, number>) =>
    counts.set(contactId, (counts.get(contactId) ?? 0) + 1)

  if (type === 'pause') {
    if (!expected.paused.delete(contactId)) expected.paused.add(contactId)
    return inTab(cozy, stack => pauseLink(stack, held, expected.paused.has(contactId)))
  }
  if (type === 'expire') {
    if (!expected.expiries.delete(contactId)) expected.expiries.set(contactId, Date.now() + 5 * DAY)
    return inTab(cozy, stack => setLinkExpiry(stack, held, expected.expiries.get(contactId)))
  }
  if (type === 'replace' && link.permission) expected.replaced.add(link.permission.id)
  return inTab(cozy, stack => {
    count(type === 'replace' ? expected.replacements : expected.resends)
    return (type === 'replace' ? replaceLink : resendLink)(stack, held)
  })
}
