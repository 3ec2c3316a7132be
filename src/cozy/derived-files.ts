// The files that hold derived documents. Each is marked with its source in the request that creates it.
import * as v from 'valibot'
import type { Result } from '../model/derived/made'
import { type Document, folderOf } from '../model/document'
import { hasStatus } from './errors'
import { DERIVED_FROM } from './file-origin'
import { uploadFile } from './file-streams'
import { destroyFile } from './file-writes'
import { fetchFiles } from './files'
import { allFolders, childrenOf } from './queries'
import type { Stack } from './stack'

export const DERIVED_FOLDER = '/SWYSWYK results'

async function findFolder(stack: Stack): Promise<string | undefined> {
  return (await allFolders(stack)).find(({ name }) => name === DERIVED_FOLDER)?.id
}

export async function ensureDerivedFolder(stack: Stack): Promise<string> {
  const found = await findFolder(stack)
  if (found) return found
  const query = new URLSearchParams({ Type: 'directory', Name: DERIVED_FOLDER.slice(1) })
  const made = await stack.request('POST', `/files/?${query.toString()}`)
  return v.parse(v.object({ data: v.object({ id: v.string() }) }), made).data.id
}

/** A file that is no longer on record is destroyed only if it is both marked and here. */
export function isInDerivedFolder({ path, derivedFrom }: Document): boolean {
  return derivedFrom !== undefined && folderOf(path) === DERIVED_FOLDER
}

export async function allDerivedFiles(stack: Stack): Promise<Document[]> {
  const folderId = await findFolder(stack)
  const entries = folderId ? await childrenOf(stack, folderId) : []
  return entries.flatMap(entry =>
    entry.type === 'document' && entry.document.derivedFrom ? entry.document : []
  )
}

/** Gives the new file's id. `nameOf` is asked for another name if one is taken. */
export async function createDerivedFile(
  stack: Stack,
  {
    folderId,
    derivedFrom,
    nameOf
  }: { folderId: string; derivedFrom: string; nameOf: (copy: number) => string },
  { bytes }: Result
): Promise<string> {
  for (let copy = 1; ; copy++) {
    try {
      const target = { folderId, name: nameOf(copy), mark: DERIVED_FROM + derivedFrom }
      return await uploadFile(stack, { target }, bytes)
    } catch (error) {
      if (!hasStatus(error, 409) || copy === 20) throw error
    }
  }
}

/** For good, with its earlier versions. It takes no file that lacks the mark. */
export async function destroyDerivedFile(stack: Stack, id: string): Promise<void> {
  const [file] = await fetchFiles(stack, [id])
  const isMarked =
    (file?.type === 'document' && file.document.derivedFrom) ||
    (file?.type === 'trashed' && file.derivedFrom)
  if (isMarked) await destroyFile(stack, id)
}
