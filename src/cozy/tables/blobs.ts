// A value of any size, in parts that fit Cozy's limit on a document. Parts are never changed:
// the header points to them, so a value is replaced all at once or not at all.
import { deletionOf, getDocs, getRevisions, putDocs, withPrefix } from '../data'
import { STATE } from '../doctypes'
import { ownData, ownDoc } from '../format'
import { randomId } from '../random'
import type { Stack } from '../stack'

/** The ids of its parts. */
export type Blob = string[]

const PREFIX = 'blob:'
const PART_CHARACTERS = 1_000_000

export async function saveBlob(stack: Stack, value: unknown): Promise<Blob> {
  const text = JSON.stringify(value)
  const parts: string[] = []
  for (let start = 0; start < text.length;) {
    // The Cozy would mangle half of a surrogate pair.
    const splitsPair = (text.codePointAt(start + PART_CHARACTERS - 1) ?? 0) > 0xffff
    const end = start + PART_CHARACTERS + (splitsPair ? 1 : 0)
    parts.push(text.slice(start, end))
    start = end
  }
  const docs = parts.map(part => ownDoc(PREFIX + randomId(), undefined, part))
  await putDocs(stack, STATE, docs)
  return docs.map(({ _id }) => _id)
}

/** Undefined if there is none, or if a pass has replaced it since the header was read. */
export async function fetchBlob<Value>(
  stack: Stack,
  blob: Blob | undefined
): Promise<Value | undefined> {
  if (!blob) return undefined
  const docs = await getDocs(stack, STATE, blob)
  return docs.length === blob.length ? (JSON.parse(docs.map(ownData).join('')) as Value) : undefined
}

export async function deleteBlobsBut(stack: Stack, kept: (Blob | undefined)[]): Promise<void> {
  const keptIds = new Set(kept.flat())
  const parts = await getRevisions(stack, STATE, withPrefix(PREFIX))
  await putDocs(stack, STATE, parts.filter(({ _id }) => !keptIds.has(_id)).map(deletionOf))
}
