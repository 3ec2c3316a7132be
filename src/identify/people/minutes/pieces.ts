import { isWhole, parseName } from '../../../model/matching/names'
import { splitName } from '../person-name'
import { MARKS } from './presence'

const STRONG = /[;；•·|\t]| {3,}/gu
const WEAK =
  /[,，、]|\s(?:and|et|ainsi que|&|[/+–—-])\s|(?<=\p{Ll}{2})\/(?=\p{Lu})|(?<=[\p{Ll}_])[-–] (?=\p{Lu}{2})| –(?=\p{Lu})|(?<=\p{Lu}[\p{L}-]{2,30}|_) (?=(?:M\.|Mme|Mlle|Mrs?\.?|Ms\.?) \p{Lu}\p{L})/gu
const SUFFIX = /^\s*(?:jr|sr|ii|iii)\.?\s*(?:\(|$)/i

/** Splits at a separator, except within brackets. One that is never closed protects nothing. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const masked = text.replace(/\([^()]*\)|\[[^[\]]*\]|<[^<>]*>/g, inside =>
    '_'.repeat(inside.length)
  )
  const pieces: string[] = []
  let start = 0
  for (const { 0: found, index } of masked.matchAll(separator)) {
    pieces.push(text.slice(start, index))
    start = index + found.length
  }
  return [...pieces, text.slice(start)].map(piece => piece.trim()).filter(piece => piece !== '')
}

/** Cuts a list into pieces that each hold one person, or a remark on the one before. */
export function piecesOf(text: string, isItem: boolean): string[] {
  const chunks = splitOutsideBrackets(text, STRONG).flatMap(splitAtMarks)
  return chunks.flatMap(chunk => {
    const pieces: string[] = []
    const raw = splitOutsideBrackets(chunk.replace(/, (?=(?:and|et) )/g, ' '), WEAK)
    const isOnePerson =
      (isItem || chunks.length > 1) && raw.filter(piece => nameIn(piece) !== '').length === 2
    for (const piece of raw) {
      const before = pieces.at(-1)
      const isInverted =
        before !== undefined && isFamilyThenGiven(before, piece, isOnePerson, chunk)
      if (before !== undefined && (isInverted || SUFFIX.test(piece)))
        pieces[pieces.length - 1] = `${before} ${piece}`
      else pieces.push(piece)
    }
    return pieces.flatMap(splitRunOn)
  })
}

function nameIn(piece: string): string {
  return splitName(piece.slice(0, 200).replace(MARKS, ' ').split(/[(<[]/)[0] ?? '').name
}

function isFamilyThenGiven(
  family: string,
  given: string,
  isOnePerson: boolean,
  chunk: string
): boolean {
  const [first, second] = [nameIn(family), nameIn(given)]
  if (first === '' || second === '' || !family.endsWith(first) || !given.startsWith(second))
    return false
  const isShouted =
    /^[^\p{Ll}]{3,}$/u.test(first) && /\p{Ll}/u.test(second) && !/\p{Lu}{2}/u.test(second)
  if (isWhole(parseName(second)) || (isWhole(parseName(first)) && !isShouted)) return false
  if (isShouted) return chunk.length > 2000 || chunk.includes(`${first},`)
  return isOnePerson && chunk.includes(`${first},`)
}

/** "☒ Ann Lee ☐ Bo Chen", or with the boxes after the names. */
function splitAtMarks(chunk: string): string[] {
  const marks = [...chunk.matchAll(MARKS)]
  if (marks.length < 2) return [chunk]
  const areBefore = marks[0]?.index === 0
  const cuts = marks.map(mark => mark.index + (areBefore ? 0 : mark[0].length))
  return [0, ...cuts].map((start, at) => chunk.slice(start, cuts[at]).trim()).filter(Boolean)
}

const GIVEN = "\\p{Lu}\\p{Ll}[\\p{L}'’-]*"
const FAMILY = "\\p{Lu}{2}[\\p{Lu}'’-]*(?: \\p{Lu}{2}[\\p{Lu}'’-]*(?= |$))*"
const RUN_ON = [`${GIVEN} ${FAMILY}`, `${FAMILY} ${GIVEN}`].map(name => new RegExp(name, 'gu'))

/** "Zoé MARTIN Marc PETIT": only the capitals tell where a name ends. */
function splitRunOn(piece: string): string[] {
  if (piece.length > 400) return [piece]
  for (const pattern of RUN_ON) {
    const names = piece.match(pattern) ?? []
    if (names.length > 1 && names.join(' ') === piece.replace(/\.$/, '')) return [...names]
  }
  return [piece]
}
