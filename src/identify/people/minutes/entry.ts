import { fold, isWhole, parseName } from '../../../model/matching/names'
import { PARTICLES, TITLES } from '../../../model/matching/vocabulary'
import { findEmails, findPhones } from '../addresses'
import { NOT_NAMES, ROLES, splitName } from '../person-name'
import {
  leastSure,
  type Mark,
  markOf,
  MARKS,
  type Presence,
  presenceInNote,
  STANDS_IN_FOR
} from './presence'

/** One person in a list. */
export interface Entry {
  name?: string
  email?: string
  phone?: string
  mark?: Mark
  /** What is said of this person in particular. */
  presence?: Presence
  /** The name opens a sentence, so this may be no list at all. */
  isProse?: boolean
  evidence: string
}

const NOTE = /\(([^()]*)(?:\)|$)|\[([^[\]]*)\]/g
/** How a remark on someone who came may begin. */
const REMARK =
  /^(?:via|by|from|of|for|at|as|in|on|until|joined|joining|arrived|left|late|remote|remotely|online|present|presiding|en|par|pour|de|du|d'|a|arrive|parti|jusqu|depuis|represent|remplac|suppleant|ayant|avec|holding|proxy|standing|substitut|\d|\W)/

export function isWholeName(name: string | undefined): boolean {
  return name !== undefined && isWhole(parseName(name))
}

/** The person, then whoever they stood in for. */
export function readPiece(piece: string, region?: string): Entry[] {
  const evidence = piece.trim()
  const mark = markOf(piece.match(MARKS)?.[0] ?? '')
  const [email] = findEmails(piece)
  const [phone] = /\d{2}/.test(piece) ? findPhones(piece, region) : []
  const notes: string[] = []
  const bare = piece
    .replace(MARKS, ' ')
    .replace(NOTE, (_, round?: string, square?: string) => {
      notes.push(round ?? square ?? '')
      return ' '
    })
    .replace(/\S+/g, word => (/.@.|:\/\//.test(word) && !/^\W@/.test(word) ? ' ' : word))
  const handle = /@([\w-]+)/.exec(bare)?.[1]
  const [head = '', ...tail] = bare
    .replace(/@[\w-]+/g, ' ')
    .replace(/~~|[*†¹²³]|(?<=\s)["“][^"“”]*["”]/gu, ' ')
    .replaceAll('_', ' ')
    .replace(/\?/g, ' ? ')
    .replace(/^[\s"“«.:–—-]+|["”»]/gu, '')
    .split(':')
  const split = splitRemark(head)
  const rest = split.rest.replace(/^\.$/, '')
  const isHandle = split.name === '' ? handle !== undefined : !/\p{Lu}| /u.test(split.name)
  const spelt = isHandle
    ? notes.map(splitName).find(note => note.rest === '' && isWholeName(note.name))
    : undefined
  const name = spelt?.name ?? (split.name || handle)

  const replaced: Entry[] = []
  const remarks = [rest, ...notes, tail.join(':')].map(remark => {
    const standIn = STANDS_IN_FOR.exec(remark)
    if (!standIn) return remark
    const other = splitName(
      remark.slice(standIn.index + standIn[0].length).split(/[,;]/)[0] ?? ''
    ).name
    if (isWholeName(other)) replaced.push({ name: other, presence: 'absent', evidence })
    return remark.slice(0, standIn.index)
  })
  const presence = leastSure(
    ...remarks.map(presenceInNote),
    piece.includes('~~') ? 'absent' : undefined
  )
  const [opening = ''] = fold(rest).split(/[ .]/)
  const isRemark =
    rest === '' ||
    (/^\p{Lu}/u.test(rest) && !NOT_NAMES.has(opening)) ||
    ROLES.has(opening) ||
    isKnownRemark(fold(rest))
  const isProse = name !== undefined && !isRemark && presence === undefined
  return [
    {
      name,
      email: email?.value,
      phone: name ? undefined : phone?.value,
      mark,
      presence,
      isProse,
      evidence
    },
    ...replaced
  ]
}

function isKnownRemark(folded: string): boolean {
  const [opening] = REMARK.exec(folded) ?? []
  if (opening === undefined) return false
  // "a" opens "à partir de 19 h", but also "a envoyé son rapport".
  if (opening === 'a') return /^a (?:partir|distance|compter|\d)|^arrive/.test(folded)
  return opening.length > 4 || !/^[a-z]{2}/.test(folded.slice(opening.length - 1))
}

/** Cuts before a word on presence, which in capitals or after a first name would pass for a surname. */
function splitRemark(text: string): { name: string; rest: string } {
  const words = text.trim().split(/\s+/)
  const cut = words.findIndex(
    (word, at) =>
      word.length > 3 &&
      !TITLES.has(fold(word)) &&
      !PARTICLES.has(word) &&
      (at === 0 || /^\p{Ll}|^(?:absent|excus)/iu.test(word)) &&
      /^(?:absen|excus|apolog|regrets|pouvoir|procuration|proxy|represent|remplac)/.test(fold(word))
  )
  if (cut < 0) return splitName(text)
  const { name, rest } = splitName(words.slice(0, cut).join(' '))
  return { name, rest: `${rest} ${words.slice(cut).join(' ')}`.trim() }
}
