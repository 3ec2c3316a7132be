// PDF.js unpacks each stream whole and without limit, and a browser cannot cap a worker's memory.
import { Inflate } from 'fflate'
import { MAX_EXPANDED_BYTES } from '../limits'
import { Unreadable } from '../unreadable'

/** Deflate expands a thousandfold at most, so a slice this small cannot overshoot by much. */
const SLICE = 4096
const DICTIONARY_BYTES = 600
const MAX_LAYERS = 8
const NEVER_UNPACKED = /\/(?:Subtype\s*\/Image|Type\s*\/EmbeddedFile)\b/
const decoder = new TextDecoder('latin1')

/** Unpacks the deflated streams without keeping them, and refuses the file if they come to too much. */
export function checkExpansion(bytes: Uint8Array): void {
  let expanded = 0

  /** A stream may be deflated again and again. Gives undefined if it is not deflated. */
  function inflaterOf(head: Uint8Array, layer: number): ((packed: Uint8Array) => void) | undefined {
    const [method = 0, flags = 0] = head
    if ((method & 15) !== 8 || (method * 256 + flags) % 31 !== 0) return undefined
    if (layer === MAX_LAYERS) throw new Unreadable('too-large')
    let inner: { push?: (packed: Uint8Array) => void } | undefined
    const stream = new Inflate(chunk => {
      expanded += chunk.length
      if (expanded > MAX_EXPANDED_BYTES) throw new Unreadable('too-large')
      if (chunk.length > 0) (inner ??= { push: inflaterOf(chunk, layer + 1) }).push?.(chunk)
    })
    let headerBytes = 2
    let isDamaged = false
    return packed => {
      try {
        for (let at = headerBytes; at < packed.length && !isDamaged; at += SLICE)
          stream.push(packed.subarray(at, at + SLICE))
        headerBytes = 0
      } catch (error) {
        if (error instanceof Unreadable) throw error
        // Whether that matters is for PDF.js to say.
        isDamaged = true
      }
    }
  }

  for (let at = find(bytes, 'stream', 0); at < bytes.length;) {
    let start = at + 'stream'.length
    while (bytes[start] === 13 || bytes[start] === 10 || bytes[start] === 32) start++
    const end = find(bytes, 'endstream', start)
    const before = decoder.decode(bytes.subarray(Math.max(0, at - DICTIONARY_BYTES), at))
    const packed = bytes.subarray(start, end)
    if (!NEVER_UNPACKED.test(before.split('endobj').at(-1) ?? '')) inflaterOf(packed, 0)?.(packed)
    at = find(bytes, 'stream', end + 'endstream'.length)
  }
}

/** The end of the bytes if the word is not there. */
function find(bytes: Uint8Array, word: string, from: number): number {
  const codes = Array.from(word, letter => letter.charCodeAt(0))
  const first = word.charCodeAt(0)
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1))
    if (codes.every((code, offset) => bytes[at + offset] === code)) return at
  return bytes.length
}
