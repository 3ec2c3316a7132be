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
    const answer = answerBy([folder], catalog, guards)
    return ({ document, path }) =>
      answer(document, document.wasIn ? wasInside(document) : path.startsWith(prefix))
  }
  // A folder that was picked is that folder alone, not also one whose name differs by case.
  const prefix = found.name.replace(/\/?$/, '/')
  return ({ document }) => (document.wasIn ? wasInside(document) : document.path.startsWith(prefix))
}

export function atPath(glob: string, catalog: Catalog, guards: boolean): Test<Inspection> {
  const fits = compileGlob(glob)
  const paths = foldersNamedBy(glob)
  const folders = paths.flatMap(path => resolve(catalog, 'folder', path))
  const answer = answerBy(paths, catalog, guards)
  // An earlier path answers only while the folders of the glob have the names that they had then.
  const isOutdated = (document: Document): boolean =>
    folders.some(folder => wasIn(document, folder) !== isBelow(document.path, folder.name))
  return ({ document, names }) =>
    document.wasIn && isOutdated(document) ? untold(guards) : answer(document, fits(names))
}

function wasIn(document: Document, { id, name }: Named): boolean | undefined {
  return name === '/' || document.wasIn?.[id]
}

/** An earlier place, like an earlier version, can be asked nothing new. */
function untold(guards: boolean): Truth {
  return guards && { cause: { type: 'unread' }, holds: true }
}

/**
 * A path may not lead to the folder that she meant: there may be none, or one that someone else put
 * there. A guard then doubts what is outside it, and a rule doubts what is inside.
 */
function answerBy(
  paths: string[],
  catalog: Catalog,
  guards: boolean
): (document: Document, isInside: Truth) => Truth {
  const isPlaced = ({ id }: Named): boolean => catalog.placed?.includes(id) ?? false
  const doubtOf = (name: string): Truth => ({ cause: { type: 'placed', name }, holds: true })
  if (guards) {
    const doubts = paths.map(path => {
      const found = resolve(catalog, 'folder', path)
      if (found.length === 0) return missing('folder', path, guards)
      return found.every(isPlaced) && doubtOf(path)
    })
    const otherwise = doubts.find(Boolean) ?? false
    return (_, isInside) => isInside || otherwise
  }
  const placed = paths.flatMap(path => resolve(catalog, 'folder', path)).filter(isPlaced)
  return ({ path }, isInside) => {
    const folder = isInside === true && placed.find(({ name }) => isBelow(path, name))
    return folder ? doubtOf(folder.name) : isInside
  }
}
