// Recognises a rename, a move or a change of tags, albums or date that someone else made.
import type { Named } from '../catalog'
import { type Document, isBelow } from '../document'
import { same } from '../same'
import type { Act, Surroundings } from './outsider'
import type { Writer } from './record'

/** A folder's last change. It moves all that is below it, and leaves no trace on those files. */
export interface FolderTouch {
  id: string
  path: string
  touch: Act
}

/** The two paths of a folder that the policy names, and that has moved since the rows were stored. */
export interface Shift {
  from: string
  to: string
}

export interface Move {
  by: Writer
  at: number
}

/** Within this time of a sharing's start, it is the Cozy that marks what is shared. */
const MARKING_MS = 10_000
/** A change made on another Cozy bears that Cozy's date, and may arrive this much later. */
const TRAVEL_MS = 10 * 60_000

export function mayBeOutsiders({ host, unsigned }: Act, home: string): boolean {
  return unsigned ?? (host !== undefined && host !== home)
}

export function lastChangeOf({ upload, touch }: Document): number {
  return (touch ?? upload)?.at ?? 0
}

export function shiftsBetween(before: Named[], after: Named[]): Shift[] {
  const present = new Map(after.map(({ id, name }) => [id, name]))
  return before.flatMap(({ id, name: from }) => {
    const to = present.get(id) ?? from
    return to === from ? [] : { from, to }
  })
}

/** Whether what has kept this path has nonetheless entered or left one of those folders. */
export function isDisplaced(path: string, shifts: Shift[] = []): boolean {
  return shifts.some(({ from, to }) => isBelow(path, from) !== isBelow(path, to))
}

/** Whether no filter could tell the two apart without opening them. */
export function isSamePlace(
  document: Document,
  seen: Document | undefined,
  shifts: Shift[] | undefined
): boolean {
  const factsOf = (one: Document): unknown => [one.path, one.tags, one.albumIds, one.modifiedAt]
  return (
    seen !== undefined && same(factsOf(document), factsOf(seen)) && !isDisplaced(seen.path, shifts)
  )
}

/** The latest move by someone else that may have put the document where it is, since it was `seen`. */
export function moveOf(
  document: Document,
  surroundings: Surroundings,
  seen?: Document
): Move | undefined {
  const { id, path, upload, touch } = document
  if (!upload || isSamePlace(document, seen, surroundings.shifts)) return undefined
  const changedAt = lastChangeOf(document)
  // If the file itself is as it was seen, its last change cannot be what moved it.
  const isUntouched = seen && changedAt === lastChangeOf(seen)
  const lag = isUntouched && surroundings.openings.some(one => one.isSharing) ? TRAVEL_MS : 0
  const touches = [
    ...(touch && touch.at !== seen?.touch?.at ? [{ id, touch }] : []),
    ...(surroundings.folders ?? []).filter(
      folder => folder.touch.at > changedAt - lag && path.startsWith(`${folder.path}/`)
    )
  ]
  return touches
    .flatMap(one => {
      const by = toucherOf(one.id, one.touch, surroundings)
      return by ? { by, at: one.touch.at } : []
    })
    .sort((a, b) => b.at - a.at)[0]
}

/** A file can be moved out of the place that was opened, so an opening anywhere makes it doubtful. */
function toucherOf(
  id: string,
  { at, host, unsigned }: Act,
  { home, openings, shared = [] }: Surroundings
): Writer | undefined {
  if (host && host !== home) return { type: 'cozy', host }
  if (!unsigned || shared.some(one => one.id === id && Math.abs(at - one.at) < MARKING_MS))
    return undefined
  return openings.some(({ since }) => since <= at) ? { type: 'link' } : undefined
}
