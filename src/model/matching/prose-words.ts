import { fold, isInitial, UNSPACED_LETTER } from './names'
import { TITLES } from './vocabulary'

/** What stands between a word and the one before it. */
export type Gap = 'space' | 'hyphen' | 'wrap' | 'comma' | 'cell' | 'break'

export interface Word {
  folded: string
  start: number
  end: number
  gap: Gap
  shape: 'lower' | 'capitalised' | 'upper' | 'caseless'
  opensSentence: boolean
}

const LETTER = `(?:(?!${UNSPACED_LETTER})[\\p{L}\\p{M}\\p{N}\\u00ad])`
const WORD = new RegExp(
  `(?:[dlDL]|[qQ]u)(?=['’]\\p{L})|${LETTER}{1,64}(?:['’](?![sS](?!\\p{L}))${LETTER}{1,64})?`,
  'gu'
)

export function wordsOf(text: string): Word[] {
  const words: Word[] = []
  let previous: Word | undefined
  for (const { 0: written, index: start } of withoutAddresses(text).matchAll(WORD)) {
    const between = text.slice(previous?.end ?? 0, start)
    const gap = previous ? gapOf(between, previous) : 'break'
    previous = {
      folded: fold(written).replace("'", ''),
      start,
      end: start + written.length,
      gap,
      shape: shapeOf(written),
      opensSentence: !previous || (gap !== 'space' && /[.!?:\n\t•"«“]/u.test(between))
    }
    words.push(previous)
  }
  return words
}

/** A name within a URL, an address or a handle is not a mention. Offsets are kept. */
function withoutAddresses(text: string): string {
  return text.replace(/[^\s<>()[\],;\u2e80-\uffef]+/gu, chunk =>
    /@|:\/\/|^www\./.test(chunk) && !/^@\p{Lu}\p{Ll}+$/u.test(chunk)
      ? '/'.repeat(chunk.length)
      : chunk
  )
}

function gapOf(between: string, previous: Word): Gap {
  if (between === ' ') return 'space'
  if (between.length > 40) return 'break'
  const plain = between.replace(/[*_\r]|\p{Cf}/gu, '').replace(/\p{Zs}/gu, ' ')
  const isShortened = isInitial(previous.folded) || TITLES.has(previous.folded)
  const gap = isShortened ? plain.replace(/^\.-?/, ' ') : plain
  if (/^ {1,2}$/.test(gap) || (/^['’]$/.test(gap) && previous.folded.length < 3)) return 'space'
  if (/^[-‐‑]\n?$/u.test(gap)) return 'hyphen'
  if (/^ *\n[ >]*$/.test(gap) && !between.includes('* ')) return 'wrap'
  if (/^, ?$/.test(gap)) return 'comma'
  return /^ *[\t| ] *$/.test(gap) ? 'cell' : 'break'
}

function shapeOf(written: string): Word['shape'] {
  if (/^\p{Ll}/u.test(written) || /^\p{N}/u.test(written)) return 'lower'
  if (!/^[\p{Lu}\p{Lt}]/u.test(written)) return 'caseless'
  return written.length > 1 && written === written.toUpperCase() ? 'upper' : 'capitalised'
}

const EVIDENCE_REACH = 90

/** The line around a passage, cut short on each side if it is long. */
export function evidenceAround(text: string, start: number, end: number): string {
  const before = text.slice(Math.max(0, start - EVIDENCE_REACH), start)
  const after = text.slice(end, end + EVIDENCE_REACH)
  const [from, to] = [before.lastIndexOf('\n'), after.indexOf('\n')]
  const head = from < 0 && start > EVIDENCE_REACH ? `…${before}` : before.slice(from + 1)
  const tail =
    to >= 0 ? after.slice(0, to) : end + EVIDENCE_REACH < text.length ? `${after}…` : after
  const line = `${head}${text.slice(start, end)}${tail}`
  return line
    .replace(/\p{Cs}/gu, '')
    .replace(/\s+/gu, ' ')
    .trim()
}
