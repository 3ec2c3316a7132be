// Beside step 2: what others wrote. A write that only the file's facts show is recorded here, before
// any row is stored, so that the owner's next save does not wipe out the trace of it.
import {
  type StoredLedger,
  fetchLedgers,
  setStandIns,
  updateLedgers
} from '../cozy/choices/ledgers'
import { fetchGeneralChoices } from '../cozy/choices/read'
import { eventOf, record } from '../cozy/history'
import { fetchReverts } from '../cozy/reverts'
import type { Stack } from '../cozy/stack'
import { closedSurroundings, fetchSurroundings, fetchTrashers } from '../cozy/surroundings'
import type { RowChange, StoredRow } from '../cozy/tables/rows'
import type { Committed } from '../cozy/tables/terms'
import { NO_DECISIONS } from '../model/decisions'
import type { Document } from '../model/document'
import { isWorthKeeping, profilesIn, tabulate } from '../model/row'
import { same } from '../model/same'
import type { Selector } from '../model/selection'
import { isSidecar } from '../model/sidecar'
import type { Terms } from '../model/terms'
import { copyFinder, mayBeCopy } from '../model/writes/copies'
import { shiftsBetween } from '../model/writes/mover'
import { noteWrite } from '../model/writes/note'
import {
  type Witness,
  isKnown,
  needsSurroundings,
  rowBefore,
  unrecordedWrite,
  witnessOf
} from '../model/writes/notice'
import { type Surroundings, isInSharing } from '../model/writes/outsider'
import type { Write, Writer } from '../model/writes/record'
import type { Changes } from './changes'
import { originalsOf } from './originals'
import type { Worktable } from './worktable'

type Ledgers = Map<string, StoredLedger>
/** With the document as it is now, unless it is gone. */
type InHand = RowChange & { document?: Document }

const live = (row: StoredRow | undefined): StoredRow | undefined => (row?.trashed ? undefined : row)

const saysWho = (row: StoredRow): boolean => isSidecar(row.document) || profilesIn(row).length > 0

/**
 * Records the writes that the rows in hand show, and gives each row its record.
 * Gives, by document id, the ledgers that are to be indexed: all of them if `afresh`.
 */
export async function noteWrites(
  stack: Stack,
  table: Worktable,
  changes: Changes,
  { terms: committed, header }: Committed,
  { afresh, ...selecting }: Omit<Terms, 'directory'> & { afresh: boolean },
  select: Selector
): Promise<[string, StoredLedger][]> {
  const terms = { ...committed, ...selecting }
  const shifts = shiftsBetween(committed.catalog.folder, terms.catalog.folder)
  // After a cycle that died, a row may have either path of a folder that has moved.
  const folders = committed.catalog.folder.filter(
    ({ name }) => !header.writing || !shifts.some(({ from }) => from === name)
  )
  const witness = witnessOf(terms, { folders, shifts })
  // A file that no rule selects is looked at too: by the time one does, the trace may be gone.
  const inHand = table.all().map((row): InHand => {
    const file = changes.files.get(row.id)
    const unselected = file?.type === 'document' ? file.document : undefined
    return { ...row, document: live(row.after)?.document ?? unselected }
  })
  const doubtful = inHand.flatMap(({ document, before }) =>
    document && needsSurroundings(document, before, shifts) ? document : []
  )
  // Removing a document widens nothing, unless it said who someone is.
  const removed = inHand.flatMap(({ id, before, document }) => {
    const [was, file] = [live(before), changes.files.get(id)]
    return !document && was && file && saysWho(was) ? { was: was.document, file } : []
  })
  const vanished = removed.flatMap(({ was, file }) => (file.type === 'destroyed' ? was : []))
  const uploads = inHand.filter(
    ({ document, before }) => document && mayBeCopy(document, before?.document)
  )
  const [around, originals] = await Promise.all([
    doubtful.length + vanished.length > 0
      ? fetchSurroundings(stack, doubtful)
      : closedSurroundings(stack),
    afresh
      ? []
      : originalsOf(
          stack,
          uploads.flatMap(({ document }) => document ?? [])
        )
  ])
  // The trace of a revert lasts, so a file that no rule selects can wait until one does.
  const selected = inHand.flatMap(({ document, before, after }) =>
    document && (live(before) ?? live(after)) ? { document, seen: before?.document } : []
  )
  const surroundings = { ...around, shifts, reverts: await fetchReverts(stack, selected, around) }
  const rows = inHand.filter(
    ({ before, after, document }) =>
      live(before) ??
      live(after) ??
      (document && unrecordedWrite(document, undefined, before, surroundings))
  )
  const decided = new Set(changes.decidedIds)
  const ledgers = await fetchLedgers(
    stack,
    afresh ? undefined : [...new Set([...rows.map(({ id }) => id), ...decided, ...originals])]
  )

  const trashers = await fetchTrashers(
    stack,
    removed.map(({ file }) => file)
  )
  for (const document of vanished)
    if (isInSharing(document, surroundings)) trashers.set(document.id, { type: 'link' })

  const note = async (among: InHand[], find: (row: InHand) => Write | undefined): Promise<void> => {
    const found = among.flatMap(row => {
      const write = find(row)
      return write ? { ...row, write } : []
    })
    if (found.length > 0) await store(stack, found, ledgers, witness, terms.now)
  }
  await note(rows, row => writeToFile(row, ledgers, trashers, surroundings, terms.now))
  const copyIn = copyFinder(ledgers)
  await note(uploads, ({ document }) => document && copyIn(document))
  await note(rows, row => writeToSidecar(row, ledgers))

  // A stand-in is stored before its record, so this finds one for each record that was just read.
  if (rows.some(({ id, before }) => ledgers.get(id)?.record && before?.selection.describes)) {
    const { standIns } = (await fetchGeneralChoices(stack)).people
    changes.choices.people = { ...changes.choices.people, standIns }
  }

  for (const { id, after } of rows) {
    const written = ledgers.get(id)?.record
    if (!after || after.trashed) continue
    const row = same(written, after.written) ? after : tabulate({ ...after, written }, select)
    table.set(id, isWorthKeeping(row) ? row : undefined)
  }
  return [...ledgers].filter(([id]) => afresh || decided.has(id))
}

