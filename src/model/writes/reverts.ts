// Whoever can write a file can put back one of its earlier versions. That version returns with its
// own date and credit, so it passes for the owner's unless something is known to have followed it.
import type { Document } from '../document'
import { lastChangeOf } from './mover'
import type { Ledger } from './notice'
import { type Surroundings, openingsOn, stampOf } from './outsider'
import type { Write } from './record'

/** Whether to ask the Cozy for its versions. Going back leaves the date of the change that it undid. */
export function mayBeReverted(
  document: Document,
  seen: Document | undefined,
  surroundings: Surroundings
): boolean {
  const isSeen = seen && stampOf(seen) === stampOf(document)
  return !isSeen && document.touch !== undefined && openingsOn(document, surroundings).length > 0
}

/** The Cozy does not say who reverts, so the owner's own counts too wherever others can write. */
export function revertOf(
  document: Document,
  ledger: Ledger | undefined,
  seen: Document | undefined,
  surroundings: Surroundings
): Write | undefined {
  const { id, upload, version } = document
  const stamp = stampOf(document)
  if (!upload || (seen && stampOf(seen) === stamp)) return undefined

  // What was last known of another version: its row, or else her review of it.
  const reviewedAt = ledger?.reviewed === stamp ? undefined : ledger?.movesSeen
  const knownAt = seen ? lastChangeOf(seen) : reviewedAt
  const revertedAt = surroundings.reverts?.get(id)
  const wasOpen = (at: number): boolean =>
    [document, seen].some(
      one => one && openingsOn(one, surroundings).some(({ since }) => since <= at)
    )
  const dates = [
    // Only the versions date a revert. Without them, it may be as recent as can be.
    ...(knownAt !== undefined && knownAt >= upload.at && wasOpen(Infinity) ? [knownAt] : []),
    ...(revertedAt !== undefined && wasOpen(revertedAt) ? [revertedAt] : [])
  ]
  if (dates.length === 0) return undefined
  const at = Math.max(...dates)
  if (ledger?.reviewed === stamp && at <= (ledger.movesSeen ?? 0)) return undefined
  const by = { type: 'link' } as const
  return { action: 'update', by, at, version, reverted: true, stamp: `reverted ${stamp} ${at}` }
}
