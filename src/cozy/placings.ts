import type { Named } from '../model/catalog'
import {
  type FolderFacts,
  type SeenTerms,
  arrivalsAmong,
  placingOf
} from '../model/writes/arrivals'
import { folderDocument } from '../model/writes/folders'
import type { Write } from '../model/writes/record'
import { fetchFiles } from './files'
import type { Stack } from './stack'
import { fetchSurroundings } from './surroundings'

/** By id: how those of these folders that the last pass did not see there came, if not by their owner. */
export async function fetchPlacings(
  stack: Stack,
  folders: Named[],
  seen: SeenTerms
): Promise<Map<string, Write>> {
  const arrivals = arrivalsAmong(folders, seen)
  if (arrivals.length === 0) return new Map()
  const [entries, surroundings] = await Promise.all([
    fetchFiles(
      stack,
      arrivals.map(({ id }) => id)
    ),
    fetchSurroundings(stack, arrivals.map(folderDocument))
  ])
  return new Map(
    arrivals.flatMap((folder, at): [string, Write][] => {
      const entry = entries[at]
      // One that has just gone to the trash no longer says who put it there.
      const facts: FolderFacts =
        entry?.type === 'folder' ? entry : { folder, lastAct: { at: Date.now() }, isByPath: true }
      const placing = placingOf(facts, seen, surroundings)
      return placing ? [[folder.id, placing]] : []
    })
  )
}