function writeToFile(
  { id, before, document }: InHand,
  ledgers: Ledgers,
  trashers: Map<string, Writer>,
  surroundings: Surroundings,
  now: number
): Write | undefined {
  if (document) return unrecordedWrite(document, ledgers.get(id), before, surroundings)
  const [was, by] = [live(before), trashers.get(id)]
  if (!was || !by) return undefined
  const { version } = was.document
  return { action: 'delete', by, at: now, version, stamp: `trashed ${was.rev ?? ''}` }
}

/** Whoever writes a sidecar says who is in the photo. */
function writeToSidecar({ before, after }: RowChange, ledgers: Ledgers): Write | undefined {
  const [was, is] = [live(before)?.document, live(after)?.document]
  if (!is || same(was?.sidecar, is.sidecar)) return undefined
  const lastTo = (sidecar?: { id: string }): Write | undefined =>
    sidecar && ledgers.get(sidecar.id)?.record?.writes.at(-1)
  const last = lastTo(was?.sidecar)
  const isMovedAway = last?.moved === true && was?.sidecar?.id !== is.sidecar?.id
  const removal = isMovedAway || last?.action === 'delete' ? last : undefined
  const write = lastTo(is.sidecar) ?? removal
  if (!write) return undefined
  const sidecar = write === removal ? (is.sidecar?.version ?? '') : write.version
  const stamp = `sidecar ${write.at} ${sidecar}`
  return { action: 'update', by: write.by, at: write.at, version: is.version, sidecar, stamp }
}

async function store(
  stack: Stack,
  found: (InHand & { write: Write })[],
  ledgers: Ledgers,
  witness: Witness,
  now: number
): Promise<void> {
  const described = found.flatMap(({ id, before }) => {
    const profiles = before ? profilesIn(before).map(({ profile }) => profile) : []
    return profiles.length > 0 ? [[id, profiles] as const] : []
  })
  await setStandIns(stack, new Map(described), { wake: false })

  const byId = new Map(found.map(one => [one.id, one]))
  const noticed = new Map<string, Document>()
  const change = (current: StoredLedger | undefined, id: string): StoredLedger | undefined => {
    const { before, after, document, write } = byId.get(id) ?? {}
    const row = live(after) ?? live(before)
    const { path } = document ?? row?.document ?? {}
    if (current) ledgers.set(id, current)
    noticed.delete(id)
    if (!path || !write || isKnown(write, current)) return undefined
    if (write.action === 'create' && (current?.record ?? current?.reviewed)) return undefined

    const earlier = write.action === 'create' ? undefined : rowBefore(before, current)
    const stood = witness(earlier, row?.decisions ?? NO_DECISIONS)
    const noted = noteWrite(current?.record, stood, write, document)
    const next = { ...current, path, record: noted }
    ledgers.set(id, next)
    const named = write.copied
      ? document
      : row && write.by.type !== 'recipient' && (document ?? row.document)
    if (named) noticed.set(id, named)
    return next
  }
  await updateLedgers(stack, [...byId.keys()], change, { wake: false })
  const type = found.some(({ write }) => write.copied) ? 'copy-held' : 'written-elsewhere'
  if (noticed.size > 0) await record(stack, [eventOf(type, now, undefined, [...noticed.values()])])
}
