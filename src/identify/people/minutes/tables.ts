import { fold } from '../../../model/matching/names'
import { findEmails } from '../addresses'
import { entriesOf, type Entry, isWholeName } from './entries'
import { labelOf } from './labels'
import { leastSure, markOf, type Presence, presenceInNote } from './presence'

type Column =
  Presence | 'name' | 'given' | 'family' | 'status' | 'signature' | 'date' | 'proxy' | 'other'

const COLUMNS: [RegExp, Column][] = [
  [/^(?:prenoms?|first ?names?|given names?)$/, 'given'],
  [/^(?:last ?names?|surnames?|family names?|nom de famille)$/, 'family'],
  [
    /^(?:(?:full )?names?|noms?(?:\W+(?:et )?prenoms?)?|prenoms?\W+(?:et )?noms?|(?:\w+ )?(?:members?|membres?)|attendees?(?: name)?|participants?|person|personne|who|elus?|conseillers?|directors?)$/,
    'name'
  ],
  [
    /^(?:status|statut|attendance|presence|p ?\/ ?a.*|presente?s? ?\/ ?(?:absent|excus).*)$/,
    'status'
  ],
  [/^(?:signatures?|emargement)$/, 'signature'],
  [/^(?:pouvoir|procuration|proxy|represente)/, 'proxy'],
  [
    /\d[./-]\d|^(?:\d+ )?(?:jan|feb|fev|mar|apr|avr|ma[iy]|jun|jui|jul|aug|aou|sep|oct|nov|dec)\w*\.?(?: \d+)?$(?<=\d.*)/,
    'date'
  ]
]

/** What each column holds, if this row is a header. */
export function columnsOf(row: string): Column[] | undefined {
  if (!row.includes('\t') || row.length > 1000) return undefined
  const cells = row.split('\t').map(cell => fold(cell).replace(/[:?]/g, '').trim())
  const columns = cells.map((cell): Column => {
    const column = COLUMNS.find(([pattern]) => pattern.test(cell))?.[1]
    const label = labelOf(cell, false)
    if (label === 'present' && column !== 'status') return 'present'
    return (
      column ??
      (label === 'absent' || label === 'unclear'
        ? label
        : label === 'attendance'
          ? 'present'
          : 'other')
    )
  })
  const known = columns.filter(column => column !== 'other' && column !== 'date')
  const hasName = known.some(
    column => column === 'name' || column === 'given' || column === 'family'
  )
  // "Present⇥Ann Lee" and "Ann Lee⇥Present" are rows.
  const isHeader = hasName
    ? !row.split('\t').some(cell => markOf(cell))
    : new Set(known).size > 1 || (cells[0] === '' && known.length > 0)
  const hasPerson = row
    .split('\t')
    .some(
      (cell, at) =>
        at === 0 && columns[0] === 'other' && isWholeName(entriesOf(cell, true)[0]?.name)
    )
  return isHeader && !hasPerson ? columns : undefined
}

/** Whether the table says by itself who came, with no heading above it. */
export function tellsPresence(columns: Column[]): boolean {
  return columns.some(column => ['present', 'absent', 'status'].includes(column))
}

