// What the owner can do to her rules, to a link, and to sharing as a whole.
import type { LinkSettings } from '../cozy/choices/schemas'
import { setStopped, updateLinkSettings, updatePolicy } from '../cozy/choices/write'
import { type EventType, eventOf, record } from '../cozy/history'
import { type Link, isPausedByOwner } from '../cozy/links'
import { setPassword } from '../cozy/permissions'
import type { Stack } from '../cozy/stack'
import type { Policy } from '../model/policy/policy'
import { same } from '../model/same'
import type { Subject } from '../model/subject'
import { NotNow } from './not-now'

export class PolicyChangedMeanwhile extends Error {
  constructor() {
    super('The rules were changed elsewhere since this preview. Nothing was saved.')
    this.name = 'PolicyChangedMeanwhile'
  }
}

export interface PolicyChange {
  /** The policy whose difference she was shown. If it is no longer the stored one, nothing is saved. */
  from?: Policy
  /** The rule or clause concerned, for the history. */
  about?: string
}

export async function savePolicy(
  stack: Stack,
  policy: Policy,
  { from, about }: PolicyChange = {}
): Promise<void> {
  await updatePolicy(stack, current => {
    if (from && !same(current, from) && !same(current, policy)) throw new PolicyChangedMeanwhile()
    return policy
  })
  await record(stack, [{ ...eventOf('policy-changed', Date.now()), detail: about }])
}

/** While sharing is stopped every link is empty. Rules, decisions and links are kept. */
export async function stopSharing(stack: Stack, stopped: boolean): Promise<void> {
  await setStopped(stack, stopped)
  await record(stack, [eventOf(stopped ? 'stopped' : 'resumed', Date.now())])
}

export interface HeldLink {
  subject: Subject
  link: Link
}

async function changeLink(
  stack: Stack,
  { subject, link }: HeldLink,
  event: EventType | undefined,
  change: (settings: LinkSettings) => LinkSettings
): Promise<void> {
  await updateLinkSettings(stack, link.contactId, settings => ({
    ...settings,
    ...change(settings)
  }))
  if (event) await record(stack, [eventOf(event, Date.now(), subject)])
}

export function pauseLink(stack: Stack, held: HeldLink, paused: boolean): Promise<void> {
  return changeLink(stack, held, paused ? 'link-paused' : 'link-resumed', () => ({
    paused: paused ? 'owner' : undefined,
    alsoByOwner: undefined
  }))
}

export function setLinkExpiry(
  stack: Stack,
  held: HeldLink,
  expiresAt: number | undefined
): Promise<void> {
  return changeLink(stack, held, 'link-expiry-changed', () => ({ expiresAt }))
}

/** The old link dies at once, and the new one is mailed. One that had a password waits for a new one. */
export function replaceLink(stack: Stack, held: HeldLink): Promise<void> {
  return changeLink(stack, held, 'link-replaced', settings => ({
    generation: Math.max(settings.generation ?? 0, held.link.permission?.generation ?? 0) + 1,
    paused: isPausedByOwner(settings) ? 'owner' : undefined,
    alsoByOwner: undefined
  }))
}

export function resendLink(stack: Stack, held: HeldLink): Promise<void> {
  return changeLink(stack, held, undefined, ({ invitations = 0 }) => ({
    invitations: invitations + 1
  }))
}

/** An empty password removes it. */
export async function setLinkPassword(
  stack: Stack,
  held: HeldLink,
  password: string
): Promise<void> {
  const permissionId = held.link.permission?.id
  if (!permissionId) throw new NotNow('link-unmade')
  await setPassword(stack, permissionId, password)
  await changeLink(stack, held, 'link-password-changed', () => ({
    password: password === '' ? undefined : { permissionId, at: Date.now() }
  }))
}
