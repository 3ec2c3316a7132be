import { fold } from '../../../model/matching/names'
import { entriesOf } from './entries'
import { type Entry, isWholeName } from './entry'
import type { Line } from './lines'
import type { List } from './lists'

const MISSED =
  /(?<=[\p{L})],? )(?:(?:(?:was|were|is|are|being) )?(?:absent|excused|not present|unable to (?:attend|come|join))|(?:could|did|can) ?(?:not|n['’]t) (?:attend|come|join|make it)|(?:sent|sends?|gave) (?:\p{L}+ )?(?:apologies|regrets)|apologi[sz]ed|(?:(?:est|sont|étai(?:en)?t|étant) )?(?:absente?s?|excusée?s?)|s['’]est excusée?|n['’](?:a|ont) pas pu (?:venir|être|assister|participer)|(?:a|ont|ayant) donné (?:pouvoir|procuration))(?!\p{L})/giu
const CAME =
  /(?<=[\p{L})] )(?:(?:were|was) (?:present|in attendance)|attended(?: the meeting)?(?=\.|$)|(?:étaient|était|sont) présente?s?)(?!\p{L})/giu
const NAMES_BEFORE = /(?:(?:\p{Lu}[\p{L}'’.-]*|and|et|de|van|von|le),? ){1,40}$/u

/** People of whom a sentence says that they were away or, less surely, that they came. */
export function remarksIn(lines: Line[]): Entry[] {
  return lines.flatMap(({ text }) =>
    (
      [
        [MISSED, 'absent'],
        [CAME, 'unclear']
      ] as const
    ).flatMap(([pattern, presence]) =>
      [...text.matchAll(pattern)].slice(0, 20).flatMap(({ index, 0: said }) => {
        const before =
          text
            .slice(Math.max(0, index - 300), index)
            .split(/(?<=\p{L}{4})\. |[:;]/u)
            .at(-1) ?? ''
        const names = NAMES_BEFORE.exec(before)?.[0] ?? ''
        // In "Ann Lee, Bo Chen absent", the singular is for the last one alone.
        const isPlural =
          /\b(?:were|are|sont|ont|their)\b|aient|(?:ent|ente|ée?)s$/iu.test(said) ||
          / (?:and|et) /.test(names)
        const entries = entriesOf(names, false)
        return (isPlural ? entries : entries.slice(-1)).map(entry => ({
          ...entry,
          presence,
          evidence: `${names}${said}`
        }))
      })
    )
  )
}

const MINUTES =
  /\b(?:minutes|meeting|notes|call|teleconference|reunion|compte.rendu|proces.verbal|seance|assemblee|cr|pv)\b/
const NOT_MINUTES =
  /\b(?:agenda|invitation|convocation|ordre du jour|by|par|authors?|thanks|list|liste)\b/
const TITLE_LINES = 4
const MIN_NAMES = 3

/** Names with no heading, right under the title of minutes. */
export function headlessList(lines: Line[]): List | undefined {
  const isNames = (entries: Entry[]): boolean =>
    entries.length > 0 && entries.every(entry => isWholeName(entry.name) && !entry.isProse)
  const entriesOn = (line: Line): Entry[] =>
    line.title === undefined && !MINUTES.test(fold(line.text))
      ? entriesOf(line.text, line.level !== undefined)
      : []
  const start = lines
    .slice(0, TITLE_LINES + 1)
    .findIndex(
      (line, at) =>
        at > 0 && isNames(entriesOn(line)) && (line.level !== undefined || line.text.includes(','))
    )
  const above = lines.slice(0, Math.max(0, start))
  if (!above.some(line => MINUTES.test(fold(line.text))) || above.at(-1)?.value === '')
    return undefined

  const entries: Entry[] = []
  let end = start
  for (let line = lines[end]; line && (end === start || !line.followsBlank); line = lines[++end]) {
    const found = entriesOn(line)
    if (!isNames(found)) break
    for (const entry of found) entries.push(entry)
  }
  if (entries.length < 2) return undefined
  const isTitle = ({ text }: Line): boolean =>
    (MINUTES.test(fold(text)) || /\d/.test(text)) &&
    !NOT_MINUTES.test(fold(text)) &&
    text.length < 100
  const label = entries.length >= MIN_NAMES && above.every(isTitle) ? 'present' : 'unclear'
  return { label, title: '', start, end, entries, hasLegend: false }
}
