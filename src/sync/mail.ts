// Step 9: one invitation for each link, then at most one digest a day.
import { chunks } from '../cozy/batches'
import type { GeneralChoices } from '../cozy/choices/read'
import { hasStatus } from '../cozy/errors'
import { type HistoryEvent, eventOf, record } from '../cozy/history'
import { isOverBudget, sendMail } from '../cozy/jobs'
import { mailOf, wordsOf } from '../cozy/letters'
import { type Link, linksBySubject, saveLinks, settingsOf } from '../cozy/links'
import { fetchItems } from '../cozy/mailbox/listing'
import type { Subject } from '../model/subject'
import type { Context } from './context'
import type { Publication } from './publish/publish'

const DAY_MS = 24 * 60 * 60_000
/** A digest waits for a quiet spell, so that an album being uploaded makes one mail. */
const QUIET_MS = 15 * 60_000
export const RETRY_MS = 10 * 60_000
/** A mail whose fate is unknown is tried once more. After that the owner is shown that it failed. */
export const MAX_TRIES = 2
const BATCH = 20
const OUTAGES = [0, 500, 502, 503, 504]

interface Owed {
  type: 'invitation' | 'digest'
  /** The same for every try at one mail. */
  key: string
  dueAt: number
  link: Link
  subject: Subject
  email: string
}

export function invitationKey(link: Link, choices: GeneralChoices): string {
  return `invitation ${link.permission?.id ?? ''} ${settingsOf(link, choices).invitations ?? 0}`
}

/** The `invitations` of the settings under which it was last mailed. */
export function invitationsSent({ mail }: Link): number | undefined {
  return mail.invited && Number(mail.invited.mail.split(' ').at(-1))
}

export function triesAt({ mail }: Link, key: string): number {
  return mail.tried?.mail === key ? mail.tried.times : 0
}

function owedTo(subject: Subject, link: Link, choices: GeneralChoices): Owed | undefined {
  const { published, mail } = link
  const [email] = subject.emails
  if (!email || published?.about.standing !== 'open' || published.count === 0) return undefined

  const key = invitationKey(link, choices)
  if (mail.invited?.mail !== key) return { type: 'invitation', key, dueAt: 0, link, subject, email }

  // If the address was corrected, whoever has the old one must not be sent the link again.
  const isStillTheirs = subject.emails.includes(mail.invited.to)
  if (mail.newsAt === undefined || !isStillTheirs || settingsOf(link, choices).muted)
    return undefined
  const digest = `digest ${mail.newsAt}`
  // An earlier one whose fate is unknown may well have arrived.
  const { tried, lastAt = 0 } = mail
  const triedAt = tried && tried.mail !== digest && tried.times > 0 ? (tried.at ?? 0) : 0
  const dueAt = Math.max(Math.max(lastAt, triedAt) + DAY_MS, mail.newsAt + QUIET_MS)
  return { type: 'digest', key: digest, dueAt, link, subject, email: mail.invited.to }
}

function allOwed({ subjects, links, choices }: Publication): Owed[] {
  const bySubject = linksBySubject(subjects, links)
  return subjects
    .flatMap(subject => {
      const link = bySubject.get(subject.id)
      return (link && owedTo(subject, link, choices)) ?? []
    })
    .filter(({ link, key }) => triesAt(link, key) < MAX_TRIES)
    .sort((a, b) => a.dueAt - b.dueAt)
}

/** Sends what is due and the Cozy's budget allows. Gives when there will be more to send. */
export async function sendMails(context: Context, publication: Publication): Promise<number> {
  const { now } = publication
  const due = allOwed(publication).filter(({ dueAt }) => dueAt <= now)
  for (const batch of chunks(due, BATCH)) {
    if (context.isLate()) return now
    if (!(await sendBatch(context, batch, publication))) break
  }
  const next = allOwed(publication)[0]?.dueAt ?? Infinity
  return next <= now ? now + RETRY_MS : next
}

/** False once the Cozy refuses more mail, or fails: each try could take minutes, and is counted. */
async function sendBatch(
  context: Context,
  batch: Owed[],
  publication: Publication
): Promise<boolean> {
  const { stack } = context
  const links = batch.map(({ link }) => link)
  const reached = new Map(links.map(link => [link, link.permission?.mailedTo ?? []]))
  const count = ({ link, key, email }: Owed, tries: 1 | -1): void => {
    link.mail.tried = { mail: key, times: triesAt(link, key) + tries, at: publication.now }
    const before = reached.get(link) ?? []
    if (link.permission)
      link.permission.mailedTo = tries > 0 ? [...new Set([...before, email])] : before
  }
  // Counted first, so that a pass that keeps crashing cannot keep mailing.
  for (const owed of batch) count(owed, 1)
  for (const {
    link: { permission },
    subject,
    email
  } of batch) {
    if (permission && subject.contactIds.length > 1)
      permission.mailedMerged = [...new Set([...(permission.mailedMerged ?? []), email])]
  }
  await saveLinks(stack, links)

  const events: HistoryEvent[] = []
  let isTaking = true
  for (const owed of batch) {
    if (!isTaking) {
      count(owed, -1)
      continue
    }
    try {
      events.push(...(await send(context, owed, publication)))
    } catch (error) {
      if (isOverBudget(error)) count(owed, -1)
      else context.onSetback(error)
      isTaking = !isOverBudget(error) && !hasStatus(error, ...OUTAGES)
    }
  }
  await saveLinks(stack, links)
  await record(stack, events)
  return isTaking
}

async function send(
  { stack }: Context,
  owed: Owed,
  { instance, now }: Publication
): Promise<HistoryEvent[]> {
  const { type, key, link, subject, email } = owed
  const { invited, lastAt } = link.mail
  const count =
    type === 'invitation'
      ? (link.published?.count ?? 0)
      : (await fetchItems(stack, link._id)).filter(({ sharedAt }) => sharedAt > (lastAt ?? 0))
          .length
  if (count > 0 && link.permission) {
    const letter = {
      owner: instance.ownerName,
      person: subject.name,
      url: link.permission.url,
      count
    }
    await sendMail(stack, mailOf({ name: subject.name, email }, wordsOf(instance)[type](letter)))
  }
  link.mail = {
    invited: type === 'invitation' ? { to: email, at: now, mail: key } : invited,
    lastAt: count > 0 ? now : lastAt
  }
  return type === 'invitation' ? [{ ...eventOf('invited', now, subject), detail: email }] : []
}
