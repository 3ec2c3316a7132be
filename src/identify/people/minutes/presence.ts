import { fold } from '../../../model/matching/names'

export type Presence = 'present' | 'absent' | 'unclear'

/** The source of a pattern, for folded text, of all the ways to say that someone did not come. */
export const ABSENCE = [
  'absen\\w*|excus\\w*|apolog\\w*|regrets?|no.?shows?|missing|unavailable|declined|empeche\\w*|indisponibles?',
  '(?:not|non|pas)[ -](?:in attendance|attend\\w*|present\\w*|here|available|there|la|venue?s?)',
  "(?:did|could|can|will|wo|was) ?(?:not|n'?t|'t) (?:attend|come|join|make it|be present|be there|present)",
  "unable to|n'a pas pu|ne peut pas|ne pouvait",
  'pouvoirs?|procurations?|prox(?:y|ies)|represente(?:e|s|es)?|represented|remplacee?s? par|replaced by|suppleee? par'
].join('|')

const ABSENT = new RegExp(
  `\\b(?:${ABSENCE}|sick|ill|malade|away|ooo|pto|on leave|holidays?|vacation|vacances|conges?|travell?ing|resigned|demissionnaire|abs|exc)\\b`
)
const PRESENT =
  /^(?:presente?s?|attended|attending|here|in person|remote(?:ly)?|online|en visio|visio|a distance)\b/
const UNSURE =
  /\?|\b(?:tentative|maybe|perhaps|invited|expected|tbc|unconfirmed|optional|async\w*|written|in writing|by e?-?mail|par (?:e?-?mail|courriel|ecrit)|peut-etre|a confirmer|sous reserve|convoquee?s?|next (?:time|week|meeting)|(?:last|previous) (?:time|week|meeting)|for info\w*|pour info\w*|cc|not|pas)\b/
const PART_OF_THE_TIME =
  /\b(?:until|late|lateness|early|item|jusqu|a partir|arriv\w*|retard|point|left|part)\b/

/** "Y (proxy for X)": Y came, and stood in for X. */
export const STANDS_IN_FOR =
  /(?:(?:holding |avec |porteur du |porteuse du |ayant |a reçu |a )?(?:le )?(?:pouvoirs?|procurations?) d(?:e|['’])|prox(?:y|ies) (?:for|from|of)|on behalf of|(?:standing|sitting|filling) in for|substitut\w+ for|alternate for|in place of|representing|repr[ée]sentante?(?: de)?|rempla[cç](?:e|ante?)(?: de)?(?! par)|suppl[ée]ante? de|^for|^pour)(?:(?<=['’])|[ :]+)/iu

/** What a remark beside a name says of that person, if anything. */
export function presenceInNote(note: string): Presence | undefined {
  const folded = fold(note).trim()
  if (ABSENT.test(folded)) return PART_OF_THE_TIME.test(folded) ? 'unclear' : 'absent'
  if (UNSURE.test(folded) || /^[aer]$/.test(folded)) return 'unclear'
  return PRESENT.test(folded) ? 'present' : undefined
}

/** A cross is a tick, unless the same list has true ticks too. */
export type Mark = 'tick' | 'cross' | 'blank' | 'refusal'

export const MARKS = /[☐☑☒✓✔✅✗✘❌✖⬜□■◻]\ufe0f?|\[[ xX✓✔]?\]|\([ xX]\)/gu

export function markOf(text: string): Mark | undefined {
  const plain = fold(text).replace('\ufe0f', '').trim().replace(/\.$/, '')
  if (/^(?:\[?[☑✓✔✅]\]?|y|yes|oui|p|true|vrai)$/u.test(plain)) return 'tick'
  if (/^(?:[☒■x×]|\[x\]|\(x\))$/u.test(plain)) return 'cross'
  if (/^(?:[☐⬜□◻]|\[ ?\]|\( \))$/u.test(plain)) return 'blank'
  return /^(?:[✗✘❌✖]|n|no|non|a|e|false|faux)$/u.test(plain) ? 'refusal' : undefined
}

export function leastSure(...presences: (Presence | undefined)[]): Presence | undefined {
  return (['absent', 'unclear', 'present'] as const).find(presence => presences.includes(presence))
}
