// The reference monitor's decision. It reads no listing and no stored verdict: each document is put
// through the model again, as it is now, and is delivered only if `allowed` says so.
import { fetchAllowances } from '../cozy/choices/allowances'
import { fetchLedgers } from '../cozy/choices/ledgers'
import { fetchApprovals } from '../cozy/choices/read'
import { foldersIn } from '../cozy/file-entry'
import { type Thumbnails, fetchFiles } from '../cozy/files'
import { fetchPlacings } from '../cozy/placings'
import { allFolders } from '../cozy/queries'
import { fetchReverts } from '../cozy/reverts'
import type { Stack } from '../cozy/stack'
import { closedSurroundings, fetchSurroundings } from '../cozy/surroundings'
import { fetchRows } from '../cozy/tables/rows'
import { Acl } from '../model/acl'
import { Audience } from '../model/audience'
import { type Catalog, resolve } from '../model/catalog'
import { decisionsFrom, indexExceptions } from '../model/decisions'
import type { Right } from '../model/derived/recipe'
import type { Document } from '../model/document'
import { entriesOf } from '../model/entries'
import { folderReferences, namedFolders } from '../model/policy/references'
import { type Row, tabulate } from '../model/row'
import { same } from '../model/same'
import { withAllowance } from '../model/sealed'
import { createSelector } from '../model/selection'
import { pairSidecars } from '../model/sidecar'
import type { Terms } from '../model/terms'
import { recordOfFolder, withPlaced } from '../model/writes/arrivals'
import { folderDocument } from '../model/writes/folders'
import { shiftsBetween } from '../model/writes/mover'
import { needsSurroundings, recordOf, witnessOf } from '../model/writes/notice'
import type { WriteRecord } from '../model/writes/record'
import { judgeDerived } from './judge-derived'
import { Overtaken, hasMovedOn } from './overtaken'
import type { Present } from './present'

export interface Judgement {
  allowed: { document: Document; thumbnails?: Thumbnails; envelope?: string }[]
  /** Changed since it was last read, so nobody can tell yet. */
  waiting: string[]
  /** Allowed, but sealed, and the token has wrapped no key for this subject. */
  locked: string[]
  refused: string[]
  /** Those that the subject may update. */
  writable: Set<string>
}

/** One document or folder as it is now, with what one subject may do with it. */
export interface Examined {
  row: Row
  thumbnails?: Thumbnails
  /** The key of a sealed document, wrapped for that subject. */
  envelope?: string
  allows: (action: Right) => boolean
  terms: Terms
}

export async function judge(
  stack: Stack,
  present: Present,
  subjectId: string,
  ids: string[],
  now: number
): Promise<Judgement> {
  const examined = await examine(stack, present, subjectId, ids, now)
  const documents = [...examined.values()].map(({ row }) => row.document)
  const sourcesOf = (sourceIds: string[]): ReturnType<typeof examine> =>
    examine(stack, present, subjectId, sourceIds, now)
  const verdicts = await judgeDerived(stack, documents, sourcesOf, now)
  const judgement: Judgement = {
    allowed: [],
    waiting: [],
    locked: [],
    refused: [],
    writable: new Set()
  }
  for (const id of ids) {
    const { row, thumbnails, envelope, allows } = examined.get(id) ?? {}
    if (row && (allows?.('read') || verdicts.get(id) === 'allowed')) {
      if (row.document.sealed && !envelope) judgement.locked.push(id)
      else judgement.allowed.push({ document: row.document, thumbnails, envelope })
    } else if (row?.selection.questions || verdicts.get(id) === 'waiting')
      judgement.waiting.push(id)
    else judgement.refused.push(id)
    if (allows?.('update')) judgement.writable.add(id)
  }
  return judgement
}

