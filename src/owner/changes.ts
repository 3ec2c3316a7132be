// What others wrote and the owner has not reviewed, and the two ways in which she closes it.
import {
  type StoredLedger,
  fetchLedgers,
  setStandIns,
  updateLedgers
} from '../cozy/choices/ledgers'
import { hasStatus } from '../cozy/errors'
import { overwriteFile, restoreFile, trashFile } from '../cozy/file-writes'
import { fetchFiles } from '../cozy/files'
import { eventOf, record } from '../cozy/history'
import { type KeptVersion, dropKept, fetchKept } from '../cozy/kept'
import type { Stack } from '../cozy/stack'
import type { Document } from '../model/document'
import { unkeptIn } from '../model/writes/copies'
import { stampOf } from '../model/writes/outsider'
import {
  type Write,
  type WriteAction,
  type WriteRecord,
  hasTheirContent,
  isTheirs
} from '../model/writes/record'
import type { Cloud } from './cloud'
import { NotNow } from './not-now'

/** One document, or a folder that the policy names, with all the writes to it since she last looked. */
export interface Alteration {
  id: string
  path: string
  /** Absent if it is in the trash, or gone. */
  document?: Document
  record: WriteRecord
  last: Write
  kept?: KeptVersion
}

export class ChangedMeanwhile extends Error {
  constructor() {
    super('Someone has just changed this document again. Look at it once more.')
    this.name = 'ChangedMeanwhile'
  }
}

/** A monitor that began a write this long ago has died. */
const UNDERWAY_MS = 10 * 60_000
/** A date that is sent with an upload may come back cut to the second. */
const SECOND_MS = 1000
const UNDONE_KEPT = 20

/** The latest first. `wantedId` is listed even if it bears on no rule. */
export function alterationsIn(
  { translator, ledgers, choices }: Cloud,
  wantedId?: string
): Alteration[] {
  const found: Alteration[] = []
  const add = (id: string, path: string, record?: WriteRecord, document?: Document): void => {
    const last = record?.writes.at(-1)
    if (record && last)
      found.push({ id, path, document, record, last, kept: ledgers?.get(id)?.kept })
  }
  const standIns = new Set(choices.people.standIns?.map(({ documentId }) => documentId))
  for (const { document, written, selection } of translator.rows.values()) {
    // A file that another app let in, and that no rule wants, is no business of this one.
    const { id, path } = document
    const isStray =
      selection.rules.length === 0 &&
      !written?.own.length &&
      !written?.writes.some(({ by }) => by.type === 'recipient') &&
      !ledgers?.get(id)?.kept &&
      !standIns.has(id)
    if (!isStray || id === wantedId) add(id, path, written, document)
  }
  for (const { id, name } of translator.terms.catalog.folder) {
    const { written, document } = translator.folders.get(id) ?? {}
    add(id, name, written, document)
  }
  for (const [id, { path, record, kept }] of ledgers ?? []) {
    // The record of one that she trashed waits unseen, in case she restores it.
    const matters =
      record?.writes.at(-1)?.action === 'delete' || kept !== undefined || standIns.has(id)
    if (matters && !translator.rows.has(id)) add(id, path, record)
  }
  return found.sort((a, b) => b.last.at - a.last.at)
}

/** Undoing must not overwrite what she has saved since. */
export function undoOf({ document, record, last, kept }: Alteration): WriteAction | undefined {
  if (!document) return last.action === 'delete' ? 'delete' : undefined
  if (last.action === 'create' && isTheirs(record, document)) return 'create'
  const isLast = kept && kept.version === (record.own.at(-1) ?? kept).version
  const isUndoable =
    isLast && kept.version !== document.version && hasTheirContent(record, document)
  return isUndoable ? 'update' : undefined
}

/** From now on each counts as her own, and gives whatever the rules make of it. */
export async function keepChanges(stack: Stack, alterations: Alteration[]): Promise<void> {
  await close(stack, alterations, 'kept')
  await record(stack, [eventOf('write-kept', Date.now(), undefined, alterations)])
}

export async function undoChange(stack: Stack, alteration: Alteration): Promise<void> {
  const { id, document, kept, record: seen } = alteration
  const undo = undoOf(alteration)
  checkSeen(alteration, (await fetchLedgers(stack, [id])).get(id))
  if (undo === 'delete') await takeOutOfTrash(stack, id)
  else if (undo === 'create' && document) await trashFile(stack, document)
  else if (undo && document && kept)
    await overwriteFile(stack, document, await fetchKept(stack, id, kept), kept.modifiedAt)
  else throw new NotNow('nothing-to-undo')
  await record(stack, [eventOf('write-undone', Date.now(), undefined, [alteration])])

  // A version that she saved over theirs, a file that they moved or dated, or their sidecar, is still to be reviewed.
  const [file] = await fetchFiles(stack, [id])
  const [own, ...others] = seen.own
  if (
    file?.type === 'document' &&
    file.document.version === own?.version &&
    Math.abs(file.document.modifiedAt - own.modifiedAt) < SECOND_MS &&
    others.length === 0 &&
    !own.place &&
    seen.writes.every(({ sidecar }) => sidecar === undefined)
  )
    await close(stack, [{ ...alteration, document: file.document }], 'undone')
}

async function takeOutOfTrash(stack: Stack, id: string): Promise<void> {
  await restoreFile(stack, id).catch((error: unknown) => {
    throw hasStatus(error, 404) ? new NotNow('document-changed') : error
  })
}

function checkSeen({ record: seen }: Alteration, current: StoredLedger | undefined): void {
  const last = current?.record?.writes.at(-1)
  if (!last) return
  const isUnderway = last.underway && Math.abs(Date.now() - last.at) < UNDERWAY_MS
  const isSeen = seen.writes.some(
    write =>
      (write.stamp === last.stamp && write.underway === last.underway) ||
      (last.action === 'create' && write.version === last.version)
  )
  if (isUnderway === true || !isSeen) throw new ChangedMeanwhile()
}

async function close(
  stack: Stack,
  alterations: Alteration[],
  how: 'kept' | 'undone'
): Promise<void> {
  const byId = new Map(alterations.map(one => [one.id, one]))
  const dropped = new Map<string, KeptVersion | undefined>()
  await updateLedgers(stack, [...byId.keys()], (current, id) => {
    const alteration = byId.get(id)
    if (!alteration) return undefined
    checkSeen(alteration, current)
    dropped.set(id, current?.kept)
    const { path, document, record: seen } = alteration
    // She was shown no effect of what is in a trashed file, so that stays held if it comes back.
    const unshown = current?.record?.writes.filter(({ action }) => action !== 'delete') ?? []
    if (!document && current?.record && unshown.length > 0)
      return { ...current, kept: undefined, record: { ...current.record, writes: unshown } }
    const moves = seen.writes.flatMap(({ moved, reverted, at }) => ((moved ?? reverted) ? at : []))
    const movesSeen = Math.max(current?.movesSeen ?? 0, document?.touch?.at ?? 0, ...moves)
    const undone =
      how === 'undone'
        ? unkeptIn({ ...current, record: seen }).slice(-UNDONE_KEPT)
        : current?.undone?.filter(({ version }) => version !== document?.version)
    return { path, reviewed: document ? stampOf(document) : 'gone', movesSeen, undone }
  })
  await setStandIns(stack, new Map(alterations.map(({ id }) => [id, []])))
  for (const [id, kept] of dropped) if (kept) await dropKept(stack, id, kept.version)
}
