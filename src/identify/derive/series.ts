// From a sheet to the chosen columns. Nothing else in the sheet gets past this file.
import type { Underivable } from '../../model/derived/made'
import type { ChartRecipe } from '../../model/derived/recipe'
import type { Content } from '../reader'
import { readDates } from './dates'
import { readNumbers } from './numbers'
import { laterHeading, overlongLine, titleApart } from './strays'
import { findDates, keyOf, readTable } from './table'

export interface Series {
  name: string
  /** In order of date. A cell that holds something else than a number has no value. */
  points: { day: number; value?: number }[]
  /** How many of its numbers are on a line with no date that can be read, such as a total. */
  undated: number
}

export async function readSeries(
  content: Content,
  recipe: ChartRecipe
): Promise<{ value: Series[] } | Underivable> {
  const table = await readTable(content, recipe)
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
  const lines = (): string[] => table.rows.map(row => row.filter(Boolean).join(' '))
  const title = titleApart(table.rows, dates.days)
  if (title >= 0) return { failure: 'several-tables', detail: place(lines(), title) }
  const overlong = overlongLine(table, dates.days)
  if (overlong >= 0) return { failure: 'overlong-line', detail: place(lines(), overlong) }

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
    // In a sheet that starts with the newest, so does each day.
    if ((points[0]?.day ?? 0) > (points.at(-1)?.day ?? 0)) points.reverse()
    const undated = values.filter((one, at) => one !== undefined && dates.days[at] === undefined)
    all.push({ name, points: points.sort((a, b) => a.day - b.day), undated: undated.length })
  }
  return { value: all }
}
