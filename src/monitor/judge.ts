// The reference monitor's decision. It reads no listing and no stored verdict: each document is put
// through the model again, as it is now, and is delivered only if `allowed` says so.
import { inParallel } from '../cozy/batches'
import { fetchAllowances } from '../cozy/choices/allowances'
import { fetchApprovals } from '../cozy/choices/read'
import { type FetchedFile, type Thumbnails, fetchByPath, fetchFiles } from '../cozy/files'
import type { Stack } from '../cozy/stack'
import { fetchRows } from '../cozy/tables/rows'
import { Acl } from '../model/acl'
import { Audience } from '../model/audience'
import { type Catalog, type Named, resolve } from '../model/catalog'
import { decisionsFrom, indexExceptions } from '../model/decisions'
import type { Document } from '../model/document'
import { entriesOf } from '../model/entries'
import { folderReferences } from '../model/policy/references'
import { tabulate } from '../model/row'
import { withAllowance } from '../model/sealed'
import { createSelector } from '../model/selection'
import { pairSidecars } from '../model/sidecar'
import type { Present } from './present'

export interface Judgement {
  allowed: { document: Document; thumbnails?: Thumbnails; envelope?: string }[]
  /** Changed since it was last read, so nobody can tell yet. */
  waiting: string[]
  /** Allowed, but sealed, and the token has wrapped no key for this subject. */
  locked: string[]
  refused: string[]
}

export async function judge(
  stack: Stack,
  present: Present,
  subjectId: string,
  ids: string[],
  now: number
): Promise<Judgement> {
  const [files, rows, approvals] = await Promise.all([
    fetchFiles(stack, ids),
    fetchRows(stack, ids),
    fetchApprovals(stack, ids)
  ])
  const terms = { ...present.terms, catalog: await presentCatalog(stack, present), now }
  const select = createSelector(terms)
  const audience = new Audience(terms, subjectId)
  const exceptionsOf = indexExceptions(present.choices.exceptions)

  // Names come from a photo's sidecar too, so that must also be as it was read.
  const sidecarIds = [...rows.values()].flatMap(row => row.document.sidecar?.id ?? [])
  const sidecars = sidecarIds.length > 0 ? await fetchFiles(stack, sidecarIds) : []
  const paired = pairSidecars(
    sidecars.flatMap(file => (file.type === 'document' ? file.document : []))
  )

  const sealedIds = files
    .filter(file => file.type === 'document' && file.document.sealed)
    .map(({ id }) => id)
  const allowances = await fetchAllowances(stack, sealedIds)

  const judgement: Judgement = { allowed: [], waiting: [], locked: [], refused: [] }
  for (const file of files) {
    if (file.type !== 'document') {
      judgement.refused.push(file.id)
      continue
    }
    const { id, document, thumbnails } = file
    const decisions = decisionsFrom(approvals.get(id) ?? [], exceptionsOf(document))
    const source = document.sealed
      ? withAllowance(document, allowances.get(id))
      : { document: paired(document), reading: rows.get(id)?.reading }
    const row = tabulate({ ...source, decisions }, select)
    const envelope = allowances.get(id)?.envelopes[subjectId]

    if (!new Acl(entriesOf(row, audience)).allowed(subjectId, id, 'read')) {
      judgement[row.selection.questions ? 'waiting' : 'refused'].push(id)
    } else if (document.sealed && !envelope) judgement.locked.push(id)
    else judgement.allowed.push({ document, thumbnails, envelope })
  }
  return judgement
}

/** A folder that cannot be found here counts as missing, which never grants and always holds. */
async function presentCatalog(stack: Stack, { terms }: Present): Promise<Catalog> {
  const foldersIn = (files: (FetchedFile | undefined)[]): Named[] =>
    files.flatMap(file => (file?.type === 'folder' ? file.folder : []))
  const references = folderReferences(terms.policy)
  const ids = [...terms.catalog.folder, ...references.filter(one => typeof one !== 'string')].map(
    ({ id }) => id
  )
  const catalog = {
    ...terms.catalog,
    folder: foldersIn(await fetchFiles(stack, [...new Set(ids)]))
  }

  const paths = references
    .filter(one => typeof one === 'string')
    .filter(path => resolve(catalog, 'folder', path).length === 0)
  const found = await inParallel(new Set(paths), path =>
    fetchByPath(stack, `/${path}`.replace(/\/+/g, '/'))
  )
  return { ...catalog, folder: [...catalog.folder, ...foldersIn(found)] }
}
