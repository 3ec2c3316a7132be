import { findAttendees, findMentions } from '../../src/identify/people'
import { createMatcher } from '../../src/model/matching/matcher'
import type { Contact } from '../../src/model/subject'
import { buildDirectory } from '../../src/model/subjects/directory'
import type { Sample } from './samples'

export type Role =
  'full-name' | 'short-name' | 'address' | 'phone' | 'mention' | 'absentee' | 'decoy'

export interface Verdict {
  path: string
  label: string
  role: Role
  state: 'granted' | 'held' | 'nothing'
}

interface Labelled {
  label: string
  role: Role
  card: Partial<Contact>
}

/** Rooms and group calendars are labelled too, but are nobody's address. */
const NOT_A_PERSON = /^noreply@|@(?:group|resource)\.calendar\.google\.com$/i

/** The labels do not say where a number is dialled: the owner would have set one of these. */
const REGIONS = ['US', 'FR', 'RU']

const isFull = (label: string): boolean => label.trim().includes(' ')

/**
 * Someone labelled by one word gets an invented surname, as they would have in an address book.
 * Each full name gets two relatives, who share its first name or its surname and are in no document.
 */
function peopleOf({ labels, path }: Sample): Labelled[] {
  const byName = (label: string, role: Role): Labelled => ({
    label,
    role,
    card: { name: isFull(label) ? label : `${label} Quillfeather` }
  })
  const named = [...labels.attendees, ...labels.notAttending, ...labels.names].filter(isFull)
  const relatives = named.flatMap(name => [
    name.replace(/^\S+/, 'Zebulon'),
    name.replace(/\S+$/, 'Oakenshaw')
  ])
  const isCalendar = path.endsWith('.ics')
  return [
    ...labels.attendees.map(name => byName(name, isFull(name) ? 'full-name' : 'short-name')),
    ...labels.notAttending.map(name => byName(name, 'absentee')),
    ...labels.names.map((label): Labelled => ({ label, role: 'mention', card: { name: label } })),
    ...[...new Set(relatives)].map(name => byName(name, 'decoy')),
    ...labels.emails.map((label): Labelled => {
      const role = isCalendar && NOT_A_PERSON.test(label) ? 'absentee' : 'address'
      return { label, role, card: { emails: [label] } }
    }),
    ...labels.emails.map((email): Labelled => ({
      label: `x${email}`,
      role: 'decoy',
      card: { emails: [email.slice(1)] }
    })),
    ...labels.phones.map((label): Labelled => ({ label, role: 'phone', card: { phones: [label] } }))
  ]
}

/** What one rule gives on one sample, through the real identifier and matcher. */
function judgeIn(sample: Sample, region: string): Verdict[] {
  const { path, extracted } = sample
  const people = peopleOf(sample)
  const contacts = people.map(({ card }, id) => ({
    id: String(id),
    name: '',
    emails: [],
    phones: [],
    groupIds: [],
    ...card
  }))
  const choices = { merged: [], distinct: [], refused: [], faces: {} }
  const matcher = createMatcher(buildDirectory({ contacts, profiles: [], choices, region }))
  const find = /^(?:minutes|ical|mail)\//.test(path) ? findAttendees : findMentions
  const found = 'value' in extracted ? find(extracted.value, region) : extracted
  const matches = 'value' in found ? matcher.match(found.value).matches : []
  return people.map(({ label, role }, id) => {
    const match = matches.find(({ subjectId }) => subjectId === String(id))
    return { path, label, role, state: !match ? 'nothing' : match.doubt ? 'held' : 'granted' }
  })
}

export function judge(sample: Sample): Verdict[] {
  const phonesIn = (verdicts: Verdict[]): number =>
    verdicts.filter(({ role, state }) => role === 'phone' && state === 'granted').length
  return REGIONS.map(region => judgeIn(sample, region)).reduce((best, verdicts) =>
    phonesIn(verdicts) > phonesIn(best) ? verdicts : best
  )
}
