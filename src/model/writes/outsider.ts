// Recognises, from what the Cozy says of a file, a write that did not go through the monitor.
import { type Document, isBelow } from '../document'
import { type FolderTouch, type Shift, moveOf } from './mover'
import type { Writer } from './record'

/** What the Cozy says of a change to a file or a folder. */
export interface Act {
  at: number
  /** The Cozy on which it was made. */
  host?: string
  /** No app is credited. That is so of a link's holder, and of some of the owner's own tools. */
  unsigned?: true
}

/** A file's last upload. */
export interface Upload extends Act {
  /** The contact for whom the monitor created the file. It outlasts later uploads. */
  createdFor?: string
}

/** Where another app lets someone else write. */
export interface Opening {
  since: number
  everything: boolean
  fileIds: string[]
  albumIds: string[]
  folderPaths: string[]
  /** With another Cozy, rather than by a link. */
  isSharing?: boolean
}

export interface Surroundings {
  /** The host of the owner's Cozy. */
  home: string
  openings: Opening[]
  /** When each file or folder was shared with another Cozy. */
  shared?: { id: string; at: number }[]
  /** Those above the documents in hand, whose last change may be someone else's. */
  folders?: FolderTouch[]
  shifts?: Shift[]
  /** By id: when a document in hand went back to an earlier version. */
  reverts?: ReadonlyMap<string, number>
}

/** Tells one upload from the next, even if the content is the same. */
export function stampOf({ version, upload }: Document): string {
  return `${version} ${upload?.at ?? ''}`
}

/** Undefined if both its content and its place are the owner's own doing. */
export function outsiderOf(document: Document, surroundings: Surroundings): Writer | undefined {
  return uploaderOf(document, surroundings) ?? moveOf(document, surroundings)?.by
}

/** Undefined if the last upload is the owner's own. */
export function uploaderOf(document: Document, surroundings: Surroundings): Writer | undefined {
  const { upload } = document
  if (upload?.host && upload.host !== surroundings.home) return { type: 'cozy', host: upload.host }
  if (!upload?.unsigned) return undefined
  const isOpen = openingsOn(document, surroundings).some(({ since }) => since <= upload.at)
  return isOpen ? { type: 'link' } : undefined
}

/** What a member deletes on their own Cozy vanishes from hers, with no word of who did it. */
export function isInSharing(document: Document, surroundings: Surroundings): boolean {
  return openingsOn(document, surroundings).some(({ isSharing }) => isSharing)
}

export function openingsOn(
  { id, path, albumIds }: Document,
  { openings }: Surroundings
): Opening[] {
  return openings.filter(
    opening =>
      opening.everything ||
      opening.fileIds.includes(id) ||
      opening.albumIds.some(album => albumIds.includes(album)) ||
      opening.folderPaths.some(folder => isBelow(path, folder))
  )
}
