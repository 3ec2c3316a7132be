// The Cozy keeps no link from a copy to its original, so a copy is known by its bytes.
import type { Document } from '../document'
import type { Ledger } from './notice'
import { stampOf } from './outsider'
import type { Write, WriteRecord } from './record'

/** The monitor dates a write by its own clock, and the Cozy dates an upload by another. */
const SKEW_MS = 10 * 60_000

/** The writes that left content of someone else's, rather than moved or deleted the owner's. */
function uploadsIn({ own, writes }: WriteRecord): Write[] {
  return writes.filter(
    ({ action, moved, sidecar, version }) =>
      action !== 'delete' &&
      !moved &&
      sidecar === undefined &&
      !own.some(hers => hers.version === version)
  )
}

/** Those of a document that the owner has not kept, oldest first. */
export function unkeptIn({ undone = [], record }: Ledger): Write[] {
  return [...undone, ...(record ? uploadsIn(record) : [])]
}

export function mayBeCopy(document: Document, seen: Document | undefined): boolean {
  return document.size > 0 && !document.derivedFrom && document.version !== seen?.version
}

/** Finds, for a new upload, the write that it is a copy of, among these ledgers by document id. */
export function copyFinder(
  ledgers: Iterable<[string, Ledger]>
): (document: Document) => Write | undefined {
  const byVersion = new Map<string, Map<string, Write>>()
  for (const [id, ledger] of ledgers)
    for (const write of unkeptIn(ledger).reverse())
      byVersion.set(
        write.version,
        (byVersion.get(write.version) ?? new Map<string, Write>()).set(id, write)
      )

  return document => {
    const { id, version, upload } = document
    const originals = byVersion.get(version)
    if (!upload || !originals || originals.has(id)) return undefined
    // What she had before they sent the same bytes is hers.
    const original = [...originals.values()].find(
      ({ at, by }) => upload.at >= at - (by.type === 'recipient' ? SKEW_MS : 0)
    )
    const facts = { at: upload.at, version, stamp: stampOf(document) }
    return original && { ...facts, action: 'update', by: original.by, copied: true }
  }
}
