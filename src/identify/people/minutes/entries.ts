import { fold } from '../../../model/matching/names'
import { ROLES } from '../person-name'
import { type Entry, isWholeName, readPiece } from './entry'
import { piecesOf, splitOutsideBrackets } from './pieces'
import { leastSure, type Presence } from './presence'

const MAX_PIECE_LENGTH = 400

/** All the names after one of these are of people who did not come. */
const TURNS_TO_ABSENT = new RegExp(
  '(?<!\\p{L})(?:(?:except(?: for)?|excepting|but not|apart from|other than|without|sauf|hormis|sans) ' +
    "|except[ée]e?s? |[àa] l['’]exception d(?:e |['’])|en l['’]absence d(?:e |['’])|in the absence of " +
    '|(?:[aA]pologies|[rR]egrets)(?: were)?(?: received)?(?: from)? |excuses de ' +
    '|(?<=^|[,;.] )(?:[aA]bsente?s?|[eE]xcused|[eE]xcusée?s?) )(?=\\p{Lu})',
  'gu'
)
const OF_ALL = /^(?:tous |toutes |all |both )|^(?:absente?s|excus[ée]e?s)$/iu
const OF_A_PROXY = /pouvoir|procuration|proxy|repr[ée]sent|rempla|suppl[ée]/i

/** `isItem`: the text is one line of a list, so "Martin, Zoé" is one person. */
export function entriesOf(text: string, isItem: boolean, region?: string): Entry[] {
  const [listed = '', ...excepted] = splitOutsideBrackets(`_ ${text}`, TURNS_TO_ABSENT)
  return [
    ...entriesOfRun(listed.slice(2), isItem, region),
    ...excepted
      .flatMap(run => entriesOfRun(run, false, region))
      .map((entry): Entry => ({ ...entry, presence: 'absent' }))
  ]
}

function entriesOfRun(text: string, isItem: boolean, region?: string): Entry[] {
  const entries: Entry[] = []
  let last: Entry | undefined
  let sinceTurn: Presence | undefined
  let remarked = 0
  for (const whole of piecesOf(text, isItem)) {
    const piece = whole.slice(0, MAX_PIECE_LENGTH)
    const [entry, ...replaced] = readPiece(piece, region)
    if (!entry) continue
    if (last && isAbout(last, entry, isItem)) {
      const isOfAll = !isItem && OF_ALL.test(piece)
      for (const each of isOfAll ? entries.slice(remarked) : [last])
        each.presence = leastSure(each.presence, entry.presence)
      if (isOfAll) remarked = entries.length
      last.email ??= entry.email
      last.mark ??= entry.mark
    } else if (entry.name ?? entry.email ?? entry.phone) {
      last = { ...entry, presence: leastSure(entry.presence, sinceTurn) }
      entries.push(last)
    }
    entries.push(...replaced)
    if (turnsElsewhere(piece, entry)) sinceTurn = 'unclear'
  }
  return entries
}

/** "Zoé Martin, excused", "Zoé Martin - zoe@example.org", "Zoé Martin, Acme". */
function isAbout(person: Entry, piece: Entry, isItem: boolean): boolean {
  if (piece.name)
    return (
      isItem && isWholeName(person.name) && !isWholeName(piece.name) && !piece.mark && !piece.email
    )
  return !(piece.email ?? piece.phone) || (isItem && !(person.email && piece.email))
}

/** After "with thanks to Ann Lee" or "Speakers: Ann Lee", the names may be of another list. */
function turnsElsewhere(piece: string, { name }: Entry): boolean {
  const bare = piece.replace(/\([^()]*\)/g, '')
  if (/: ?\p{Lu}/u.test(bare)) return true
  if (name !== undefined || OF_A_PROXY.test(bare) || ROLES.has(fold(bare).split(' ')[0] ?? ''))
    return false
  return /\p{Ll} \p{Lu}[\p{L}.-]+ \p{Lu}/u.test(bare) && /(?:^| )\p{Ll}{2}/u.test(bare)
}
