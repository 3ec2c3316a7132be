// From a sheet to the chosen columns. Nothing else in the sheet gets past this file.
import type { Underivable } from '../../model/derived/made'
import type { ChartRecipe } from '../../model/derived/recipe'
import { searchable } from '../../model/text'
import type { Format, Parsed, Sheet } from '../extracted'
import type { Content } from '../reader'
import { sniff } from '../sniff'
import { attempt } from '../unreadable'
import { isDate, namesMonthOf, readDates } from './dates'
import { readNumbers } from './numbers'

export interface Series {
  name: string
  /** In order of date. A cell that holds something else than a number has no value. */
  points: { day: number; value?: number }[]
  /** How many of its numbers are on a line with no date that can be read, such as a total. */
  undated: number
}

interface Table {
  header: string[]
  rows: string[][]
  /** Of the first of `rows`, as a spreadsheet numbers it. */
  line: number
}

const SAMPLE_ROWS = 200
const DATE_HEADING = /^(date|day|jour|month|mois)$/
const TOTAL = /^((sub|sous).?)?total\b/
const READERS: Partial<Record<Format, (bytes: Uint8Array) => Promise<Parsed>>> = {
  csv: async bytes => (await import('../formats/csv')).readCsv(bytes),
  xls: async bytes => (await import('../formats/xls')).readXls(bytes, { exact: true }),
  xlsx: async bytes => (await import('../formats/xlsx')).readXlsx(bytes, { exact: true }),
  ods: async bytes => (await import('../formats/ods')).readOds(bytes, { exact: true })
}

const keyOf = (heading: string): string => searchable(heading.replace(/\p{Cf}/gu, '')).trim()

export async function readSeries(
  content: Content,
  recipe: ChartRecipe
): Promise<{ value: Series[] } | Underivable> {
  const parsed = await attempt(() => {
    const { format } = sniff(content)
    return format && READERS[format]?.(content.bytes)
  })
  if ('failure' in parsed) return parsed
  if (!parsed.value?.sheets) return { failure: 'not-a-sheet' }
  const table = findTable(parsed.value.sheets, recipe)
  if ('failure' in table) return table

  const cellsOf = (column: number): string[] => table.rows.map(row => row[column] ?? '')
  const place = (cells: string[], at: number): string =>
    `${table.line + at}: ${(cells[at] ?? '').slice(0, 60)}`
  const dateColumn = findDates(table, recipe)
  if (dateColumn === undefined) return { failure: 'no-dates' }
  const dates = readDates(cellsOf(dateColumn), recipe.dateOrder)
  if ('doubt' in dates)
    return { failure: 'ambiguous-date', detail: place(cellsOf(dateColumn), dates.doubt) }
  if (dates.days.every(day => day === undefined)) return { failure: 'no-dates' }
  const title = titleApart(table.rows, dates.days)
  if (title >= 0) {
    const lines = table.rows.map(row => row.filter(Boolean).join(' '))
    return { failure: 'several-tables', detail: place(lines, title) }
  }

  const all: Series[] = []
  for (const name of recipe.columns) {
    const cells = cellsOf(table.header.indexOf(keyOf(name)))
    const numbers = readNumbers(cells, recipe.decimal)
    if ('doubt' in numbers)
      return { failure: 'ambiguous-number', detail: place(cells, numbers.doubt) }
    const { values } = numbers
    if (cells.some(Boolean) && values.every(value => value === undefined))
      return { failure: 'no-numbers', detail: place(cells, cells.findIndex(Boolean)) }
    const heading = laterHeading(cells, values, dates.days)
    if (heading >= 0) return { failure: 'several-tables', detail: place(cells, heading) }
    const points = dates.days.flatMap((day, at) =>
      day === undefined || !cells[at] ? [] : { day, value: values[at] }
    )
    const undated = values.filter((one, at) => one !== undefined && dates.days[at] === undefined)
    all.push({ name, points: points.sort((a, b) => a.day - b.day), undated: undated.length })
  }
  return { value: all }
}

