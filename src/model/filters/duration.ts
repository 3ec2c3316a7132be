export interface Duration {
  months: number
  milliseconds: number
}

const ISO_DURATION =
  /^P(?=.)(?:(\d{1,4})Y)?(?:(\d{1,5})M)?(?:(\d{1,5})W)?(?:(\d{1,6})D)?(?:T(?=.)(?:(\d{1,7})H)?(?:(\d{1,9})M)?(?:(\d{1,9})S)?)?$/

export function parseDuration(text: string): Duration | undefined {
  const match = ISO_DURATION.exec(text.trim().toUpperCase())
  if (!match) return undefined
  const part = (index: number): number => Number(match[index] ?? 0)
  const hours = (part(3) * 7 + part(4)) * 24 + part(5)
  return {
    months: part(1) * 12 + part(2),
    milliseconds: ((hours * 60 + part(6)) * 60 + part(7)) * 1000
  }
}

/** Calendar arithmetic in UTC. A month after 31 January is the last day of February. */
export function after(instant: number, { months, milliseconds }: Duration): number {
  const date = new Date(instant)
  const day = date.getUTCDate()
  date.setUTCMonth(date.getUTCMonth() + months)
  if (date.getUTCDate() !== day) date.setUTCDate(0)
  return date.getTime() + milliseconds
}
