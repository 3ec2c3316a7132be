import { isInitial } from './names'
import type { Word } from './prose-words'
import {
  DEGREES,
  EVERYDAY_NAMES,
  ORDINARY_WORDS,
  PARTICLES,
  PLACE_SUFFIXES,
  PLACE_WORDS,
  TITLES
} from './vocabulary'

/** The words from `first` to `last`, both included. */
export interface Span {
  first: number
  last: number
}

/** Whether a name stands by itself, may be a piece of a longer one, or is one. */
export type Standing = 'alone' | 'unclear' | 'inside'

export interface Passage {
  text: string
  words: Word[]
  /** The words that belong to a known full name. */
  taken: Set<number>
  givenNames: ReadonlySet<string>
}

/** Past this length, a line probably ends because it was wrapped. */
const WRAPPED_LINE = 60

export function isCapitalised(word: Word | undefined): boolean {
  return word?.shape === 'capitalised' || word?.shape === 'upper'
}

/** Whether the word at this place could be one more piece of the name beside it. */
function couldExtend({ words, taken }: Passage, at: number): boolean {
  const word = words[at]
  if (!word || !isCapitalised(word) || taken.has(at)) return false
  return ![ORDINARY_WORDS, TITLES, DEGREES].some(set => set.has(word.folded))
}

export function standingOf(passage: Passage, span: Span): Standing {
  const sides = [leftOf(passage, span), rightOf(passage, span)]
  return sides.includes('inside') ? 'inside' : sides.includes('unclear') ? 'unclear' : 'alone'
}

function leftOf(passage: Passage, { first }: Span): Standing {
  const [before, word] = [passage.words[first - 1], passage.words[first]]
  if (!before || !word) return 'alone'
  if (word.gap === 'hyphen')
    return before.shape === 'lower' && isCapitalised(word) ? 'alone' : 'inside'
  if (word.gap !== 'space') return 'alone'
  if (PLACE_WORDS.has(before.folded)) return 'unclear'
  if (passage.givenNames.has(before.folded) && !passage.taken.has(first - 1)) {
    if (couldExtend(passage, first - 1)) return 'inside'
    if (before.shape === word.shape && !ORDINARY_WORDS.has(before.folded)) return 'unclear'
  }
  return couldExtend(passage, first - 1) && !PARTICLES.has(before.folded) ? 'unclear' : 'alone'
}

function rightOf(passage: Passage, { first, last }: Span): Standing {
  const { words, text } = passage
  const [word, after] = [words[last], words[last + 1]]
  if (!word || !after) return 'alone'
  if (after.gap === 'hyphen')
    return after.shape === 'lower' && isCapitalised(word) ? 'alone' : 'inside'
  if (after.gap === 'wrap') {
    const line = text.slice(Math.max(0, word.end - WRAPPED_LINE), word.end)
    const isWrapped = line.length === WRAPPED_LINE && !/[\n\t]/.test(line)
    return isWrapped && couldExtend(passage, last + 1) ? 'unclear' : 'alone'
  }
  if (after.gap !== 'space') return 'alone'
  if (PLACE_SUFFIXES.has(after.folded)) return 'unclear'
  let next = last + 1
  while (next < last + 3 && PARTICLES.has(words[next]?.folded ?? '')) next++
  if (words[next]?.gap !== 'space' || !couldExtend(passage, next)) return 'alone'
  if (next > last + 1 || isInitial(after.folded)) return 'unclear'
  // In a heading, in capitals or in a row of names, the next capital proves nothing.
  const isAmongCapitals =
    (after.shape === 'upper' && words[first]?.shape === 'upper') ||
    (words[next + 1]?.gap === 'space' && isCapitalised(words[next + 1]))
  return isAmongCapitals ? 'unclear' : 'inside'
}

/** Whether the words may be two people, or no name at all, though together they spell one. */
export function mayBeChance(passage: Passage, { first, last }: Span, family: string): boolean {
  const { words, givenNames } = passage
  const own = words.slice(first, last + 1)
  const isEveryday = (word: Word): boolean =>
    word.shape === 'lower' && (EVERYDAY_NAMES.has(word.folded) || ORDINARY_WORDS.has(word.folded))
  if (own.every(word => isEveryday(word) || PARTICLES.has(word.folded))) return true
  if (isCapitalised(own[0]) && own.slice(-1).some(isEveryday)) return true
  const gaps = own.slice(1).map(word => word.gap)
  const after = words[last + 1]
  if (gaps.includes('wrap')) {
    const isInLine = (word: Word | undefined): boolean =>
      word?.gap === 'space' || word?.gap === 'comma'
    return (
      !isInLine(own[0]) && !isInLine(after) && (own[0]?.gap === 'wrap' || after?.gap === 'wrap')
    )
  }
  if (!gaps.includes('comma') && !gaps.includes('cell')) return false
  if (givenNames.has(family)) return true
  if (!gaps.includes('comma')) return false
  const goesOn = after?.gap === 'comma' || ['and', 'et', 'or', 'ou'].includes(after?.folded ?? '')
  return goesOn || (own[0]?.gap === 'comma' && isCapitalised(words[first - 1]))
}

/** Whether a first name, a surname or initials are written as a name would be. */
export function looksLikeName(
  passage: Passage,
  span: Span,
  lowerCase: ReadonlySet<string>
): boolean {
  const { words, text } = passage
  const [word, end] = [words[span.first], words[span.last]]
  if (!word || !end || end.shape === 'lower') return false
  if (word.shape === 'lower' && !PARTICLES.has(word.folded)) return false
  // "Paul Martin" is not Zoé Martin, whoever Paul is.
  const left = leftOf(passage, span)
  if (left !== 'alone' || rightOf(passage, span) === 'inside') return false
  if (words[span.last + 1]?.gap === 'space' && couldExtend(passage, span.last + 1)) return false
  if (span.last > span.first || word.shape === 'caseless') return true
  if (ORDINARY_WORDS.has(word.folded) || PARTICLES.has(word.folded)) return false
  if (!EVERYDAY_NAMES.has(word.folded) && !lowerCase.has(word.folded)) return true
  const around = text.slice(Math.max(0, word.start - 2), word.end + 2)
  if (/^\d | \d$/.test(around)) return false
  return !word.opensSentence || /^ ?[:,\n]|^$/.test(text.slice(word.end, word.end + 2))
}
