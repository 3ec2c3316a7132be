// Step 5: who gains and who loses what.
import { type HistoryEvent, eventOf } from '../cozy/history'
import { itemOf } from '../cozy/mailbox/listing'
import { Acl } from '../model/acl'
import type { Audience } from '../model/audience'
import { entriesOf } from '../model/entries'
import { type Entry, needsReview } from '../model/entry'
import type { Row } from '../model/row'
import { same } from '../model/same'
import type { Worktable } from './worktable'

/** What one subject may read, among the rows in hand. */
export interface Share {
  all: Row[]
  gained: Row[]
  lost: Row[]
  /** Still theirs, under another name or in another version. */
  altered: Row[]
}

export interface Translation {
  /** By subject id. */
  shares: Map<string, Share>
  newlyHeld: number
}

export const emptyShare = (): Share => ({ all: [], gained: [], lost: [], altered: [] })

export function translate(table: Worktable, old: Audience, audience: Audience): Translation {
  const translation: Translation = { shares: new Map(), newlyHeld: 0 }
  const shareOf = (subjectId: string): Share => {
    const share = translation.shares.get(subjectId) ?? emptyShare()
    translation.shares.set(subjectId, share)
    return share
  }

  for (const { before, after } of table.all()) {
    const entries = after ? entriesOf(after, audience) : []
    const earlier =
      before === after && old === audience ? entries : before ? entriesOf(before, old) : []
    const readers = readersIn(entries)
    const earlierReaders = readersIn(earlier)
    if (after && readers.size > 0) {
      const looksOther =
        before && earlierReaders.size > 0 && !same(itemOf(before, 0), itemOf(after, 0))
      for (const id of readers) {
        shareOf(id).all.push(after)
        if (!earlierReaders.has(id)) shareOf(id).gained.push(after)
        else if (looksOther) shareOf(id).altered.push(after)
      }
    }
    for (const id of earlierReaders) if (before && !readers.has(id)) shareOf(id).lost.push(before)

    const wereHeld = heldIn(earlier)
    translation.newlyHeld += [...heldIn(entries)].filter(id => !wereHeld.has(id)).length
  }
  return translation
}

function readersIn(entries: Entry[]): Set<string> {
  const acl = new Acl(entries)
  const readable = entries.filter(({ subjectId, documentId }) =>
    acl.allowed(subjectId, documentId, 'read')
  )
  return new Set(readable.map(({ subjectId }) => subjectId))
}

function heldIn(entries: Entry[]): Set<string> {
  return new Set(entries.filter(needsReview).map(({ subjectId }) => subjectId))
}

export function eventsOf(
  { shares }: Translation,
  old: Audience,
  audience: Audience,
  now: number
): HistoryEvent[] {
  return [...shares].flatMap(([id, { gained, lost }]) => {
    const subject = audience.subjects.get(id) ?? old.subjects.get(id)
    const event = (type: 'granted' | 'revoked', rows: Row[]): HistoryEvent[] =>
      rows.length > 0
        ? [
            eventOf(
              type,
              now,
              subject,
              rows.map(({ document }) => document)
            )
          ]
        : []
    return [...event('revoked', lost), ...event('granted', gained)]
  })
}
