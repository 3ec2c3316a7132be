// When a member of a sharing changes a file, or takes a name, at the same time as the owner, the Cozy
// sets hers aside as "name (2)". Only that number tells it from her own doing, and what she had ruled
// or decided of the first name does not follow it.
import { type Document, nameOf } from '../document'
import { lastChangeOf } from './mover'
import type { Ledger } from './notice'
import { type Surroundings, openingsOn } from './outsider'
import type { Write } from './record'

const NUMBERED = / \(([2-9]|[1-9]\d+)\)(\.[^.]*)?$/

export function conflictOf(
  document: Document,
  ledger: Ledger | undefined,
  seen: Document | undefined,
  surroundings: Surroundings
): Write | undefined {
  const name = nameOf(document.path)
  const isFamiliar = seen ? nameOf(seen.path) === name : ledger !== undefined
  if (isFamiliar || !NUMBERED.test(name)) return undefined
  const at = lastChangeOf(document)
  if (!openingsOn(document, surroundings).some(one => one.isSharing && one.since <= at))
    return undefined
  const facts = { at, version: document.version, stamp: `conflict ${at}` }
  return { ...facts, action: 'update', by: { type: 'link' }, moved: true, conflict: true }
}