/** By id. What is gone is left out. Throws Overtaken unless all that it read held at one instant. */
export async function examine(
  stack: Stack,
  present: Present,
  subjectId: string,
  ids: string[],
  now: number
): Promise<Map<string, Examined>> {
  const catalog = await presentCatalog(stack, present)
  const [files, rows, approvals, placings] = await Promise.all([
    fetchFiles(stack, ids),
    fetchRows(stack, ids),
    fetchApprovals(stack, ids),
    fetchPlacings(stack, catalog.folder, present.seen)
  ])
  const exceptionsOf = indexExceptions(present.choices.exceptions)

  // Names come from a photo's sidecar too, so that must also be as it was read.
  const sidecarIds = [...rows.values()].flatMap(row => row.document.sidecar?.id ?? [])
  const sidecars = sidecarIds.length > 0 ? await fetchFiles(stack, sidecarIds) : []
  const paired = pairSidecars(
    sidecars.flatMap(file => (file.type === 'document' ? file.document : []))
  )

  // Read after the files, since a record is written before the content that it is about.
  const ledgers = await fetchLedgers(stack, [
    ...new Set([...ids, ...catalog.folder.map(({ id }) => id)])
  ])
  const folderRecord = (id: string): WriteRecord | undefined =>
    recordOfFolder(ledgers.get(id), placings.get(id), approvals.get(id))
  const terms = { ...present.terms, catalog: withPlaced(catalog, folderRecord), now }
  const select = createSelector(terms)
  const audiences = [terms.directory, present.former ?? []]
    .flat()
    .map(directory => new Audience({ ...terms, directory }, subjectId))

  const folders = present.seen.catalog.folder
  const shifts = shiftsBetween(folders, catalog.folder)
  const documents = files.flatMap(file => (file.type === 'document' ? file.document : []))
  const sealedIds = documents.filter(({ sealed }) => sealed).map(({ id }) => id)
  const allowances = await fetchAllowances(stack, sealedIds)
  const doubtful = documents.filter(one => needsSurroundings(one, rows.get(one.id), shifts))
  const around =
    doubtful.length > 0 ? await fetchSurroundings(stack, doubtful) : closedSurroundings(stack)
  const reverts = await fetchReverts(
    stack,
    doubtful.map(document => ({ document, seen: rows.get(document.id)?.document })),
    around
  )
  const noticing = {
    surroundings: { ...around, shifts, reverts },
    witness: witnessOf(terms, { folders, shifts })
  }

  const [hasMoved, latest] = await Promise.all([
    hasMovedOn(stack, present, subjectId, ids),
    presentCatalog(stack, present)
  ])
  if (hasMoved || !same(catalog.folder, latest.folder)) throw new Overtaken()

  const examined = new Map<string, Examined>()
  for (const file of files) {
    if (file.type !== 'document' && file.type !== 'folder') continue
    const { id, thumbnails } = file
    const document = file.type === 'folder' ? folderDocument(file.folder) : paired(file.document)
    const decisions = decisionsFrom(approvals.get(id) ?? [], exceptionsOf(document))
    const known = document.sealed
      ? withAllowance(document, allowances.get(id))
      : { document, reading: rows.get(id)?.reading }
    const source = { ...known, decisions }
    const written = document.isFolder
      ? folderRecord(id)
      : recordOf(source, ledgers.get(id), rows.get(id), noticing)
    const row = tabulate({ ...source, written }, select)
    const acls = audiences.map(audience => new Acl(entriesOf(row, audience)))
    examined.set(id, {
      row,
      thumbnails,
      envelope: allowances.get(id)?.envelopes[subjectId],
      terms,
      allows: action => acls.every(acl => acl.allowed(subjectId, id, action))
    })
  }
  return examined
}

/** It must find each folder that a pass would: a missing one holds, and an acceptance lifts a hold. */
async function presentCatalog(stack: Stack, { terms }: Present): Promise<Catalog> {
  const references = folderReferences(terms.policy)
  const picked = references.filter(one => typeof one !== 'string')
  const ids = new Set([...terms.catalog.folder, ...picked].map(({ id }) => id))
  const catalog = { ...terms.catalog, folder: foldersIn(await fetchFiles(stack, [...ids])) }
  const paths = references.filter(one => typeof one === 'string')
  if (paths.every(path => resolve(catalog, 'folder', path).length > 0)) return catalog

  // The policy's paths ignore case and the Cozy's lookup by path does not, so the folders are listed.
  const others = (await allFolders(stack)).filter(({ id }) => !ids.has(id))
  return { ...catalog, folder: [...catalog.folder, ...namedFolders(terms.policy, others)] }
}
