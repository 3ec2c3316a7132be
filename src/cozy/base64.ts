// Bytes in JSON documents, the same way in a page and in a service.
import { md5 } from '@noble/hashes/legacy.js'

/** Small enough for any proxy, once encoded. */
const PART_BYTES = 720 * 1024
const STRIDE = 8192

export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += STRIDE)
    binary += String.fromCharCode(...bytes.subarray(at, at + STRIDE))
  return btoa(binary)
}

/** A file's version, as the Cozy writes it. */
export function versionOf(bytes: Uint8Array): string {
  return toBase64(md5(bytes))
}

export function partsIn(size: number): number[] {
  return Array.from({ length: Math.ceil(size / PART_BYTES) }, (_, index) => index)
}

export function partOf(bytes: Uint8Array, index: number): string {
  return toBase64(bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES))
}

/** Undefined unless the parts make exactly the announced content. */
export async function joinParts(
  { size, version }: { size: number; version: string },
  fetchPart: (index: number) => Promise<unknown>
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const bytes = new Uint8Array(size)
  for (const index of partsIn(size)) {
    const part = await fetchPart(index)
    if (typeof part !== 'string' || part.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(part))
      return undefined
    const binary = atob(part)
    const start = index * PART_BYTES
    if (binary.length !== Math.min(PART_BYTES, size - start)) return undefined
    for (let at = 0; at < binary.length; at++) bytes[start + at] = binary.charCodeAt(at)
  }
  return versionOf(bytes) === version ? bytes : undefined
}
