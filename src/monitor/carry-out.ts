// A write that was allowed. Its record is stored first, so that neither the pass nor another request
// ever sees the new content without it.
import { versionOf } from '../cozy/base64'
import {
  type StoredLedger,
  fetchLedgers,
  setStandIns,
  updateLedgers
} from '../cozy/choices/ledgers'
import { StackError, hasStatus } from '../cozy/errors'
import { CREATED_FOR } from '../cozy/file-origin'
import { uploadFile } from '../cozy/file-streams'
import { overwriteFile, trashFile } from '../cozy/file-writes'
import { download } from '../cozy/files'
import { type KeptVersion, dropKept, keepVersion } from '../cozy/kept'
import type { Change, Outcome, Result } from '../cozy/mailbox/change'
import { randomId } from '../cozy/random'
import type { Stack } from '../cozy/stack'
import type { Document } from '../model/document'
import { type Row, profilesIn } from '../model/row'
import { same } from '../model/same'
import type { Subject } from '../model/subject'
import type { Terms } from '../model/terms'
import { numbered } from '../model/writes/limits'
import { noteWrite } from '../model/writes/note'
import { witnessOf } from '../model/writes/notice'
import {
  type Write,
  type WriteRecord,
  type Writer,
  hasTheirContent,
  isTheirs
} from '../model/writes/record'

export interface Order {
  change: Change
  bytes: Uint8Array
  /** The document, or the folder, as it was judged. */
  row: Row
  terms: Terms
  subject: Subject
  now: number
}

export interface Done {
  result: Result
  document: Pick<Document, 'id' | 'path'>
}

const NUMBERED_COPIES = 20

export async function carryOut(stack: Stack, order: Order): Promise<Done> {
  const { change, row } = order
  try {
    return change.action === 'create'
      ? await create(stack, order, change.name)
      : { result: await replace(stack, order), document: row.document }
  } catch (error) {
    const outcome = refusalIn(error)
    if (!outcome) throw error
    return { result: { outcome }, document: row.document }
  }
}

/** The Cozy answered, and did nothing. */
const REFUSALS: Partial<Record<number, Outcome>> = {
  404: 'refused',
  409: 'conflict',
  412: 'conflict',
  413: 'no-room',
  422: 'bad-name'
}
const refusalIn = (error: unknown): Outcome | undefined =>
  error instanceof StackError ? REFUSALS[error.status] : undefined

const writerOf = ({ id, name }: Subject): Writer => ({ type: 'recipient', contactId: id, name })

/** A name that is taken gets a number. The recipient is not told, as that would show what is there. */
async function create(stack: Stack, order: Order, wanted: string, copy = 1): Promise<Done> {
  const { row, subject, bytes, now } = order
  const name = numbered(wanted.normalize('NFC'), copy)
  const target = { folderId: row.document.id, name, mark: CREATED_FOR + subject.id }
  let id: string
  try {
    id = await uploadFile(stack, { target }, bytes)
  } catch (error) {
    if (!hasStatus(error, 409) || copy > NUMBERED_COPIES) throw error
    return create(stack, order, wanted, copy < NUMBERED_COPIES ? copy + 1 : now)
  }
  const path = row.document.path.replace(/\/?$/, '/') + name
  const write: Write = {
    action: 'create',
    by: writerOf(subject),
    at: now,
    version: versionOf(bytes)
  }
  const record = noteWrite(undefined, { approvals: [], granted: [] }, write)
  // Until then, the mark that it was created with stands for its record.
  await updateLedgers(stack, [id], current => (current ? undefined : { path, record }))
  return { result: { outcome: 'done' }, document: { id, path } }
}

async function replace(stack: Stack, order: Order): Promise<Result> {
  const { change, bytes, row, subject, now } = order
  const { document } = row
  const { id, path } = document
  const version = change.action === 'update' ? change.content.version : document.version
  const write: Write = {
    action: change.action,
    by: writerOf(subject),
    at: now,
    version,
    stamp: randomId()
  }

  const earlier = (await fetchLedgers(stack, [id])).get(id)?.kept
  let kept = earlier
  // What another app's link left is kept too, if there is nothing better to go back to.
  const isKept = earlier && row.written && isReplaceable(row.written, document, earlier)
  if (change.action === 'update' && !isKept) {
    const own = await download(stack, id)
    if (!own || versionOf(own) !== document.version) return { outcome: 'conflict' }
    kept = await keepVersion(stack, document, own)
  }

  const profiles = profilesIn(row).map(({ profile }) => profile)
  if (profiles.length > 0) await setStandIns(stack, new Map([[id, profiles]]))
  const before = witnessOf(order.terms)(row, row.decisions)
  const copy = { isGone: false }
  await updateLedgers(stack, [id], current => {
    // If she has closed the record meanwhile, the copy that this write relies on went with it.
    copy.isGone = earlier !== undefined && kept === earlier && !same(current?.kept, earlier)
    if (copy.isGone) return undefined
    // The row's record may hold a write that only the file's facts show so far.
    const record =
      (current?.record?.count ?? 0) > (row.written?.count ?? 0) ? current?.record : row.written
    return {
      ...current,
      path,
      kept,
      record: noteWrite(record, before, { ...write, underway: true })
    }
  })
  if (copy.isGone) return { outcome: 'conflict' }

  try {
    await (change.action === 'update'
      ? overwriteFile(stack, document, bytes)
      : trashFile(stack, document))
  } catch (error) {
    if (refusalIn(error)) await conclude(stack, id, write, false)
    throw error
  }
  await conclude(stack, id, write, true)
  if (earlier && earlier.version !== kept?.version) await dropKept(stack, id, earlier.version)
  return { outcome: 'done', version }
}

/** If they sent her own bytes back, the copy that has her date is still the one to go back to. */
function isReplaceable(record: WriteRecord, document: Document, kept: KeptVersion): boolean {
  const isHersAgain = kept.version === document.version && isTheirs(record, document)
  return isHersAgain || hasTheirContent(record, document)
}

/** A write that did not happen leaves the record. If it was the only one, there is nothing to review. */
async function conclude(stack: Stack, id: string, write: Write, happened: boolean): Promise<void> {
  const emptied: StoredLedger[] = []
  await updateLedgers(stack, [id], current => {
    emptied.length = 0
    if (!current?.record) return undefined
    const writes = current.record.writes.flatMap(one =>
      one.stamp === write.stamp ? (happened ? write : []) : one
    )
    const count = current.record.count - (happened ? 0 : 1)
    if (writes.length > 0) return { ...current, record: { ...current.record, writes, count } }
    emptied.push(current)
    return { ...current, record: undefined, kept: undefined }
  })
  for (const { kept } of emptied) {
    await setStandIns(stack, new Map([[id, []]]))
    if (kept) await dropKept(stack, id, kept.version)
  }
}
