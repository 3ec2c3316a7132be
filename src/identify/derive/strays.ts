// Lines under a header that may not be that table's. Their values must not pass for the chosen ones.
import { namesMonthOf } from './dates'
import { type Table, keyOf } from './table'

const TOTAL = /^((sub|sous).?)?total\b/

/** Words with no date between dated lines may head another table, which she did not choose. */
export function laterHeading(cells: string[], values: unknown[], days: unknown[]): number {
  const { first, last } = datedSpan(days)
  return cells.findIndex(
    (cell, at) => first < at && at < last && cell && (values[at] ?? days[at]) === undefined
  )
}

/** So may an undated line that a blank one sets apart, unless it is a total or names the next line's month. */
export function titleApart(rows: string[][], days: (number | undefined)[]): number {
  const { first, last } = datedSpan(days)
  const isBlank = (at: number): boolean => rows[at]?.some(Boolean) === false
  return rows.findIndex((row, at) => {
    if (at >= last || days[at] !== undefined || isBlank(at)) return false
    if (!isBlank(at - 1) && !(at > first && isBlank(at + 1))) return false
    const [label = '', ...others] = row.filter(Boolean)
    const next = days[at + 1] ?? days[at + 2]
    const isMonth = others.length === 0 && next !== undefined && namesMonthOf(label, next)
    // With no figure beside it, "Total for Paul" is a title.
    const isTotal = TOTAL.test(keyOf(label)) && others.some(cell => /\d/.test(cell))
    return !isMonth && !isTotal
  })
}

/** A separator typed inside a cell shifts the cells after it. One that ends every line shifts nothing. */
export function overlongLine({ rows, widths }: Table, days: unknown[]): number {
  if (!widths) return -1
  const dated = [...rows.keys()].filter(at => days[at] !== undefined)
  const padded = Math.min(...new Set(dated.map(at => widths.rows[at] ?? 0)))
  const isOverlong = (at: number): boolean =>
    (rows[at]?.length ?? 0) > widths.header ||
    (widths.rows[at] ?? 0) > Math.max(widths.header, padded)
  return dated.find(isOverlong) ?? -1
}

function datedSpan(days: unknown[]): { first: number; last: number } {
  const isDated = (day: unknown): boolean => day !== undefined
  return { first: days.findIndex(isDated), last: days.findLastIndex(isDated) }
}