/** Words with no date between dated lines may head another table, which she did not choose. */
function laterHeading(cells: string[], values: unknown[], days: unknown[]): number {
  const first = days.findIndex(day => day !== undefined)
  const last = days.findLastIndex(day => day !== undefined)
  return cells.findIndex(
    (cell, at) => first < at && at < last && cell && (values[at] ?? days[at]) === undefined
  )
}

/** So may an undated line that a blank one sets apart, unless it is a total or names the next line's month. */
function titleApart(rows: string[][], days: (number | undefined)[]): number {
  const first = days.findIndex(day => day !== undefined)
  const last = days.findLastIndex(day => day !== undefined)
  const isBlank = (at: number): boolean => rows[at]?.some(Boolean) === false
  return rows.findIndex((row, at) => {
    if (at >= last || days[at] !== undefined || isBlank(at)) return false
    if (!isBlank(at - 1) && !(at > first && isBlank(at + 1))) return false
    const [label = '', ...others] = row.filter(Boolean)
    const next = days[at + 1] ?? days[at + 2]
    const isMonth = others.length === 0 && next !== undefined && namesMonthOf(label, next)
    return !isMonth && !TOTAL.test(keyOf(label))
  })
}

/** A second table with the same headings may be someone else's, so none is picked. */
function findTable(sheets: Sheet[], recipe: ChartRecipe): Table | Underivable {
  const wanted = [...recipe.columns, recipe.dateColumn ?? []].flat().map(keyOf)
  // A CSV file's one sheet has no name.
  const candidates = sheets.filter(
    ({ name }) => !recipe.sheet || !name || keyOf(name) === keyOf(recipe.sheet)
  )
  const found: Table[] = []
  for (const { rows } of candidates) {
    let earlier: Table | undefined
    for (const [at, row] of rows.entries()) {
      const header = row.map(keyOf)
      // A title can be the very word of a heading, but has no dates beside it.
      if (header.length < 2 || !wanted.every(one => header.includes(one))) continue
      const isTwice = wanted.some(one => header.indexOf(one) !== header.lastIndexOf(one))
      if (earlier && isTitleOf(earlier, header, at, wanted)) found.pop()
      if (isTwice || found.length > 0) return { failure: 'several-tables' }
      earlier = { header, rows: rows.slice(at + 1), line: at + 2 }
      found.push(earlier)
    }
  }
  return found[0] ?? { failure: 'no-column' }
}

/** Rather than an empty table: it has no date or figure under it, and does not line up with the header. */
function isTitleOf(earlier: Table, header: string[], at: number, wanted: string[]): boolean {
  const between = earlier.rows.slice(0, at + 1 - earlier.line)
  const hasFigure = (row: string[]): boolean =>
    wanted.some(one => /\d/.test(row[earlier.header.indexOf(one)] ?? ''))
  return (
    !earlier.header.some(cell => DATE_HEADING.test(cell)) &&
    !between.some(row => row.some(isDate) || hasFigure(row)) &&
    wanted.some(one => earlier.header.indexOf(one) !== header.indexOf(one))
  )
}

function findDates({ header, rows }: Table, recipe: ChartRecipe): number | undefined {
  if (recipe.dateColumn) return header.indexOf(keyOf(recipe.dateColumn))
  const sample = rows.filter(row => row.length > 0).slice(0, SAMPLE_ROWS)
  const dated = [...header.keys()].filter(column => {
    const cells = sample.map(row => row[column] ?? '').filter(Boolean)
    return cells.length > 0 && cells.filter(isDate).length >= cells.length / 2
  })
  const named = dated.length > 1 ? dated.filter(at => DATE_HEADING.test(header[at] ?? '')) : dated
  return named.length === 1 ? named[0] : undefined
}
