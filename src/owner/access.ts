// Who can read what, pair by pair, as the Review, People and Documents screens list it.
import { type Document, nameOf } from '../model/document'
import { type Entry, awaitsReading } from '../model/entry'
import type { Subject } from '../model/subject'
import type { Translator } from '../model/translator'
import type { Pair } from './decide'

/** One person's entry for reading one document. */
export interface Access {
  key: string
  subject: Subject
  document: Document
  entry: Entry
}

/** An entry's state, where one that only waits to be read is told from one that waits for her. */
export type Status = Entry['state'] | 'unread'

export function statusOf(entry: Entry): Status {
  return awaitsReading(entry) ? 'unread' : entry.state
}

export function keyOf({ subject, document }: Pair): string {
  return `${subject.id} ${document.id}`
}

export function accessesIn(translator: Translator, entries: Iterable<Entry>): Access[] {
  const found: Access[] = []
  for (const entry of entries) {
    const subject = translator.audience.subjects.get(entry.subjectId)
    const document = translator.rows.get(entry.documentId)?.document
    if (entry.action === 'read' && subject && document)
      found.push({ key: keyOf({ subject, document }), subject, document, entry })
  }
  return found
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' })

export function byPerson(a: Subject, b: Subject): number {
  return a === b ? 0 : collator.compare(a.name, b.name) || collator.compare(a.id, b.id)
}

export function byDocument(a: Document, b: Document): number {
  if (a === b) return 0
  return collator.compare(nameOf(a.path), nameOf(b.path)) || collator.compare(a.path, b.path)
}

export function accessesOfPerson(translator: Translator, subjectId: string): Access[] {
  return accessesIn(translator, translator.entriesOfSubject(subjectId)).sort((a, b) =>
    byDocument(a.document, b.document)
  )
}

export function accessesToDocument(translator: Translator, documentId: string): Access[] {
  return accessesIn(translator, translator.entriesOfDocument(documentId)).sort((a, b) =>
    byPerson(a.subject, b.subject)
  )
}

export type Tally = Record<Status, number>

export function emptyTally(): Tally {
  return { granted: 0, pending: 0, excluded: 0, unread: 0 }
}

export function tally(entries: Iterable<Entry>): Tally {
  const counts = emptyTally()
  for (const entry of entries) if (entry.action === 'read') counts[statusOf(entry)]++
  return counts
}

/** By subject id. */
export function tallyByPerson(translator: Translator): Map<string, Tally> {
  const tallies = new Map<string, Tally>()
  for (const entry of translator.entries()) {
    if (entry.action !== 'read') continue
    const counts = tallies.get(entry.subjectId) ?? emptyTally()
    counts[statusOf(entry)]++
    tallies.set(entry.subjectId, counts)
  }
  return tallies
}
