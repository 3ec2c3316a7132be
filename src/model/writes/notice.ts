// The pass, the monitor and the owner's page all come to the same record, stored or not yet.
import { Audience } from '../audience'
import type { Decisions } from '../decisions'
import type { Document } from '../document'
import { entriesOf } from '../entries'
import { type Source, tabulate } from '../row'
import { type Selector, createSelector } from '../selection'
import type { Terms } from '../terms'
import { type Before, noteWrite } from './note'
import { type Surroundings, outsiderOf, stampOf } from './outsider'
import type { Write, WriteRecord } from './record'

/** What is stored of the writes to one document. */
export interface Ledger {
  record?: WriteRecord
  /** The stamp of the upload that the owner last reviewed. */
  reviewed?: string
}

/** Says how a document stood before a write. */
export type Witness = (earlier: Source | undefined, decisions: Decisions) => Before

/** With no terms, nothing counts as granted. */
export function witnessOf(terms: Terms | undefined): Witness {
  let model: { select: Selector; audience: Audience } | undefined
  return (earlier, decisions) => {
    const approvals = decisions.accepted
    if (!earlier || !terms || approvals.length === 0) return { earlier, approvals, granted: [] }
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
    return { earlier, approvals, granted }
  }
}

/** Whether nobody has yet looked into who made this upload. `seen` is the document in its stored row. */
export function isUnexamined(
  document: Document,
  ledger: Ledger | undefined,
  seen?: Document
): boolean {
  const stamp = stampOf(document)
  return (
    !(seen && stampOf(seen) === stamp) &&
    ledger?.reviewed !== stamp &&
    !ledger?.record?.writes.some(write => write.stamp === stamp)
  )
}

/** The write that the file's own facts show, if the ledger lacks it. */
export function unrecordedWrite(
  document: Document,
  ledger: Ledger | undefined,
  seen: Document | undefined,
  surroundings: Surroundings
): Write | undefined {
  const { upload, version } = document
  if (!upload) return undefined
  const facts = { at: upload.at, version, stamp: stampOf(document) }
  // A file has no id, and so no record, until it has been created.
  if (upload.createdFor && !ledger?.record && !ledger?.reviewed)
    return { ...facts, action: 'create', by: { type: 'recipient', contactId: upload.createdFor } }
  const by = isUnexamined(document, ledger, seen) && outsiderOf(document, surroundings)
  return by ? { ...facts, action: 'update', by } : undefined
}

/** The record to judge a document by. `earlier` is its stored row. */
export function recordOf(
  { document, decisions }: Source,
  ledger: Ledger | undefined,
  earlier: (Source & { trashed?: true }) | undefined,
  { surroundings, witness }: { surroundings: Surroundings; witness: Witness }
): WriteRecord | undefined {
  const write = unrecordedWrite(document, ledger, earlier?.document, surroundings)
  if (!write) return ledger?.record
  const before = write.action === 'create' || earlier?.trashed ? undefined : earlier
  const stood = before && { ...before, written: ledger?.record }
  return noteWrite(ledger?.record, witness(stood, decisions), write, document)
}
