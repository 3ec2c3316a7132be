import { findEmails } from '../addresses'
import { entriesOf } from './entries'
import { type Entry } from './entry'
import { leastSure, type Mark, markOf, type Presence, presenceInNote } from './presence'
import { type Column, NAME_COLUMNS } from './table-header'

type CellsOf = (...kinds: Column[]) => string[]

const BOXES: Record<Mark, string> = { tick: '☑', cross: '☒', blank: '☐', refusal: '✗' }
const MAX_CELLS = 100

export function entriesOfRow(row: string, columns: Column[] | undefined, region?: string): Entry[] {
  const cells = row.split('\t', MAX_CELLS).map(cell => cell.trim())
  const evidence = cells.filter(Boolean).join(' | ').slice(0, 400)
  const entries = columns
    ? entriesInColumns(cells, columns, region)
    : entriesOfBareRow(cells, region)
  return entries.map(entry => ({ ...entry, evidence }))
}

/** Whether a row of a table of names has a sign, or a word on presence, in a column meant for one. */
export function saysIfPresent(row: string, columns: Column[]): boolean {
  const isAnswer = (cell: string, at: number): boolean =>
    ['present', 'absent', 'attendance', 'status'].includes(columns[at] ?? '') &&
    cell.length < 20 &&
    (markOf(cell) !== undefined ||
      presenceInStatus(cell) !== undefined ||
      /^(?:[01]|yes|no|oui|non)$/i.test(cell))
  const cells = row.split('\t', MAX_CELLS).map(cell => cell.trim())
  return (
    cells.length > 1 &&
    columns.some(column => NAME_COLUMNS.includes(column)) &&
    cells.some(isAnswer)
  )
}

function entriesInColumns(cells: string[], columns: Column[], region?: string): Entry[] {
  // Two tables side by side share their rows.
  const second = columns.indexOf('name', columns.indexOf('name') + 1)
  if (second > 0) {
    return [
      ...entriesInColumns(cells.slice(0, second), columns.slice(0, second), region),
      ...entriesInColumns(cells.slice(second), columns.slice(second), region)
    ]
  }
  const cellsOf: CellsOf = (...kinds) =>
    kinds.flatMap(kind =>
      columns.flatMap((column, at) => (column === kind ? [cells[at] ?? ''] : []))
    )
  const names = cellsOf(...NAME_COLUMNS)
  if (names.length === 0 && columns[0] !== 'untitled' && columns[0] !== 'other') {
    return entriesUnderHeadings(cellsOf, region)
  }

  const [entry, ...others] = entriesOf(
    names.length > 0 ? names.join(' ') : (cells[0] ?? ''),
    true,
    region
  )
  if (!entry) return []
  const presence = leastSure(entry.presence, presenceOfRow(cellsOf))
  const marks = cellsOf('present', 'attendance', 'status', 'untitled', 'other', 'date').map(markOf)
  const mark =
    entry.mark ??
    marks.find(sign => sign === 'tick' || sign === 'cross') ??
    markOf(cellsOf('untitled').join(''))
  return [
    { ...entry, email: entry.email ?? findEmails(cells.join(' '))[0]?.value, mark, presence },
    ...others.map(other => ({
      ...other,
      presence: leastSure(other.presence, presence),
      isProse: true
    }))
  ]
}

/** "Present | Absent", with names below each. */
function entriesUnderHeadings(cellsOf: CellsOf, region?: string): Entry[] {
  const headings: [Presence, Column[]][] = [
    ['present', ['present']],
    ['absent', ['absent', 'proxy']],
    ['unclear', ['unclear']]
  ]
  return headings.flatMap(([presence, kinds]) =>
    cellsOf(...kinds)
      .flatMap(cell => entriesOf(cell, !cell.includes(','), region))
      .map(entry => ({ ...entry, presence: leastSure(entry.presence, presence) }))
  )
}

function isTicked(cell: string): boolean {
  const mark = markOf(cell)
  return cell === '1' || mark === 'tick' || mark === 'cross' || presenceInNote(cell) === 'present'
}

function isFilled(cell: string): boolean {
  return !/^(?:[\s0–—☐-]*|no?n?|false)$/iu.test(cell)
}

function presenceOfRow(cellsOf: CellsOf): Presence | undefined {
  const signs = cellsOf('present', 'attendance')
  if (cellsOf('absent').some(isFilled)) return 'absent'
  if (cellsOf('proxy').some(isFilled) && ![...signs, ...cellsOf('status')].some(isTicked))
    return 'absent'
  const remarks = cellsOf('other', 'untitled')
    .filter(cell => !markOf(cell))
    .map(presenceInNote)
  const said = leastSure(...remarks, ...cellsOf('status').map(presenceInStatus))
  if (signs.length > 0) return leastSure(said, presenceOfSigns(signs))
  // A sign under a date, or under a title that we do not know, may mean anything.
  const isUnexplained =
    cellsOf('date').length > 0 ||
    cellsOf('other').some(cell => markOf(cell)) ||
    (cellsOf('untitled').length > 1 && cellsOf('untitled').some(cell => markOf(cell))) ||
    cellsOf('signature').some(cell => !isFilled(cell))
  const isOfPresence = cellsOf('status').some(cell => presenceInStatus(cell) === 'present')
  return isUnexplained && !isOfPresence ? leastSure(said, 'unclear') : said
}

function presenceInStatus(cell: string): Presence | undefined {
  if (/^p$/i.test(cell)) return 'present'
  return markOf(cell) === 'refusal' || markOf(cell) === 'blank' ? 'absent' : presenceInNote(cell)
}

function presenceOfSigns(signs: string[]): Presence {
  if (signs.every(isTicked)) return 'present'
  const isRefused = (cell: string): boolean =>
    !isFilled(cell) || presenceInStatus(cell) === 'absent'
  return signs.every(isRefused) ? 'absent' : 'unclear'
}

/** With no header, a sign goes with the name before it, or after it if the row opens with one. */
function entriesOfBareRow(cells: string[], region?: string): Entry[] {
  const filled = cells.filter(cell => cell !== '' && !/^\d+\.?$/.test(cell))
  const isMarkFirst = markOf(filled[0] ?? '') !== undefined
  const pieces = filled.map(cell => {
    const mark = markOf(cell)
    if (mark) return isMarkFirst ? `\t${BOXES[mark]}` : `${BOXES[mark]}\t`
    return isMarkFirst ? `${cell}\t` : `\t${cell}`
  })
  const entries = entriesOf(
    pieces.join(' '),
    !filled.some(cell => cell.split(',').length > 2),
    region
  )
  // A cross in one of several untitled columns may mean anything.
  const isAmbiguous = cells.some((cell, at) => markOf(cell) && cells[at - 1] === '')
  return isAmbiguous
    ? entries.map(entry => ({ ...entry, presence: leastSure(entry.presence, 'unclear') }))
    : entries
}
