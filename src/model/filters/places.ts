// The conditions on where a document is: `folder` and `path`.
import { type Catalog, type Named, folderKey, labelOf, resolve } from '../catalog'
import { type Document, isBelow } from '../document'
import type { Inspection } from '../inspection'
import type { Reference } from '../policy/policy'
import { compileGlob, foldersNamedBy } from './glob'
import { type Test, type Truth, missing } from './truth'

export function inFolder(folder: Reference, catalog: Catalog, guards: boolean): Test<Inspection> {
  const [found] = resolve(catalog, 'folder', folder)
  if (!found) return () => missing('folder', labelOf(folder), guards)
  const wasInside = (document: Document): Truth => wasIn(document, found) ?? untold(guards)
  if (typeof folder === 'string') {
    const prefix = folderKey(found.name)
    const otherwise = doubtAbout(folder, catalog, guards)
    return ({ document, path }) =>
      (document.wasIn ? wasInside(document) : path.startsWith(prefix)) || otherwise
  }
  // A folder that was picked is that folder alone, not also one whose name differs by case.
  const prefix = found.name.replace(/\/?$/, '/')
  return ({ document }) => (document.wasIn ? wasInside(document) : document.path.startsWith(prefix))
}

export function atPath(glob: string, catalog: Catalog, guards: boolean): Test<Inspection> {
  const fits = compileGlob(glob)
  const paths = foldersNamedBy(glob)
  const folders = paths.flatMap(path => resolve(catalog, 'folder', path))
  const otherwise = paths.map(path => doubtAbout(path, catalog, guards)).find(Boolean) ?? false
  // An earlier path answers only while the folders of the glob have the names that they had then.
  const isOutdated = (document: Document): boolean =>
    folders.some(folder => wasIn(document, folder) !== isBelow(document.path, folder.name))
  return ({ document, names }) =>
    document.wasIn && isOutdated(document) ? untold(guards) : fits(names) || otherwise
}

function wasIn(document: Document, { id, name }: Named): boolean | undefined {
  return name === '/' || document.wasIn?.[id]
}

/** An earlier place, like an earlier version, can be asked nothing new. */
function untold(guards: boolean): Truth {
  return guards && { cause: { type: 'unread' }, holds: true }
}

/** What a guard makes of a document outside this path, if the folder that she meant may be elsewhere. */
function doubtAbout(path: string, catalog: Catalog, guards: boolean): Truth {
  const found = resolve(catalog, 'folder', path)
  if (found.length === 0) return missing('folder', path, guards)
  const isTheirs = found.every(({ id }) => catalog.placed?.includes(id))
  return guards && isTheirs && { cause: { type: 'placed', name: path }, holds: true }
}
