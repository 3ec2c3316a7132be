// What the owner's page must know to recognise others' writes that no pass has recorded yet.
import type { FileEntry } from '../cozy/file-entry'
import type { Stack } from '../cozy/stack'
import { closedSurroundings, doubtfulFolders, fetchSurroundings } from '../cozy/surroundings'
import { fetchHeader } from '../cozy/tables/header'
import { type Committed, fetchCommitted } from '../cozy/tables/terms'
import type { Policy } from '../model/policy/policy'
import { namedFolders } from '../model/policy/references'
import { same } from '../model/same'
import { arrivalsAmong, placingOf } from '../model/writes/arrivals'
import { shiftsBetween } from '../model/writes/mover'
import type { Surroundings } from '../model/writes/outsider'
import type { Write } from '../model/writes/record'

export type FolderEntry = Extract<FileEntry, { type: 'folder' }>

export interface Outsiders {
  surroundings: Surroundings
  /** Read only if someone else can write somewhere, or may have made a folder that the policy names. */
  committed?: Committed
}

/** Brings what was known up to date with these changes of files. */
export async function followOutsiders(
  stack: Stack,
  entries: FileEntry[],
  policy: Policy,
  known: Outsiders = { surroundings: closedSurroundings(stack) }
): Promise<Outsiders> {
  // Any change may be someone else's: a version that is put back bears the owner's credit.
  const around = entries.length > 0 ? await fetchSurroundings(stack) : known.surroundings
  const changed = new Set(entries.map(({ id }) => id))
  const folders = [
    ...(known.surroundings.folders ?? []).filter(({ id }) => !changed.has(id)),
    ...doubtfulFolders(entries, around.home)
  ]
  const surroundings = { ...around, folders }
  const byPath = entries.flatMap(one => (one.type === 'folder' && one.isByPath ? one.folder : []))
  if (!known.committed && around.openings.length + namedFolders(policy, byPath).length === 0)
    return { surroundings }
  const isCurrent =
    known.committed && same((await fetchHeader(stack)).terms, known.committed.header.terms)
  return { surroundings, committed: isCurrent ? known.committed : await fetchCommitted(stack) }
}

/** How the folders that the policy names have moved since the last pass, and which of them others placed. */
export function folderMoves(
  { surroundings, committed }: Outsiders,
  entries: ReadonlyMap<string, FolderEntry>
): Pick<Surroundings, 'shifts'> & { placings: Map<string, Write> } {
  const placings = new Map<string, Write>()
  if (!committed) return { placings }
  const folders = [...entries.values()].map(({ folder }) => folder)
  for (const folder of arrivalsAmong(folders, committed.terms)) {
    const facts = entries.get(folder.id)
    const placing = facts && placingOf(facts, committed.terms, surroundings)
    if (placing) placings.set(folder.id, placing)
  }
  return { placings, shifts: shiftsBetween(committed.terms.catalog.folder, folders) }
}
