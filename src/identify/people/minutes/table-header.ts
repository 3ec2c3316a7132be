import { fold } from '../../../model/matching/names'
import { entriesOf } from './entries'
import { isWholeName } from './entry'
import { labelOf } from './labels'
import { markOf, type Presence, presenceInNote } from './presence'

/** `status` may be of anything, such as a task; `attendance` is of presence. */
export type Column =
  | Presence
  | 'name'
  | 'given'
  | 'family'
  | 'attendance'
  | 'status'
  | 'signature'
  | 'date'
  | 'proxy'
  | 'untitled'
  | 'other'

const MONTH = '(?:jan|feb|fev|mar|apr|avr|ma[iy]|jun|jui|jul|aug|aou|sep|oct|nov|dec)[a-z]*\\.?'
const COLUMNS: [RegExp, Column][] = [
  [/^$/, 'untitled'],
  [/^(?:prenoms?|first ?names?|given names?)$/, 'given'],
  [/^(?:last ?names?|surnames?|family names?|nom de famille)$/, 'family'],
  [
    /^(?:full )?names?(?: ?[/(&].*)?$|^noms?(?:\W+(?:et )?prenoms?)?$|^prenoms?\W+(?:et )?noms?$/,
    'name'
  ],
  [
    /^(?:(?:\w+ )?(?:member|membre)|attendee(?: name)?|participant|person|personne|who|elu|conseiller|director)s?$/,
    'name'
  ],
  [/^(?:attendance|presence|p ?\/ ?a.*|presente?s? ?\/ ?(?:absent|excus).*)$/, 'attendance'],
  [/^(?:status|statut)$/, 'status'],
  [/^(?:signatures?|emargement)$/, 'signature'],
  [/^(?:pouvoir|procuration|proxy|represente)/, 'proxy'],
  [new RegExp(`\\d[./-]\\d|^\\d+ ${MONTH}|^${MONTH} \\d+$`), 'date']
]

export const NAME_COLUMNS: Column[] = ['given', 'name', 'family']

function columnOf(cell: string): Column {
  const title = fold(cell).replace(/[:?]/g, '').trim()
  const label = labelOf(title, false)
  const column = COLUMNS.find(([pattern]) => pattern.test(title))?.[1]
  if (column) return column
  if (label === 'present' || label === 'attendance') return 'present'
  return label === 'absent' || label === 'unclear' ? label : 'other'
}

/** What each column holds, if this row is a header. */
export function columnsOf(row: string): Column[] | undefined {
  if (!row.includes('\t') || row.length > 1000) return undefined
  const cells = row.split('\t')
  const columns = cells.map(columnOf)
  const known = new Set(columns.filter(column => !['other', 'untitled', 'date'].includes(column)))
  // "Present⇥Ann Lee" and "Ann Lee⇥Present" are rows.
  const isHeader = NAME_COLUMNS.some(column => known.has(column))
    ? !cells.some(cell => markOf(cell))
    : known.size > 1 || (columns[0] === 'untitled' && known.size > 0)
  if (!isHeader) return undefined
  const opensWithPerson =
    columns[0] === 'other' && isWholeName(entriesOf(cells[0] ?? '', true)[0]?.name)
  return opensWithPerson ? undefined : columns
}

/**
 * For a row under no known header. A name below a cell that said "excused" is an absentee's, and
 * then nobody knows what the other columns mean. Adds this row's such cells to `absences`.
 */
export function columnsImpliedBy(absences: Set<number>, row: string): Column[] | undefined {
  const cells = row.split('\t', 100)
  const isLabel = cells.map(cell => cell.length < 40 && columnOf(cell) === 'absent')
  const hasAbsentee = cells.some(
    (cell, at) =>
      absences.has(at) &&
      !isLabel[at] &&
      !markOf(cell) &&
      entriesOf(cell, true).length > 0 &&
      !presenceInNote(cell)
  )
  for (const [at, is] of isLabel.entries()) if (is) absences.add(at)
  return hasAbsentee ? cells.map((_, at) => (absences.has(at) ? 'absent' : 'unclear')) : undefined
}

/** Whether the table may say by itself who came, with no heading above it. */
export function tellsPresence(columns: Column[]): boolean {
  return columns.some(column => ['present', 'absent', 'attendance', 'status'].includes(column))
}
