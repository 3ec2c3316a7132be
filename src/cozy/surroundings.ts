// Where other apps let someone else write: their links, and the Cozy's own sharings.
import * as v from 'valibot'
import { type Document, folderOf } from '../model/document'
import { type FolderTouch, mayBeOutsiders } from '../model/writes/mover'
import type { Opening, Surroundings } from '../model/writes/outsider'
import type { Writer } from '../model/writes/record'
import { inParallel } from './batches'
import { ALBUMS, FILES } from './doctypes'
import type { FileEntry } from './file-entry'
import { fetchByPath, fetchFiles } from './files'
import { fetchForeignLinks } from './permissions'
import { allFolderEntries } from './queries'
import type { Stack } from './stack'

const ruleSchema = v.object({
  selector: v.nullish(v.string(), ''),
  values: v.nullish(v.array(v.string()), [])
})
const sharingsSchema = v.object({
  data: v.nullish(
    v.array(
      v.object({
        attributes: v.object({
          created_at: v.string(),
          owner: v.nullish(v.boolean()),
          members: v.nullish(v.array(v.object({ read_only: v.nullish(v.boolean()) })), []),
          rules: v.nullish(v.array(ruleSchema), [])
        })
      })
    ),
    []
  )
})

/** The Cozy's dates of links may be cut to the second. */
const SLACK_MS = 1000
/** Past this many folders, listing them all is quicker than asking for each. */
const MANY_FOLDERS = 50

/** Enough for documents that are as they were. */
export function closedSurroundings(stack: Stack): Surroundings {
  return { home: stack.home, openings: [] }
}

/** With the folders above these documents. */
export async function fetchSurroundings(
  stack: Stack,
  documents: Document[] = []
): Promise<Surroundings> {
  const [links, response] = await Promise.all([
    fetchForeignLinks(stack),
    stack.request('GET', `/sharings/doctype/${FILES}?shared_docs=false`)
  ])
  // The first member is the one who shares.
  const sharings = v.parse(sharingsSchema, response).data.map(({ attributes }) => ({
    writable: !attributes.owner || attributes.members.slice(1).some(one => !one.read_only),
    createdAt: Date.parse(attributes.created_at),
    isSharing: true,
    ...reachOf(attributes.rules)
  }))
  const places = [...links.map(link => ({ ...link, isSharing: false })), ...sharings].filter(
    ({ writable }) => writable
  )
  const named = await fetchFiles(stack, [...new Set(places.flatMap(({ fileIds }) => fileIds))])
  const paths = new Map(
    named.flatMap(file => (file.type === 'folder' ? [[file.id, file.folder.name]] : []))
  )
  const openings = places.map(
    ({ createdAt, everything, fileIds, albumIds, isSharing }): Opening => ({
      since: createdAt && createdAt > 0 ? createdAt - SLACK_MS : 0,
      everything,
      fileIds,
      albumIds,
      isSharing,
      folderPaths: fileIds.flatMap(id => paths.get(id) ?? [])
    })
  )
  const { home } = stack
  const shared = sharings.flatMap(({ createdAt: at, fileIds }) => fileIds.map(id => ({ id, at })))
  const above = openings.length > 0 ? await foldersAbove(stack, documents) : []
  return { home, openings, shared, folders: doubtfulFolders(above, home) }
}

/** A selector that is not understood could take in any file. */
function reachOf(
  rules: v.InferOutput<typeof ruleSchema>[]
): Pick<Opening, 'everything' | 'fileIds' | 'albumIds'> {
  const byId = rules.filter(({ selector }) => ['', 'id', '_id'].includes(selector))
  const byAlbum = rules.filter(
    ({ selector, values }) =>
      selector === 'referenced_by' && values.every(value => value.startsWith(`${ALBUMS}/`))
  )
  return {
    everything: byId.length + byAlbum.length < rules.length,
    fileIds: byId.flatMap(({ values }) => values),
    albumIds: byAlbum.flatMap(({ values }) => values.map(value => value.slice(ALBUMS.length + 1)))
  }
}

async function foldersAbove(
  stack: Stack,
  documents: Document[]
): Promise<(FileEntry | undefined)[]> {
  const paths = new Set<string>()
  for (const { path } of documents)
    for (
      let folder = folderOf(path);
      folder !== '/' && !paths.has(folder);
      folder = folderOf(folder)
    )
      paths.add(folder)
  return paths.size > MANY_FOLDERS
    ? allFolderEntries(stack)
    : inParallel(paths, path => fetchByPath(stack, path))
}

/** Those whose last change may be someone else's. */
export function doubtfulFolders(entries: (FileEntry | undefined)[], home: string): FolderTouch[] {
  return entries.flatMap(entry =>
    entry?.type === 'folder' && entry.touch && mayBeOutsiders(entry.touch, home)
      ? { id: entry.id, path: entry.folder.name, touch: entry.touch }
      : []
  )
}

/** By id: who put these files in the trash, where the Cozy says that it was not their owner. */
export async function fetchTrashers(
  stack: Stack,
  files: FileEntry[]
): Promise<Map<string, Writer>> {
  const trashed = files.filter(file => file.type === 'trashed')
  const paths = new Set(trashed.flatMap(({ within }) => within ?? []))
  const folders = new Map(
    await inParallel(paths, async path => [path, await fetchByPath(stack, path)] as const)
  )
  return new Map(
    trashed.flatMap((file): [string, Writer][] => {
      const top = file.within ? folders.get(file.within) : file
      const by = top?.type === 'trashed' ? top.by : undefined
      if (by?.anonymous) return [[file.id, { type: 'link' }]]
      return by?.host && by.host !== stack.home ? [[file.id, { type: 'cozy', host: by.host }]] : []
    })
  )
}