export function entriesOfRow(row: string, columns: Column[] | undefined, region?: string): Entry[] {
  const cells = row.split('\t').map(cell => cell.trim())
  const evidence = cells.filter(Boolean).join(' | ')
  if (!columns) return entriesOfBareRow(cells, region).map(entry => ({ ...entry, evidence }))
  const cellsOf = (kind: Column): string[] => cells.filter((_, at) => columns[at] === kind)
  const isSign = (cell: string): boolean =>
    markOf(cell) !== undefined ||
    /^[\s01–—-]*$/u.test(cell) ||
    (presenceInNote(cell) !== undefined && entriesOf(cell, true).length === 0)

  // "Present | Absent", with names below each.
  const listed = (['present', 'absent', 'unclear'] as const).flatMap(presence =>
    cellsOf(presence)
      .filter(cell => !isSign(cell))
      .flatMap(cell => entriesOf(cell, !cell.includes(','), region))
      .map(entry => ({ ...entry, presence: leastSure(entry.presence, presence) }))
  )
  const names = [...cellsOf('given'), ...cellsOf('name'), ...cellsOf('family')]
  const hasNameColumn = columns.some(column => ['given', 'name', 'family'].includes(column))
  if (!hasNameColumn && (listed.length > 0 || columns[0] !== 'other')) return listed
  // Two tables side by side share their rows.
  const second = columns.indexOf('name', columns.indexOf('name') + 1)
  if (columns.includes('name') && second > 0) {
    return [
      [0, second],
      [second, columns.length]
    ].flatMap(([from, to]) =>
      entriesOfRow(cells.slice(from, to).join('\t'), columns.slice(from, to), region)
    )
  }

  const [entry, ...others] = entriesOf(
    hasNameColumn ? names.join(' ') : (cells[0] ?? ''),
    true,
    region
  )
  if (!entry) return []
  const isTicked = (cell: string): boolean =>
    cell === '1' ||
    ['tick', 'cross'].includes(markOf(cell) ?? '') ||
    presenceInNote(cell) === 'present'
  const isFilled = (cell: string): boolean => !/^(?:[\s0–—☐-]*|no?n?|false)$/iu.test(cell)
  const signs = [...cellsOf('present'), ...cellsOf('status')]
  const hasSigns = columns.includes('present') || columns.includes('status')
  const isUnexplained =
    columns.includes('date') || (!hasSigns && cellsOf('other').some(cell => markOf(cell)))
  const presence = leastSure(
    entry.presence,
    cellsOf('absent').some(isFilled) ? 'absent' : undefined,
    cellsOf('proxy').some(isFilled) && !signs.some(isTicked) ? 'absent' : undefined,
    ...[...cellsOf('other'), ...signs]
      .map(cell => (markOf(cell) ? undefined : presenceInNote(cell)))
      .filter(said => said !== 'present'),
    hasSigns ? presenceOfSigns(signs, isTicked, columns.includes('present')) : undefined,
    isUnexplained ||
      (!hasSigns && columns.includes('signature') && !cellsOf('signature').some(isFilled))
      ? 'unclear'
      : undefined
  )
  const email = entry.email ?? findEmails(row)[0]?.value
  const mark = entry.mark ?? signs.map(markOf).find(sign => sign === 'tick' || sign === 'cross')
  // A "Status" column of tasks or of memberships says nothing of presence.
  const isSilent =
    !columns.includes('present') &&
    presence === 'unclear' &&
    !signs.some(cell => cell === '' || isSign(cell))
  return [
    { ...entry, email, mark, presence: isSilent && signs.length > 0 ? undefined : presence },
    ...others.map(other => ({ ...other, presence: leastSure(other.presence, presence, 'unclear') }))
  ].map(each => ({ ...each, evidence }))
}

function presenceOfSigns(
  signs: string[],
  isTicked: (cell: string) => boolean,
  blankIsAbsent: boolean
): Presence {
  if (signs.length > 0 && signs.every(isTicked)) return 'present'
  if (signs.some(isTicked)) return 'unclear'
  const isRefused = (cell: string): boolean =>
    markOf(cell) !== undefined || (blankIsAbsent && /^[0–—-]?$/u.test(cell))
  return (signs.length > 0 || blankIsAbsent) && signs.every(isRefused) ? 'absent' : 'unclear'
}

/** With no header, a sign or a remark goes with the name before it, or else with the first. */
function entriesOfBareRow(cells: string[], region?: string): Entry[] {
  const filled = cells.filter(cell => cell !== '' && !/^\d+\.?$/.test(cell))
  const asBox = { tick: '☑', cross: '☒', blank: '☐', refusal: '✗' }
  const isMarkFirst = markOf(filled[0] ?? '') !== undefined
  const text = filled
    .map(cell => {
      const mark = markOf(cell)
      return mark
        ? isMarkFirst
          ? `\t${asBox[mark]}`
          : `${asBox[mark]}\t`
        : isMarkFirst
          ? `${cell}\t`
          : `\t${cell}`
    })
    .join(' ')
  const entries = entriesOf(text, !filled.some(cell => cell.split(',').length > 2), region)
  // A cross in one of several unnamed columns may mean anything.
  const isAmbiguous = cells.some((cell, at) => markOf(cell) && cells[at - 1] === '')
  return isAmbiguous
    ? entries.map(entry => ({ ...entry, presence: leastSure(entry.presence, 'unclear') }))
    : entries
}
