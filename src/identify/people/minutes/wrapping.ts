import { splitName } from '../person-name'
import { isWholeName } from './entry'
import { isAboutPresence } from './labels'
import type { Line } from './lines'

/** Past this length, a line probably ends because it was wrapped. */
const WRAPPED_LINE = 55
const SEPARATOR = /[,;]| (?:and|et) /
const ENDS_OPEN = /(?:[,;&–(-]| (?:and|et|à|to|de|par|by|for|M\.|Mme|Mr\.?|Mrs\.?|Dr\.?))$/u
const SENTENCE_END =
  /(?<=[\p{L})]{3})(?<!\b(?:Mme|Mmes|Mrs|Mlle|Prof|Cllr|Cllrs|Messrs|Rev|Hon|Inc|Ltd))\. +(?=\p{Lu})/u

/** The text of a list that may run on over several lines, as far as the end of its sentence. */
export function unwrap(
  lines: Line[],
  start: number,
  opening: string
): { text: string; end: number } {
  const parts = [opening]
  let end = start + 1
  for (let next = lines[end]; next; next = lines[++end]) {
    const last = parts.at(-1) ?? ''
    const isOpen = last.lastIndexOf('(') > last.lastIndexOf(')')
    if (next.followsBlank || next.level !== undefined || next.text.trim().includes('\t')) break
    if (isAboutPresence(next.label) || (!isOpen && (next.label ?? next.title) !== undefined)) break
    if (!isOpen && !runsOn(last, next, lines[end - 1]?.text.length ?? 0)) break
    parts.push((/\p{L}-$/u.test(last.slice(-3)) ? '' : ' ') + next.text.trim())
  }
  const text = parts.join('')
  const stop = text.replace(/\([^()]*\)/g, inside => '_'.repeat(inside.length)).search(SENTENCE_END)
  if (stop < 0) return { text, end }
  // "Ann Lee. Bo Chen." is still a list; "Ann Lee. Bo Chen was ill." is not.
  const sentences = text
    .slice(stop + 1)
    .split(/\.(?: +|$)/)
    .map(sentence => sentence.trim())
  const other = sentences.findIndex(sentence => !isNameAlone(sentence))
  return {
    text: [text.slice(0, stop), ...sentences.slice(0, other < 0 ? undefined : other)].join(', '),
    end
  }
}

function runsOn(last: string, next: Line, length: number): boolean {
  if (ENDS_OPEN.test(last.slice(-8)) || /^(?:[,;(]|(?:and|et) )/.test(next.text)) return true
  if (last.endsWith('.')) return false
  const before = last.split(SEPARATOR)
  const [after = '', ...others] = next.text.split(SEPARATOR)
  const tail = splitName((before.at(-1) ?? '').slice(-200))
  const head = splitName((after.split('(')[0] ?? '').slice(0, 200))
  // A remark that was cut: "… a donné pouvoir" / "à Zoé Martin".
  if (/^\p{Ll}/u.test(next.text) && head.name === '')
    return length > WRAPPED_LINE || next.isIndented
  if (tail.name === '' || tail.rest !== '' || head.name === '') return false
  const goesOn = others.length > 0 || next.text.endsWith('.')
  const amongFullNames = before.length > 1 && isWholeName(before.at(-2)?.split('(')[0])
  if (!isWholeName(tail.name)) {
    const opensFullNames = before.length === 1 && !isWholeName(head.name) && isWholeName(others[0])
    return opensFullNames || (amongFullNames && (!isWholeName(head.name) || length > WRAPPED_LINE))
  }
  return (
    !isWholeName(head.name) &&
    head.rest === '' &&
    before.length > 1 &&
    (goesOn || length > WRAPPED_LINE)
  )
}

function isNameAlone(sentence: string): boolean {
  return !/\s\p{Ll}{3}/u.test(sentence) && splitName(sentence.slice(0, 200)).rest === ''
}
