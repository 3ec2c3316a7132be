// People against folders and albums.
import { type Document, folderOf } from '../model/document'
import type { Subject } from '../model/subject'
import type { Cloud } from './cloud'
import { summaryOf } from './summary'

/** `elsewhere` gathers the folders that have no column of their own. */
export interface Place {
  key: string
  type: 'folder' | 'album' | 'elsewhere'
  name: string
}

export interface Cell {
  granted: Document[]
  held: Document[]
}

export interface OverviewRow {
  subject: Subject
  /** By the place's key. */
  cells: Map<string, Cell>
  granted: number
}

export interface Overview {
  places: Place[]
  rows: OverviewRow[]
}

const ELSEWHERE: Place = { key: '', type: 'elsewhere', name: '' }
export const MAX_PLACES = 24

/** A document counts in its folder, and in each of its albums. The busiest come first. */
export function overviewOf(cloud: Pick<Cloud, 'translator' | 'catalog'>): Overview {
  const { rows: documents, audience } = cloud.translator
  const { granted, held } = summaryOf(cloud)
  const eachPair = (visit: (id: string, document: Document, state: keyof Cell) => void): void => {
    const at = (subjectId: string, documentId: string, state: keyof Cell): void => {
      const row = documents.get(documentId)
      if (row) visit(subjectId, row.document, state)
    }
    for (const [subjectId, ids] of granted) for (const id of ids) at(subjectId, id, 'granted')
    for (const { subjectId, documentId } of held) at(subjectId, documentId, 'held')
  }

  const concerned = new Set<Document>()
  eachPair((_, document) => concerned.add(document))
  const places = busiestPlaces(concerned, cloud)
  const shown = new Set(places.map(({ key }) => key))
  const keysOf = new Map(
    [...concerned].map(document => {
      const folder = folderOf(document.path)
      const albums = document.albumIds.filter(id => shown.has(id))
      return [document, [shown.has(folder) ? folder : ELSEWHERE.key, ...albums]]
    })
  )
  if ([...keysOf.values()].some(([key]) => key === ELSEWHERE.key)) places.push(ELSEWHERE)

  const rows = new Map<string, OverviewRow>()
  eachPair((subjectId, document, state) => {
    const subject = audience.subjects.get(subjectId)
    if (!subject) return
    const row = rows.get(subjectId) ?? { subject, cells: new Map<string, Cell>(), granted: 0 }
    rows.set(subjectId, row)
    if (state === 'granted') row.granted++
    for (const key of keysOf.get(document) ?? []) {
      if (!row.cells.has(key)) row.cells.set(key, { granted: [], held: [] })
      row.cells.get(key)?.[state].push(document)
    }
  })
  return { places, rows: [...rows.values()].sort((a, b) => b.granted - a.granted) }
}

function busiestPlaces(documents: Set<Document>, { catalog }: Pick<Cloud, 'catalog'>): Place[] {
  const albums = new Map(catalog.album.map(({ id, name }) => [id, name]))
  const counts = new Map<string, number>()
  for (const { path, albumIds } of documents) {
    for (const key of [folderOf(path), ...albumIds.filter(id => albums.has(id))])
      counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return [...counts]
    .sort(([keyA, a], [keyB, b]) => b - a || (keyA < keyB ? -1 : 1))
    .slice(0, MAX_PLACES)
    .map(([key]) => ({
      key,
      type: albums.has(key) ? 'album' : 'folder',
      name: albums.get(key) ?? key
    }))
}
