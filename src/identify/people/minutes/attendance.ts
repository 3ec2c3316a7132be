import { fold } from '../../../model/matching/names'
import type { Entry } from './entry'
import type { List } from './lists'
import { leastSure, type Presence } from './presence'

export interface Attendee {
  entry: Entry
  presence: Presence
}

/** The nearest list above that says whether its people came. */
export function headingOf(list: List): List | undefined {
  let above = list.parent
  for (let steps = 0; above && steps < 50; steps++, above = above.parent) {
    if (['present', 'attendance', 'absent', 'unclear', 'copy'].includes(above.label)) return above
  }
  return undefined
}

/** What a list's place says of its people. Undefined: nothing, so they did not attend. */
function presenceOfList(list: List, meeting: List[]): Presence | undefined {
  const { label } = list
  if (label === 'present' || label === 'absent' || label === 'unclear') return label
  if (label === 'copy') return undefined
  const hasPresentList = meeting.some(
    other => other.label === 'present' && other.entries.length > 0 && !isOfExtras(other)
  )
  // Beside a list of those present, "Participants" may be everyone who was invited.
  if (label === 'attendance') return hasPresentList ? 'unclear' : 'present'
  const heading = headingOf(list)
  const isSubdivision = heading !== undefined && heading.entries.length === 0
  if (isSubdivision && heading.label === 'absent') return 'absent'
  if (label === 'officer') return 'present'
  if (heading?.label === 'copy') return undefined
  if (!isSubdivision) {
    if (label === 'roster') return undefined
    const isGuests =
      /^(?:guests?|observers?|visitors?|staff|remote\w*|online|by phone|en visio\w*)$/i.test(
        list.title
      )
    return isGuests && heading && heading.label !== 'unclear' && list.parent?.label !== 'absent'
      ? 'present'
      : 'unclear'
  }
  if (label === 'other' || heading.label === 'unclear') return 'unclear'
  if (
    label === 'roster' &&
    heading.label === 'attendance' &&
    (meeting.some(other => other.label === 'present' && !isOfExtras(other)) ||
      /roster/i.test(list.title))
  )
    return undefined
  return 'present'
}

/** "Also present", "Staff present": it adds to the main list. */
export function isOfExtras({ title }: List): boolean {
  return /\b(?:also|others?|guests?|staff|observers?|public|in attendance|egalement|aussi|invites?|autres?)\b/.test(
    fold(title)
  )
}

export function attendeesOf(list: List, meeting: List[]): Attendee[] {
  const base = presenceOfList(list, meeting)
  const marks = new Set(list.entries.map(entry => entry.mark))
  const isMarked = [...marks].some(mark => mark !== undefined)
  // Where some are said to be present, the others are not.
  const isAnnotated =
    list.label !== 'present' &&
    list.entries.some(
      entry =>
        entry.presence === 'present' &&
        /pr[ée]sent|attended/i.test(entry.evidence.slice(list.title.length))
    )
  const hasLegend = list.hasLegend || (headingOf(list)?.hasLegend ?? false)

  return list.entries.flatMap(entry => {
    const { mark } = entry
    const isTicked = mark === 'tick' || (mark === 'cross' && !marks.has('tick'))
    const isSaidPresent = entry.presence === 'present' && list.label !== 'copy' && base !== 'absent'
    const ofList =
      isSaidPresent && list.label !== 'unclear'
        ? 'present'
        : (base ?? (isTicked && list.label === 'roster' ? 'unclear' : undefined))
    const ofMark =
      mark === 'blank' || mark === 'refusal'
        ? 'absent'
        : isMarked && !isTicked && !isSaidPresent
          ? 'unclear'
          : undefined
    const isUnsure =
      entry.isProse === true || (!isTicked && !isSaidPresent && (hasLegend || isAnnotated))
    const presence = leastSure(ofList, ofMark, entry.presence, isUnsure ? 'unclear' : undefined)
    const counts = ofList !== undefined || entry.presence === 'absent'
    return presence && counts ? [{ entry, presence }] : []
  })
}
