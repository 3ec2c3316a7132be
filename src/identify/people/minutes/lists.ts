import { fold } from '../../../model/matching/names'
import { isAboutPresence, type Label } from './labels'
import type { Line } from './lines'
import { type ListBody, readList } from './list-reader'
import { columnsOf, tellsPresence } from './table-header'

/** The people under one label. */
export interface List extends ListBody {
  /** `other` is a subdivision whose title means nothing to us, such as a company's name. */
  label: Label | 'other'
  title: string
  /** The list that this one subdivides or follows on from. */
  parent?: List
  start: number
}

/** A heading that moves on to the meeting's business. */
const BUSINESS =
  /\b(?:agenda|ordre du jour|actions?|todo|notes?|minutes|topics?|discussions?|decisions?|next|prochaine?|date|time|location|lieu|objet|subject|links?|recording|votes?|pour|contre|against|abstentions?|thanks|merci|summary|updates?|announcements?|items?|reports?|business)\b/

export function listsOf(lines: Line[], region?: string): List[] {
  const lists: List[] = []
  lines.forEach((line, start) => {
    const previous = lists.at(-1)
    if (previous && start < previous.end) return
    const parent = previous?.end === start ? previous : undefined
    const label = labelOfList(line, parent)
    if (!label) return
    const title = line.title === undefined || columnsOf(line.text) ? '' : line.title
    const body = readList(lines, start, line, region)
    for (const entry of title ? body.entries : []) entry.evidence = `${title}: ${entry.evidence}`
    lists.push({ ...body, label, title, parent, start })
  })
  return lists
}

function labelOfList(line: Line, above: List | undefined): List['label'] | undefined {
  const columns = columnsOf(line.text)
  // Each row of such a table speaks for itself.
  if (columns && tellsPresence(columns)) return 'roster'
  if (line.label) return line.label
  if (
    !above ||
    line.title === undefined ||
    line.title.length > 40 ||
    BUSINESS.test(fold(line.title))
  )
    return undefined
  const isSubdivision =
    above.label === 'other'
      ? !line.followsBlank
      : isAboutPresence(above.label) && above.entries.length === 0
  return isSubdivision ? 'other' : undefined
}
