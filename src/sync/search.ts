// The feeds tell of files that changed. A rule that changed has to go and look for its files.
import { inParallel } from '../cozy/batches'
import { START } from '../cozy/data'
import type { FileEntry } from '../cozy/file-entry'
import { allFileChanges, fetchFiles } from '../cozy/files'
import { allFolders, childrenOf, idsInAlbum } from '../cozy/queries'
import type { Stack } from '../cozy/stack'
import type { Committed } from '../cozy/tables/terms'
import { type Catalog, folderKey, resolve } from '../model/catalog'
import type { Policy, Rule } from '../model/policy/policy'
import { referencesOf } from '../model/policy/references'
import { scopeOfAll } from '../model/policy/scope'
import { same } from '../model/same'

/** Past this many, one read of the whole feed is quicker than a query for each. */
const MANY_FOLDERS = 200

export async function searchNewRules(
  stack: Stack,
  committed: Committed,
  policy: Policy,
  catalog: Catalog,
  now: number
): Promise<FileEntry[]> {
  // A cycle that died may have deleted rows under a policy that has since been put back.
  const mayLackRows = committed.header.writing || now < committed.header.now
  const rules = policy.rules.filter(
    rule => !rule.paused && (mayLackRows || !isTranslated(rule, committed.terms, catalog))
  )
  const scope = scopeOfAll(rules.map(({ documents }) => documents))
  const everything = async (): Promise<FileEntry[]> => (await allFileChanges(stack, START)).entries
  if (!scope) return everything()

  const tops = scope.folders.flatMap(folder => resolve(catalog, 'folder', folder))
  const folders = (tops.length > 0 ? await allFolders(stack) : []).filter(({ name }) =>
    tops.some(top => folderKey(name).startsWith(folderKey(top.name)))
  )
  if (folders.length > MANY_FOLDERS) return everything()

  const albums = new Set(scope.albums.flatMap(album => resolve(catalog, 'album', album)))
  const inAlbums = await inParallel(albums, ({ id }) => idsInAlbum(stack, id))
  const inFolders = await inParallel(folders, ({ id }) => childrenOf(stack, id))
  const named = await fetchFiles(stack, [...new Set([...scope.ids, ...inAlbums.flat()])])
  return [...inFolders.flat(), ...named]
}

/** Whether every document that the rule can select has a row already. */
function isTranslated(rule: Rule, terms: Committed['terms'], catalog: Catalog): boolean {
  return (
    terms.policy.rules.some(old => !old.paused && same(old.documents, rule.documents)) &&
    referencesOf(rule).every(
      ({ referent, reference }) =>
        referent === 'group' ||
        same(resolve(terms.catalog, referent, reference), resolve(catalog, referent, reference))
    )
  )
}
