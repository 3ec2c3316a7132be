// Where other apps let someone else write: their links, and the Cozy's own sharings.
import * as v from 'valibot'
import type { Opening, Surroundings } from '../model/writes/outsider'
import { FILES } from './doctypes'
import type { FileEntry } from './file-entry'
import { fetchFiles } from './files'
import { fetchForeignLinks } from './permissions'
import type { Stack } from './stack'

const sharingsSchema = v.object({
  data: v.nullish(
    v.array(
      v.object({
        attributes: v.object({
          created_at: v.string(),
          members: v.nullish(v.array(v.object({ read_only: v.nullish(v.boolean()) })), []),
          rules: v.nullish(v.array(v.object({ values: v.nullish(v.array(v.string()), []) })), [])
        })
      })
    ),
    []
  )
})

/** The Cozy's dates of links may be cut to the second. */
const SLACK_MS = 1000

/** Enough for uploads that are all signed. */
export function closedSurroundings(stack: Stack): Surroundings {
  return { home: new URL(stack.url).hostname, openings: [] }
}

export async function fetchSurroundings(stack: Stack): Promise<Surroundings> {
  const [links, response] = await Promise.all([
    fetchForeignLinks(stack),
    stack.request('GET', `/sharings/doctype/${FILES}?shared_docs=false`)
  ])
  // The first member is the one who shares.
  const sharings = v
    .parse(sharingsSchema, response)
    .data.filter(({ attributes }) => attributes.members.slice(1).some(one => !one.read_only))
  const places = [
    ...links.filter(({ writable }) => writable),
    ...sharings.map(({ attributes }) => ({
      createdAt: Date.parse(attributes.created_at),
      everything: false,
      fileIds: attributes.rules.flatMap(({ values }) => values),
      albumIds: []
    }))
  ]
  const named = await fetchFiles(stack, [...new Set(places.flatMap(({ fileIds }) => fileIds))])
  const paths = new Map(
    named.flatMap(file => (file.type === 'folder' ? [[file.id, file.folder.name]] : []))
  )
  const openings = places.map(({ createdAt, everything, fileIds, albumIds }): Opening => ({
    since: createdAt && createdAt > 0 ? createdAt - SLACK_MS : 0,
    everything,
    fileIds,
    albumIds,
    folderPaths: fileIds.flatMap(id => paths.get(id) ?? [])
  }))
  return { ...closedSurroundings(stack), openings }
}

/** Who put a file in the trash, if the Cozy says that it was not its owner. */
export function trasherOf(
  file: FileEntry | undefined,
  { home }: Surroundings
): { type: 'link' } | { type: 'cozy'; host: string } | undefined {
  const by = file?.type === 'trashed' ? file.by : undefined
  if (by?.anonymous) return { type: 'link' }
  return by?.host && by.host !== home ? { type: 'cozy', host: by.host } : undefined
}
