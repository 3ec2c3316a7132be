import { fold, isUnspaced, UNSPACED_LETTER } from './names'
import type { PeopleIndex } from './people-index'

export interface UnspacedName {
  start: number
  end: number
  isClear: boolean
}

const RUN = new RegExp(`${UNSPACED_LETTER}(?:[ \\u3000・]?${UNSPACED_LETTER})*`, 'gu')

// With no space to end a name, only a change of script, an honorific or a function word does.
const MAY_PRECEDE =
  /(?:[和与與及跟同对對向给給由是的了为為请請让讓被把有者、]|คุณ|นาย|นาง|นางสาว|และ|กับ)$/u
const MAY_FOLLOW =
  /^(?:[様氏殿和与與及跟的是在说說将將已也都等은는이가을를과와의님씨도에께]|先生|女士|小姐|老师|部長|課長|社長|参加|參加|出席|主持|负责|表示|และ|กับ)/u
const SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'].map(
  script => new RegExp(`^\\p{sc=${script}}{2}$`, 'u')
)

/** Finds known names in scripts that put no space between words, the longest first. */
export function createUnspacedFinder(index: PeopleIndex): (text: string) => UnspacedName[] {
  const names = index.people.flatMap(person => index.namesOf(person))
  const forms = new Set(
    names
      .flatMap(name => [...name.parts, ...name.wholes.map(whole => whole.words.join(' '))])
      .filter(form => form.length > 1 && isUnspaced(form))
  )
  const prefixes = new Set(
    [...forms].flatMap(form => form.split('').map((_, length) => form.slice(0, length + 1)))
  )

  function endOfName(run: string, start: number): number | undefined {
    let [letters, end]: [string, number | undefined] = ['', undefined]
    for (let at = start; at < run.length; at++) {
      if (at > start && /[\s・]/u.test(run.charAt(at))) continue
      letters += run.charAt(at)
      const folded = fold(letters)
      if (!prefixes.has(folded)) break
      if (forms.has(folded)) end = at + 1
    }
    return end
  }

  return text => {
    const found: UnspacedName[] = []
    if (forms.size === 0) return found
    for (const { 0: run, index: offset } of text.matchAll(RUN)) {
      for (let start = 0; start < run.length; start++) {
        const end = endOfName(run, start)
        if (end === undefined) continue
        found.push({
          start: offset + start,
          end: offset + end,
          isClear: isBounded(run, start, end)
        })
        start = end - 1
      }
    }
    return found
  }
}

function isBounded(run: string, start: number, end: number): boolean {
  const runsOn = (at: number): boolean =>
    at > 0 && SCRIPTS.some(script => script.test(run.slice(at - 1, at + 1)))
  return (
    (!runsOn(start) || MAY_PRECEDE.test(run.slice(Math.max(0, start - 6), start))) &&
    (!runsOn(end) || MAY_FOLLOW.test(run.slice(end, end + 6)))
  )
}
