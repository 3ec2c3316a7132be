import { SSF } from '@e965/xlsx'

const formatter = SSF as {
  format(format: string | number, value: number, options: { date1904: boolean }): string
}
// Excel shows these in the reader's own order of day and month.
const LOCAL_DATES = new Map<string | number, string>([
  [14, 'yyyy-mm-dd'],
  ['m/d/yy', 'yyyy-mm-dd'],
  [22, 'yyyy-mm-dd hh:mm'],
  ['m/d/yy h:mm', 'yyyy-mm-dd hh:mm']
])

export interface SheetOptions {
  /** Write dates and numbers so that they can be read in one way only, rather than as shown. */
  exact?: boolean
}

export function exactNumber(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : value.toExponential()
}

/** A time of day, or a length of time, stays as shown. */
export function exactValue(value: number, format: string | number, date1904: boolean): string {
  const isBuiltIn = (...ranges: [number, number][]): boolean =>
    typeof format === 'number' && ranges.some(([from, to]) => from <= format && format <= to)
  const code = typeof format === 'string' ? format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '') : ''
  if (/[dy]|mmm/i.test(code) || isBuiltIn([14, 17], [22, 22], [27, 31], [50, 58]))
    return formatNumber(value, 'yyyy-mm-dd', date1904)
  if (/[hms]/i.test(code) || isBuiltIn([18, 21], [45, 47]))
    return formatNumber(value, format, date1904)
  return exactNumber(code.includes('%') || isBuiltIn([9, 10]) ? value * 100 : value)
}

/** A number as its cell shows it: a phone number often gets its leading zero from the format. */
export function formatNumber(value: number, format: string | number, date1904: boolean): string {
  if (Number.isSafeInteger(value) && (format === 0 || format === 'General')) return String(value)
  try {
    return formatter.format(LOCAL_DATES.get(format) ?? format, value, { date1904 }).trim()
  } catch {
    return String(value)
  }
}
