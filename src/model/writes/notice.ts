// The pass, the monitor and the owner's page all come to the same record, stored or not yet.
import { Audience } from '../audience'
import type { Decisions } from '../decisions'
import type { Document } from '../document'
import { entriesOf } from '../entries'
import { type Source, tabulate } from '../row'
import { type Selector, createSelector } from '../selection'
import type { Terms } from '../terms'
import { conflictOf } from './conflicts'
import { mayBeCopy } from './copies'
import { type Shift, isSamePlace, moveOf } from './mover'
import { type Before, noteWrite } from './note'
import { type Surroundings, stampOf, uploaderOf } from './outsider'
import type { Write, WriteRecord } from './record'
import { revertOf } from './reverts'

/** What is stored of the writes to one document. */
export interface Ledger {
  record?: WriteRecord
  /** The stamp of the upload that the owner last reviewed. */
  reviewed?: string
  /** The date of the latest move or revert that she has reviewed. */
  movesSeen?: number
  /** The latest uploads that she has undone, of which she may have a copy. */
  undone?: Write[]
}

/** A document's stored row. */
type Seen = { document: Document; trashed?: true } | undefined

/** Says how a document stood before a write. */
export type Witness = (earlier: Source | undefined, decisions: Decisions) => Before

/** With no terms, nothing counts as granted. */
export function witnessOf(
  terms: Terms | undefined,
  { folders = terms?.catalog.folder, shifts }: Pick<Before, 'folders' | 'shifts'> = {}
): Witness {
  let model: { select: Selector; audience: Audience } | undefined
  return (earlier, decisions) => {
    const approvals = decisions.accepted
    const stood = { earlier, folders, shifts, approvals }
    if (!earlier || !terms || approvals.length === 0) return { ...stood, granted: [] }
    const { select, audience } = (model ??= {
      select: createSelector(terms),
      audience: new Audience(terms)
    })
    const granted = entriesOf(tabulate({ ...earlier, decisions }, select), audience).flatMap(
      ({ subjectId, action, state }) => {
        const subject = audience.subjects.get(subjectId)
        return subject && state === 'granted' ? { subject, action } : []
      }
    )
    return { ...stood, granted }
  }
}

export function isKnown(
  { stamp, moved, at }: Omit<Write, 'action' | 'by' | 'version'>,
  ledger?: Ledger
): boolean {
  const isReviewed = moved ? at <= (ledger?.movesSeen ?? 0) : ledger?.reviewed === stamp
  return isReviewed || (ledger?.record?.writes.some(write => write.stamp === stamp) ?? false)
}

/** Whether nobody has yet looked into who made this upload. */
function isUnexamined(document: Document, ledger: Ledger | undefined, seen: Seen): boolean {
  const stamp = stampOf(document)
  return !(seen && stampOf(seen.document) === stamp) && !isKnown({ stamp, at: 0 }, ledger)
}

const placeIn = (seen: Seen): Document | undefined => (seen?.trashed ? undefined : seen?.document)

/** Whether it takes other apps' links and sharings to tell who wrote or moved this document. */
export function needsSurroundings(document: Document, seen: Seen, shifts: Shift[]): boolean {
  if (!document.upload) return false
  const before = placeIn(seen)
  return !before || stampOf(before) !== stampOf(document) || !isSamePlace(document, before, shifts)
}

/** The write that the file's own facts show, if the ledger lacks it. */
export function unrecordedWrite(
  document: Document,
  ledger: Ledger | undefined,
  seen: Seen,
  surroundings: Surroundings
): Write | undefined {
  const { upload, version } = document
  if (!upload) return undefined
  const facts = { at: upload.at, version, stamp: stampOf(document) }
  // A file has no id, and so no record, until it has been created.
  if (upload.createdFor && !ledger?.record && !ledger?.reviewed)
    return { ...facts, action: 'create', by: { type: 'recipient', contactId: upload.createdFor } }
  const revert = revertOf(document, ledger, seen?.document, surroundings)
  if (revert && !isKnown(revert, ledger)) return revert
  // It may have been written where it last was, and moved since.
  const by =
    isUnexamined(document, ledger, seen) &&
    (uploaderOf(document, surroundings) ??
      (seen && uploaderOf({ ...seen.document, upload }, surroundings)))
  if (by) return { ...facts, action: 'update', by }

  const move = moveOf(document, surroundings, placeIn(seen))
  const write: Write | undefined = move
    ? { ...move, action: 'update', moved: true, version, stamp: `moved ${move.at}` }
    : conflictOf(document, ledger, seen?.document, surroundings)
  return write && !isKnown(write, ledger) ? write : undefined
}

/**
 * The stored row, if it can stand for the document before a write. It cannot if it is of someone
 * else's version whose record has since been closed without her keeping that version.
 */
export function rowBefore(
  stored: (Source & { trashed?: true }) | undefined,
  ledger: Ledger | undefined
): Source | undefined {
  if (!stored || stored.trashed) return undefined
  const isUndone =
    stored.written && !ledger?.record && ledger?.reviewed !== stampOf(stored.document)
  return isUndone ? undefined : { ...stored, written: ledger?.record }
}

export interface Noticing {
  surroundings: Surroundings
  witness: Witness
  /** Takes every ledger, which the monitor does not read. */
  copyIn?: (document: Document) => Write | undefined
}

/** The record to judge a document by. `earlier` is its stored row. */
export function recordOf(
  { document, decisions }: Source,
  ledger: Ledger | undefined,
  earlier: (Source & { trashed?: true }) | undefined,
  { surroundings, witness, copyIn }: Noticing
): WriteRecord | undefined {
  const copy = mayBeCopy(document, earlier?.document) ? copyIn?.(document) : undefined
  const write =
    unrecordedWrite(document, ledger, earlier, surroundings) ??
    (copy && !isKnown(copy, ledger) ? copy : undefined)
  if (!write) return ledger?.record
  const stood = write.action === 'create' ? undefined : rowBefore(earlier, ledger)
  return noteWrite(ledger?.record, witness(stood, decisions), write, document)
}
