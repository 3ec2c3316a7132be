// Documents are rules, so a document that someone else has written is judged by what the owner
// had written. The record keeps that, until she has reviewed the change.
import type { Document } from '../document'
import type { Answers, Reading } from '../reading'

export type WriteAction = 'update' | 'create' | 'delete'

export type Writer =
  | { type: 'recipient'; contactId: string; name?: string }
  /** Through another app's link, or a shared drive. The Cozy does not say who. */
  | { type: 'link' }
  | { type: 'cozy'; host: string }

export interface Write {
  action: WriteAction
  by: Writer
  at: number
  /** The content that it left. */
  version: string
  /** For a write to a photo's sidecar: the version that it left there, if any. */
  sidecar?: string
  /** It was recognised by a change of name, folder, tags, albums or date. */
  moved?: true
  /** It put here the bytes of their write to another document. */
  copied?: true
  /** It put back an earlier version. `at` may then be earlier than the deed. */
  reverted?: true
  /** With `moved`: it may be the owner's version, set aside under a number by a conflict. */
  conflict?: true
  /** The upload by which it was recognised, so that it is recorded once. */
  stamp?: string
  /** The monitor has recorded it, and has not yet seen it done. */
  underway?: true
}

/** A version of the owner's that someone else replaced. */
export interface OwnVersion extends Pick<
  Document,
  'version' | 'modifiedAt' | 'takenAt' | 'sidecar'
> {
  reading?: Reading
  /** Only if the write may have changed them. */
  place?: Pick<Document, 'path' | 'tags' | 'albumIds' | 'wasIn'>
}

/** What document filters look for in a version's content. */
export type Findings = Pick<Answers, 'kind' | 'contains' | 'plugins'>

export interface WriteRecord {
  /** Oldest first. Empty if the document yielded nothing before: all that it yields is then held. */
  own: OwnVersion[]
  /** In the versions of others that have been replaced. What one of them stopped stays stopped. */
  found: Findings[]
  /** Approvals that gave nothing at the last write, which a write must not bring back to life. */
  lapsed: string[]
  /** The latest few, oldest first. */
  writes: Write[]
  count: number
}

/** Whether the present content is someone else's, rather than a later save of the owner's. */
export function isTheirs({ writes }: WriteRecord, document: Document): boolean {
  return writes.some(
    ({ version, sidecar }) =>
      version === document.version &&
      (sidecar === undefined || sidecar === (document.sidecar?.version ?? ''))
  )
}

/** Whether someone else uploaded these very bytes, rather than moved or deleted the owner's. */
export function hasTheirContent({ own, writes }: WriteRecord, { version }: Document): boolean {
  const left = writes.filter(write => write.version === version)
  const hers = own.at(-1)
  if (hers) return left.length > 0 && hers.version !== version
  return left.some(
    ({ action, moved, sidecar }) => action !== 'delete' && !moved && sidecar === undefined
  )
}
