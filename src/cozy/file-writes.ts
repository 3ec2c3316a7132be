// Writes to the owner's files. The Cozy answers 409 for a name that is taken, 412 for a file that
// has changed since its revision was read, and 413 when there is no room.
import * as v from 'valibot'
import type { Document } from '../model/document'
import { same } from '../model/same'
import { StackError } from './errors'
import { CREATED_FOR, DERIVED_FROM, entryOfResource, fileResourceSchema } from './file-entry'
import { type Method, type Stack, explained } from './stack'

const oneSchema = v.object({
  data: v.object({ ...fileResourceSchema.entries, meta: v.object({ rev: v.string() }) })
})
const qualifiedSchema = v.object({ qualification: v.record(v.string(), v.unknown()) })
const TIME_LIMIT_MS = 120_000

function send(
  stack: Stack,
  method: Method,
  path: string,
  headers: Record<string, string>,
  bytes?: Uint8Array
): Promise<unknown> {
  return explained(method, path, async () => {
    const options = { headers, signal: AbortSignal.timeout(TIME_LIMIT_MS), throwFetchErrors: true }
    return (await stack.client.fetch(method, path, bytes, options)).json() as Promise<unknown>
  })
}

const pathOf = (id: string): string => `/files/${encodeURIComponent(id)}`

/** Gives the new file's id. Its type follows from its name. */
export async function createFile(
  stack: Stack,
  {
    folderId,
    name,
    createdFor,
    derivedFrom
  }: { folderId: string; name: string; createdFor?: string; derivedFrom?: string },
  bytes: Uint8Array
): Promise<string> {
  const query = new URLSearchParams({ Type: 'file', Name: name })
  if (createdFor) query.set('SourceAccountIdentifier', CREATED_FOR + createdFor)
  if (derivedFrom) query.set('SourceAccountIdentifier', DERIVED_FROM + derivedFrom)
  const headers = { 'Content-Type': 'application/octet-stream' }
  const path = `${pathOf(folderId)}?${query.toString()}`
  return v.parse(oneSchema, await send(stack, 'POST', path, headers, bytes)).data.id
}

/** The file's revision, provided that it is still just as it was judged. */
async function unchanged(
  stack: Stack,
  document: Document
): Promise<{ rev: string; metadata: unknown }> {
  const { data } = v.parse(oneSchema, await stack.request('GET', pathOf(document.id)))
  const entry = entryOfResource({
    ...data,
    attributes: { path: document.path, ...data.attributes }
  })
  const factsOf = ({ version, path, tags }: Document): unknown => [version, path, tags]
  if (entry.type !== 'document' || !same(factsOf(entry.document), factsOf(document)))
    throw new StackError(412, `${document.id} was changed meanwhile.`)
  return { rev: data.meta.rev, metadata: data.attributes.metadata }
}

/** An upload carries its tags in one list, which a comma would split. */
export function canKeepTags({ tags }: Document): boolean {
  return tags.every(tag => !tag.includes(','))
}

/** Replaces the content, and keeps the tags, the type and Drive's qualification. */
export async function overwriteFile(
  stack: Stack,
  document: Document,
  bytes: Uint8Array,
  modifiedAt?: number
): Promise<void> {
  const { rev, metadata } = await unchanged(stack, document)
  const query = new URLSearchParams({ Tags: document.tags.join() })
  if (v.is(qualifiedSchema, metadata))
    query.set('Metadata', JSON.stringify({ qualification: metadata.qualification }))
  if (modifiedAt !== undefined) query.set('UpdatedAt', new Date(modifiedAt).toISOString())
  const headers = { 'Content-Type': document.mime || 'application/octet-stream', 'If-Match': rev }
  await send(stack, 'PUT', `${pathOf(document.id)}?${query.toString()}`, headers, bytes)
}

export async function trashFile(stack: Stack, document: Document): Promise<void> {
  const { rev } = await unchanged(stack, document)
  await send(stack, 'DELETE', pathOf(document.id), { 'If-Match': rev })
}

export async function restoreFile(stack: Stack, id: string): Promise<void> {
  await stack.request('POST', `/files/trash/${encodeURIComponent(id)}`)
}
