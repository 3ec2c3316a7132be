// Streams to and from her files, and the few changes that sealing makes to them.
import * as v from 'valibot'
import { ALBUMS } from './doctypes'
import { StackError, unlessMissing } from './errors'
import { fileResourceSchema } from './file-entry'
import { fetchFiles } from './files'
import { type Stack, UNCACHED, explained } from './stack'

type Bytes = ReadableStream<Uint8Array>

export interface Upload {
  /** A file to overwrite, or where to make one. */
  target: { fileId: string } | { folderId: string; name: string }
  mime: string
  tags: string[]
  modifiedAt: number
}

const pathOf = (id: string): string => `/files/${encodeURIComponent(id)}`

export function downloadStream(stack: Stack, id: string): Promise<Bytes> {
  const path = `/files/download/${encodeURIComponent(id)}`
  return explained('GET', path, async () => {
    const { body } = await stack.client.fetch('GET', path, undefined, {
      ...UNCACHED,
      throwFetchErrors: true
    })
    return body ?? new Blob([]).stream()
  })
}

/** Gives the file's id. Nothing is stored unless the whole stream arrives. */
export async function uploadStream(
  stack: Stack,
  { target, mime, tags, modifiedAt }: Upload,
  content: Bytes
): Promise<string> {
  const date = new Date(modifiedAt).toISOString()
  const query = new URLSearchParams({ Tags: tags.join(','), UpdatedAt: date })
  if ('name' in target)
    for (const [key, value] of Object.entries({ Type: 'file', Name: target.name, CreatedAt: date }))
      query.set(key, value)
  const [method, id] =
    'name' in target ? (['POST', target.folderId] as const) : (['PUT', target.fileId] as const)

  // Browsers stream a request over HTTP/2 only, but keep a large blob on disk.
  const body = typeof document === 'undefined' ? content : await new Response(content).blob()
  const request = {
    method,
    body,
    headers: {
      Authorization: `Bearer ${stack.token()}`,
      'Content-Type': mime,
      Accept: 'application/json'
    },
    credentials: 'include',
    duplex: 'half',
    // With these two, Node keeps no copy of the body in case it has to send it again.
    redirect: 'error',
    window: null
  } as const
  return explained(method, pathOf(id), async () => {
    const response = await fetch(`${stack.url}${pathOf(id)}?${query.toString()}`, request)
    if (!response.ok) throw new StackError(response.status, await response.text())
    return v.parse(v.object({ data: fileResourceSchema }), await response.json()).data.id
  })
}

export async function patchFile(
  stack: Stack,
  id: string,
  attributes: { name?: string; tags?: string[]; updated_at?: string }
): Promise<void> {
  await stack.request('PATCH', pathOf(id), { data: { type: 'io.cozy.files', id, attributes } })
}

export async function addToAlbums(stack: Stack, id: string, albumIds: string[]): Promise<void> {
  if (albumIds.length === 0) return
  const data = albumIds.map(albumId => ({ type: ALBUMS, id: albumId }))
  await stack.request('POST', `${pathOf(id)}/relationships/referenced_by`, { data })
}

/** For good, with its versions and thumbnails, from wherever it is. */
export async function destroyFile(stack: Stack, id: string): Promise<void> {
  const [file] = await fetchFiles(stack, [id])
  if (file?.type === 'document') await stack.request('DELETE', pathOf(id))
  if (file?.type === 'document' || file?.type === 'trashed') {
    await unlessMissing(stack.request('DELETE', `/files/trash/${encodeURIComponent(id)}`))
  }
}

const versionsSchema = v.object({
  data: v.object({
    relationships: v.nullish(
      v.object({
        old_versions: v.nullish(
          v.object({ data: v.nullish(v.array(v.object({ id: v.string() }))) })
        )
      })
    )
  })
})

export async function destroyOldVersions(stack: Stack, id: string): Promise<void> {
  const { relationships } = v.parse(versionsSchema, await stack.request('GET', pathOf(id))).data
  // A version's id is the file's, a slash, and its own.
  for (const version of relationships?.old_versions?.data ?? [])
    await stack.request('DELETE', `/files/${version.id}`)
}
