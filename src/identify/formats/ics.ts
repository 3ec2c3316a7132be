import { addressIn, readContentLines, unescapeValue, type ContentLine } from '../content-lines'
import type { CalendarEvent, Guest, Parsed, Party } from '../extracted'
import { partyText } from './party'

const ENTRIES = new Set(['VEVENT', 'VTODO', 'VJOURNAL'])
const NOT_A_PERSON = /^(room|resource|group)$/i
const NOT_A_MAILBOX =
  /^(no-?reply|do-?not-?reply|unknownorganizer)@|[@.](calendar\.google\.com|imip\.me\.com)$/

export function readCalendar(bytes: Uint8Array): Parsed {
  const occurrences = new Map<string, ContentLine[][]>()
  entriesOf(readContentLines(bytes)).forEach((lines, index) => {
    // Events that have no UID are not known to be the same.
    const uid = valueOf(lines, 'UID') ?? `#${index + 1}`
    const known = occurrences.get(uid) ?? []
    known.push(lines)
    occurrences.set(uid, known)
  })
  const events = [...occurrences].map(([uid, entries]) => toEvent(uid, entries))
  const changes = [...occurrences.values()].flatMap(entries =>
    entries.length > 1 ? entries.map(lines => wordsOf(detailsOf(lines))) : []
  )
  const texts = events.map(eventText)
  const described = new Set(events.map(wordsOf))
  const extras = [...new Set(changes)].filter(words => !described.has(words))
  return { text: [...texts, ...extras].join('\n\n'), links: [], events }
}

/** The own lines of each event: an alarm's are not among them. */
function entriesOf(lines: ContentLine[]): ContentLine[][] {
  const entries: ContentLine[][] = []
  const open: { name: string; lines: ContentLine[] }[] = []
  for (const line of lines) {
    if (line.name === 'BEGIN') open.push({ name: line.value.trim().toUpperCase(), lines: [] })
    else if (line.name !== 'END') open.at(-1)?.lines.push(line)
    else {
      const closed = open.pop()
      if (closed?.name !== line.value.trim().toUpperCase()) throw new Error('Unmatched END.')
      if (ENTRIES.has(closed.name)) entries.push(closed.lines)
    }
  }
  // An event that was cut short may have lost who declined it.
  if (open.some(({ name }) => name !== 'VCALENDAR')) throw new Error('The calendar is cut short.')
  return entries
}

type Details = Omit<CalendarEvent, 'uid' | 'organizer' | 'guests'>

function detailsOf(lines: ContentLine[]): Details {
  const start = isoTime(valueOf(lines, 'DTSTART'))
  const end = isoTime(valueOf(lines, 'DTEND'))
  const location = valueOf(lines, 'LOCATION')
  const description = valueOf(lines, 'DESCRIPTION')
  return {
    title: valueOf(lines, 'SUMMARY') ?? '',
    ...(start && { start }),
    ...(end && { end }),
    ...(location && { location }),
    ...(description && { description })
  }
}

function toEvent(uid: string, entries: ContentLine[][]): CalendarEvent {
  const main = entries.find(lines => !valueOf(lines, 'RECURRENCE-ID')) ?? entries[0] ?? []
  const [organizer] = main.filter(({ name }) => name === 'ORGANIZER').flatMap(toPerson)
  const invited = new Map<string, { guest: Guest; accepting: Set<ContentLine[]> }>()
  for (const lines of entries) {
    for (const line of lines.filter(({ name }) => name === 'ATTENDEE')) {
      for (const party of toPerson(line)) {
        const key = party.email ?? party.name ?? ''
        const known = invited.get(key) ?? {
          guest: { ...party, declined: true },
          accepting: new Set()
        }
        if (!isAway(line)) known.accepting.add(lines)
        invited.set(key, known)
      }
    }
  }
  const guests = [...invited.values()].map(({ guest, accepting: { size } }) => ({
    ...guest,
    declined: size === 0,
    ...(size > 0 && size < entries.length && { partly: true as const })
  }))
  return { uid, ...detailsOf(main), ...(organizer && { organizer }), guests }
}

/** Declined, sent someone else, or copied for information only. */
function isAway({ parameters }: ContentLine): boolean {
  return (
    /^(declined|delegated)$/i.test(parameters.get('PARTSTAT')?.[0] ?? '') ||
    /^non-participant$/i.test(parameters.get('ROLE')?.[0] ?? '')
  )
}

function toPerson({ parameters, value }: ContentLine): Party[] {
  const address = addressIn(value) ?? addressIn(parameters.get('EMAIL')?.[0] ?? '')
  const email = address?.toLowerCase()
  if (NOT_A_PERSON.test(parameters.get('CUTYPE')?.[0] ?? '')) return []
  if (email && NOT_A_MAILBOX.test(email)) {
    // iCloud hides an organiser behind a relay, and gives the true address as a parameter.
    const behind = addressIn(parameters.get('EMAIL')?.[0] ?? '')?.toLowerCase()
    return behind && !NOT_A_MAILBOX.test(behind) ? [party(parameters, behind)] : []
  }
  const person = party(parameters, email)
  return person.name || person.email ? [person] : []
}

function party(parameters: ContentLine['parameters'], email: string | undefined): Party {
  const name = parameters.get('CN')?.[0]?.replace(/^'(.*)'$/, '$1')
  return { ...(name && !addressIn(name) && { name }), ...(email && { email }) }
}

function valueOf(lines: ContentLine[], wanted: string): string | undefined {
  return unescapeValue(lines.find(({ name }) => name === wanted)?.value ?? '') || undefined
}

function isoTime(value: string | undefined): string | undefined {
  return value
    ?.replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3')
    .replace(/T(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3')
}

function wordsOf({ title, location, description }: Details): string {
  return [title, location, description].filter(Boolean).join('\n')
}

function eventText(event: CalendarEvent): string {
  const people = [...(event.organizer ? [event.organizer] : []), ...event.guests]
  return [wordsOf(event), ...people.map(partyText)].join('\n')
}
