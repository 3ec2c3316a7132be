// Before step 2: the folders that the policy names, on which the filters depend.
import { fetchLedgers, updateLedgers } from '../cozy/choices/ledgers'
import { fetchApprovals } from '../cozy/choices/read'
import { eventOf, record } from '../cozy/history'
import { fetchPlacings } from '../cozy/placings'
import type { Stack } from '../cozy/stack'
import type { Committed } from '../cozy/tables/terms'
import type { Catalog, Named } from '../model/catalog'
import { same } from '../model/same'
import { type SeenTerms, recordOfFolder, withPlaced } from '../model/writes/arrivals'
import { folderDocument, foldersToOpen } from '../model/writes/folders'
import type { Changes } from './changes'

/** A folder that a rule opens has a row, as a document does. */
export function addOpenFolders({ files, choices, catalog }: Changes): void {
  for (const folder of foldersToOpen(choices.policy, catalog))
    files.set(folder.id, { id: folder.id, type: 'document', document: folderDocument(folder) })
}

/** Records the folders that someone else has just placed. Gives the catalog with all that await her. */
export async function notePlacings(
  stack: Stack,
  { terms, header }: Committed,
  { catalog, decidedIds }: Changes,
  now: number
): Promise<Catalog> {
  const ids = catalog.folder.map(({ id }) => id)
  const isAsSeen =
    !header.writing &&
    same(catalog.folder, terms.catalog.folder) &&
    !decidedIds.some(id => ids.includes(id))
  if (isAsSeen) return { ...catalog, placed: terms.catalog.placed }

  await storePlacings(stack, catalog.folder, terms, now)
  const ledgers = await fetchLedgers(stack, ids)
  return withPlaced(catalog, id => ledgers.get(id)?.record)
}

async function storePlacings(
  stack: Stack,
  named: Named[],
  seen: SeenTerms,
  now: number
): Promise<void> {
  const placings = await fetchPlacings(stack, named, seen)
  if (placings.size === 0) return
  const approvals = await fetchApprovals(stack, [...placings.keys()])
  const paths = new Map(named.map(({ id, name }) => [id, name]))
  const noticed = new Set<string>()
  await updateLedgers(
    stack,
    [...placings.keys()],
    (current, id) => {
      const next = recordOfFolder(current, placings.get(id), approvals.get(id))
      if (next === current?.record) return undefined
      noticed.add(id)
      return { ...current, path: paths.get(id) ?? '', record: next }
    },
    { wake: false }
  )
  const folders = named.filter(({ id }) => noticed.has(id)).map(folderDocument)
  if (folders.length > 0)
    await record(stack, [eventOf('written-elsewhere', now, undefined, folders)])
}
