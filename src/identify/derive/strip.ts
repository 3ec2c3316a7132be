// A picture written anew from the parts that decoding needs. Nothing else is copied, known or not:
// the orientation, the one tag that is kept, is written from its value.
import { after, ascii, concat, viewOf } from '../bytes'
import { Unreadable } from '../unreadable'

const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, one => one.charCodeAt(0))

function word(value: number, little = false): Uint8Array {
  const bytes = new Uint8Array(4)
  viewOf(bytes).setUint32(0, value, little)
  return bytes
}

function part(bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (end > bytes.length) throw new Unreadable('damaged')
  return bytes.subarray(start, end)
}

/** A TIFF directory of one entry. */
const exifOf = (orientation: number): string =>
  `MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0\0\0\0\0`

const [END, SCAN, JFIF, EXIF, ADOBE] = [0xd9, 0xda, 0xe0, 0xe1, 0xee]
/** Frames, Huffman and arithmetic tables; then quantisation, the number of lines, restarts. */
const isForDecoding = (marker: number): boolean =>
  ((marker & 0xf0) === 0xc0 && marker !== 0xc8) || (marker >= SCAN && marker <= 0xdd)
const isRestart = (marker: number): boolean => (marker & 0xf8) === 0xd0

const segment = (marker: number, body: string): Uint8Array =>
  concat([Uint8Array.of(0xff, marker, 0, body.length + 2), bytesOf(body)])

/** It stops at the first picture's end: phones append depth maps, other shots and videos. */
export function stripJpeg(bytes: Uint8Array, orientation: number): Uint8Array {
  const view = viewOf(bytes)
  // These two say how colours are coded.
  const headers = new Map<number, Uint8Array>()
  const kept: Uint8Array[] = []
  let scans = 0
  for (let at = 2; ;) {
    const marker = view.getUint8(at + 1)
    if (bytes[at] !== 0xff || marker === 0xff || marker <= 1 || isRestart(marker)) {
      at++
      continue
    }
    if (marker === END) break
    const length = view.getUint16(at + 2)
    if (length < 2 || marker === 0xd8) throw new Unreadable('damaged')
    const body = part(bytes, at + 4, at + 2 + length)
    const end = marker === SCAN ? endOfScan(bytes, at + 2 + length) : at + 2 + length
    if (marker === SCAN) scans++
    if (isForDecoding(marker)) kept.push(bytes.subarray(at, end))
    else if (marker === JFIF && after(body, 'JFIF\0'))
      headers.set(JFIF, segment(JFIF, 'JFIF\0\x01\x01\0\0\x01\0\x01\0\0'))
    else if (marker === ADOBE && after(body, 'Adobe'))
      headers.set(ADOBE, segment(ADOBE, `Adobe\0d\0\0\0\0${ascii(body, 11, 1)}`))
    at = end
  }
  if (scans === 0) throw new Unreadable('damaged')
  if (orientation !== 1) headers.set(EXIF, segment(EXIF, `Exif\0\0${exifOf(orientation)}`))
  const first = [JFIF, EXIF, ADOBE].flatMap(marker => headers.get(marker) ?? [])
  return concat([Uint8Array.of(0xff, 0xd8), ...first, ...kept, Uint8Array.of(0xff, END)])
}

function endOfScan(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const next = bytes[at + 1] ?? 0
    if (next !== 0 && next !== 0xff && !isRestart(next)) return at
  }
  throw new Unreadable('damaged')
}

const PNG_KEPT = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'gAMA', 'cHRM', 'sRGB']

/** Undefined if it needs a chunk that is not known here. An animation keeps its first picture. */
export function stripPng(bytes: Uint8Array, orientation: number): Uint8Array | undefined {
  const kept = [bytes.subarray(0, 8)]
  for (let at = 8; ascii(bytes, at + 4, 4) !== 'IEND';) {
    const type = ascii(bytes, at + 4, 4)
    const chunk = part(bytes, at, at + 12 + viewOf(bytes).getUint32(at))
    if (PNG_KEPT.includes(type)) kept.push(chunk)
    else if (/^[A-Z]/.test(type)) return undefined
    if (type === 'IHDR' && orientation !== 1) kept.push(pngChunk(`eXIf${exifOf(orientation)}`))
    at += chunk.length
  }
  return concat([...kept, pngChunk('IEND')])
}

function pngChunk(typeAndBody: string): Uint8Array {
  const bytes = bytesOf(typeAndBody)
  let check = ~0
  for (const byte of bytes) {
    check ^= byte
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (check & 1 ? 0xedb88320 : 0)
  }
  return concat([word(bytes.length - 4), bytes, word(~check >>> 0)])
}

const [HAS_ALPHA, HAS_EXIF] = [0x10, 0x08]

/** Undefined for an animation, whose frames can hold chunks of their own. */
export function stripWebp(bytes: Uint8Array, orientation: number): Uint8Array | undefined {
  const chunk = (type: string, body: Uint8Array): Uint8Array =>
    concat([bytesOf(type), word(body.length, true), body, new Uint8Array(body.length % 2)])
  const kept: Uint8Array[] = []
  let header: Uint8Array | undefined
  let alpha: Uint8Array | undefined
  for (let at = 12; kept.length === 0;) {
    const type = ascii(bytes, at, 4)
    const body = part(bytes, at + 8, at + 8 + viewOf(bytes).getUint32(at + 4, true))
    if (type === 'ANIM' || type === 'ANMF') return undefined
    if (type === 'VP8X') header = body
    if (type === 'ALPH') alpha = chunk(type, body)
    if (type === 'VP8 ' && alpha) kept.push(alpha)
    if (type === 'VP8 ' || type === 'VP8L') kept.push(chunk(type, body))
    at += 8 + body.length + (body.length % 2)
  }
  if (header) {
    const flags = ((header[0] ?? 0) & HAS_ALPHA) | (orientation === 1 ? 0 : HAS_EXIF)
    kept.unshift(chunk('VP8X', concat([word(flags, true), part(header, 4, 10)])))
    if (orientation !== 1) kept.push(chunk('EXIF', bytesOf(exifOf(orientation))))
  }
  return chunk('RIFF', concat([bytesOf('WEBP'), ...kept]))
}
