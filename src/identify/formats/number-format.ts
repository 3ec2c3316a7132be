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

/** A number as its cell shows it: a phone number often gets its leading zero from the format. */
export function formatNumber(value: number, format: string | number, date1904: boolean): string {
  if (Number.isSafeInteger(value) && (format === 0 || format === 'General')) return String(value)
  try {
    return formatter.format(LOCAL_DATES.get(format) ?? format, value, { date1904 }).trim()
  } catch {
    return String(value)
  }
}
