// Evidence is quoted from extracted text, whose spacing and marks differ from what a viewer draws.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+/gu
const MAX_FOUND = 200

export interface Span {
  start: number
  end: number
}

/** The form in which case and accents make no difference. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** Where the words of each passage follow one another in the text, in the text's order. */
export function findWords(text: string, passages: string[]): Span[] {
  const wanted = passages.map(passage => (passage.match(WORD) ?? []).map(folded))
  if (wanted.every(words => words.length === 0)) return []
  const words = Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    key: folded(word),
    start: index,
    end: index + word.length
  }))
  const found: Span[] = []
  for (const [at, { start }] of words.entries()) {
    for (const keys of wanted) {
      const last = keys.length > 0 ? words[at + keys.length - 1] : undefined
      if (last && keys.every((key, offset) => words[at + offset]?.key === key))
        found.push({ start, end: last.end })
    }
    if (found.length >= MAX_FOUND) break
  }
  return found
}
