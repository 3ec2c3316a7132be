// Bytes 0x80 to 0x9F of Windows-1252, which Node 20's TextDecoder reads as Latin-1.
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const CHUNK = 8192
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be'

/**
 * A text file as its author saw it, with "\n" for every line end. It may be UTF-8, UTF-16 or UTF-32,
 * with or without a mark. Anything else is in `charset`, if the file declares one, or Windows-1252.
 */
export function decodeText(bytes: Uint8Array, charset?: string): string {
  const wide = wideEncodingOf(bytes)
  const text = wide ? decodeWide(bytes, wide) : decodeNarrow(bytes, charset)
  // Files that were joined have a mark in the middle; DOS ends a file with 0x1A.
  const lines = text.replaceAll('\ufeff', '').replace(/\r\r\n|\r\n?|[\x85\u2028\u2029]/g, '\n')
  return lines.endsWith('\x1a') ? lines.slice(0, -1) : lines
}

/** Valid UTF-8 wins over a label: no other encoding forms it by chance, and labels are often stale. */
export function decodeNarrow(bytes: Uint8Array, charset?: string): string {
  const encoding = encodingOf(charset)
  if (encoding === 'iso-2022-jp') return decodeAs(bytes, encoding)
  const text = utf8.decode(bytes)
  if (!text.includes('\ufffd')) return text
  if (encoding && !encoding.startsWith('utf') && encoding !== 'windows-1252') {
    return decodeAs(bytes, encoding)
  }
  // Line by line, since files that were joined or edited twice mix the two.
  const lines: string[] = []
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length
    lines.push(decodeLine(bytes.subarray(start, end)))
    start = end
  }
  return lines.join('')
}

function decodeLine(bytes: Uint8Array): string {
  const text = utf8.decode(bytes)
  if (!text.includes('\ufffd')) return text
  const isSound = toByteString(new TextEncoder().encode(text)) === toByteString(bytes)
  return isSound ? text : decodeAs(bytes, 'windows-1252')
}

/** For formats that state their encoding reliably. An unknown one is taken for Windows-1252. */
export function decodeAs(bytes: Uint8Array, charset: string): string {
  const encoding = encodingOf(charset) ?? 'windows-1252'
  if (encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes)
  return toByteString(bytes).replace(/[\x80-\x9f]/g, character =>
    WINDOWS_1252_EXTRAS.charAt(character.charCodeAt(0) - 0x80)
  )
}

const CODE_PAGES: Record<number, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  65001: 'utf-8'
}

export function charsetOfCodePage(codePage: number): string {
  return CODE_PAGES[codePage] ?? `windows-${codePage}`
}

/** One character for each byte, for formats whose structure is ASCII and whose values vary. */
export function toByteString(bytes: Uint8Array): string {
  let text = ''
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK)) as string
  }
  return text
}

export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}

/** The same file with one byte for each ASCII character, and no mark. */
export function narrowed(bytes: Uint8Array): Uint8Array {
  if (wideEncodingOf(bytes)) return new TextEncoder().encode(decodeText(bytes))
  return toByteString(bytes.subarray(0, 3)) === '\xef\xbb\xbf' ? bytes.subarray(3) : bytes
}

function encodingOf(charset: string | undefined): string | undefined {
  if (!charset) return undefined
  try {
    return new TextDecoder(charset).encoding
  } catch {
    return undefined
  }
}

function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  const start = toByteString(bytes.subarray(0, 4))
  if (start === '\xff\xfe\0\0') return 'utf-32le'
  if (start === '\0\0\xfe\xff') return 'utf-32be'
  if (start.startsWith('\xff\xfe')) return 'utf-16le'
  if (start.startsWith('\xfe\xff')) return 'utf-16be'
  // With no mark, spaces, digits and line ends give it away: their zero byte is always on one side.
  const sample = bytes.subarray(0, 4096)
  let even = 0
  let odd = 0
  for (let index = 0; index + 1 < sample.length; index += 2) {
    if (sample[index] === 0) even++
    if (sample[index + 1] === 0) odd++
  }
  if (Math.max(even, odd) < Math.max(2, sample.length / 40)) return undefined
  if (odd > 3 * even) return 'utf-16le'
  return even > 3 * odd ? 'utf-16be' : undefined
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding): string {
  if (encoding.startsWith('utf-16')) return new TextDecoder(encoding).decode(bytes)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let text = ''
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = view.getUint32(offset, encoding === 'utf-32le')
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd'
  }
  return text
}
