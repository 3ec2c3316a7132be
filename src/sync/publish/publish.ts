// Step 7: one link and one listing for each person who has something, by reconciliation.
import { inParallel } from '../../cozy/batches'
import type { Choices } from '../../cozy/choices/read'
import { eventOf, record } from '../../cozy/history'
import type { Instance } from '../../cozy/instance'
import { reconcileTrigger } from '../../cozy/jobs'
import {
  type Link,
  isSuperseded,
  linksBySubject,
  mailboxOf,
  mailboxesToWatch,
  publicStanding,
  saveLinks,
  settingsOf,
  standingOf
} from '../../cozy/links'
import { type About, PROTOCOL } from '../../cozy/mailbox/protocol'
import { same } from '../../model/same'
import type { Subject } from '../../model/subject'
import type { Context } from '../context'
import { type Share, emptyShare } from '../translate'
import { hasChanged, isAmendable, reconcileMailbox } from './mailbox'
import { isPermissionCurrent, reconcilePermission } from './permission'

export interface Publication {
  /** Updated in place. New links are added to it. */
  links: Link[]
  subjects: Subject[]
  shares: Map<string, Share>
  /** Whether every row was in hand. */
  isWhole: boolean
  /** Compare every link with the live one, rather than trust its record. */
  check: boolean
  reportsDrift: boolean
  choices: Choices
  instance: Instance
  now: number
}

export interface Published {
  /** How many links had been changed behind the app's back. */
  mended: number
  /** Whether another cycle would get further at once. */
  more: boolean
  failed: boolean
}

interface Task {
  link: Link
  subject: Subject | undefined
  share: Share
  isNew: boolean
}

/** Whether some open link must have its listing written whole, which takes every row. */
export function needsEveryRow(
  links: Link[],
  subjects: Subject[],
  choices: Choices,
  now: number
): boolean {
  const bySubject = linksBySubject(subjects, links)
  return subjects.some(subject => {
    const { id, contactIds } = subject
    const link = bySubject.get(id)
    const standing = link && standingOf(link, subject, choices, now)
    if (!link || (standing !== 'open' && standing !== 'replaced')) return false
    return (
      standing === 'replaced' || link.unchecked === true || !isAmendable(link, 'open', contactIds)
    )
  })
}

export async function publish(context: Context, publication: Publication): Promise<Published> {
  const { stack } = context
  const { links, check, choices, now } = publication
  const planned = planLinks(publication)
  // Saved before their permissions exist, so that a crash leaves a trace to look for them by.
  await saveLinks(stack, planned)
  links.push(...planned)

  const tasks = tasksOf(publication, new Set(planned)).filter(task => isDue(task, publication))
  const before = tasks.map(({ link }) => structuredClone(link))
  const outcome: Published = { mended: 0, more: false, failed: false }
  const mended: Task[] = []
  let done = 0

  await inParallel(tasks, async task => {
    const { link, share } = task
    if (share.gained.length > 0) link.mail.newsAt = now
    link.unchecked = check || link.unchecked ? true : undefined
    try {
      if (context.isLate() && share.lost.length === 0) postpone(task)
      else if ((await publishOne(context, task, publication)) && publication.reportsDrift)
        mended.push(task)
      outcome.more ||= !link.published || link.unchecked === true
    } catch (error) {
      // One link that fails must not hold up the others.
      context.onSetback(error)
      link.published = undefined
      outcome.failed = true
    }
    context.onProgress({ step: 'links', done: ++done, total: tasks.length })
  })

  const changed = tasks.filter(({ link }, index) => !same(link, before[index]))
  await saveLinks(
    stack,
    changed.map(({ link }) => link)
  )
  await record(
    stack,
    mended.map(({ subject }) => eventOf('link-mended', now, subject))
  )
  const isWatchedAnew = tasks.some(
    ({ link }, index) =>
      link.permission?.id !== before[index]?.permission?.id ||
      link.published?.about.standing !== before[index]?.published?.about.standing
  )
  if (check || isWatchedAnew) await reconcileTrigger(stack, mailboxesToWatch(links, choices))
  return { ...outcome, mended: mended.length }
}

function postpone({ link, share }: Task): void {
  if (hasChanged(share)) link.published = undefined
  link.unchecked = true
}

function planLinks({ links, subjects, shares, choices, now }: Publication): Link[] {
  if (choices.stopped) return []
  const existing = linksBySubject(subjects, links)
  return subjects
    .filter(({ id }) => !existing.has(id) && shares.get(id)?.all.length)
    .map(({ id }) => ({ _id: mailboxOf(id), contactId: id, createdAt: now, mail: {} }))
}

/** Those who lose something come first, and new links last. */
function tasksOf({ links, subjects, shares }: Publication, planned: Set<Link>): Task[] {
  const bySubject = linksBySubject(subjects, links)
  const holders = new Map(subjects.map(subject => [bySubject.get(subject.id), subject]))
  const urgency = ({ subject, share, isNew }: Task): number =>
    !subject || share.lost.length > 0 ? 0 : isNew ? 2 : 1
  return links
    .map(link => {
      const subject = holders.get(link)
      const share = (subject && shares.get(subject.id)) ?? emptyShare()
      return { link, subject, share, isNew: planned.has(link) }
    })
    .sort((a, b) => urgency(a) - urgency(b))
}

function aboutOf({ link, subject }: Task, { choices, instance, now }: Publication): About {
  const { expiresAt, muted = false } = settingsOf(link, choices)
  const standing = subject ? publicStanding(standingOf(link, subject, choices, now)) : 'closed'
  const person = subject?.name ?? ''
  return {
    format: PROTOCOL,
    kind: 'about',
    standing,
    owner: instance.ownerName,
    person,
    expiresAt,
    muted
  }
}

function isDue(task: Task, publication: Publication): boolean {
  const { link, subject, share } = task
  return (
    publication.check ||
    link.unchecked === true ||
    hasChanged(share) ||
    isSuperseded(link, publication.choices, subject) ||
    !isPermissionCurrent(link, settingsOf(link, publication.choices)) ||
    !same(link.published?.about, aboutOf(task, publication)) ||
    !same(link.published?.contactIds, subject?.contactIds ?? [])
  )
}

async function publishOne(
  { stack }: Context,
  task: Task,
  publication: Publication
): Promise<boolean> {
  const { link, subject, share } = task
  const { choices, instance, now } = publication
  const check = link.unchecked === true
  const isNew = task.isNew && !check
  const settings = settingsOf(link, choices)
  const permissionDrifted = await reconcilePermission(stack, link, {
    settings,
    isSuperseded: isSuperseded(link, choices, subject),
    appUrl: instance.appUrl,
    isNew,
    check
  })
  const listingDrifted = await reconcileMailbox(stack, link, {
    about: aboutOf(task, publication),
    contactIds: subject?.contactIds ?? [],
    share,
    // Someone who had no link had nothing, so what they gain is all they have.
    isWhole: publication.isWhole || task.isNew,
    isNew,
    check,
    now
  })
  link.unchecked = undefined
  return permissionDrifted || listingDrifted
}
