// Many photo tools keep a photo's tags in an XMP file beside it.
import { type Document, kindByName } from './document'
import type { Policy } from './policy/policy'
import { same } from './same'

const MAX_SIDECAR_BYTES = 8 * 1024 * 1024

export function usesFaces({ rules }: Policy): boolean {
  return rules.some(rule => rule.identify === 'faces' && !rule.paused)
}

export function isSidecar({ path, sealed }: Document): boolean {
  return !sealed && /\.xmp$/i.test(path)
}

function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/])\.[^./]*$/, '')
}

/** The same for a photo and for any sidecar of it. Undefined for what can be neither. */
export function sidecarKey(document: Document): string | undefined {
  const path = isSidecar(document) ? withoutExtension(document.path) : document.path
  const kind = kindByName(path)
  if (kind && kind !== 'photo') return undefined
  return `sidecar ${(kind ? withoutExtension(path) : path).normalize('NFC')}`
}

/**
 * Gives a photo its sidecar among these documents: `IMG_1.jpg.xmp`, or else `IMG_1.xmp`.
 * A document whose sidecar is already right is returned itself.
 */
export function pairSidecars(documents: Document[]): (document: Document) => Document {
  const byOwner = new Map(
    documents
      .filter(document => isSidecar(document) && document.size <= MAX_SIDECAR_BYTES)
      // `.xmp` comes after `.XMP`, and wins.
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .map(sidecar => [withoutExtension(sidecar.path).normalize('NFC'), sidecar])
  )
  const sidecarOf = ({ path, sealed }: Document): Document['sidecar'] => {
    if (byOwner.size === 0 || sealed || kindByName(path) !== 'photo') return undefined
    const own = path.normalize('NFC')
    const found = byOwner.get(own) ?? byOwner.get(withoutExtension(own))
    return found && { id: found.id, version: found.version }
  }
  return document => {
    const sidecar = sidecarOf(document)
    return same(sidecar, document.sidecar) ? document : { ...document, sidecar }
  }
}
