import { HttpError } from './http'

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, D: 86_400_000 }
const PERIODS: Record<string, string> = { '@hourly': '1h', '@daily': '24h', '@weekly': '168h' }

/** Reads a duration as the stack writes them, such as `1m30s`. */
export function parseDuration(text: string): number {
  const parts = [...text.matchAll(/([\d.]+)(ms|[smhD])/g)]
  if (!text || parts.map(([part]) => part).join('') !== text) {
    throw new HttpError(422, `invalid duration "${text}"`)
  }
  return parts.reduce((sum, [, count, unit = '']) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0)
}

/** Milliseconds until a timed trigger next fires. */
export function nextDelay(type: string, text: string, now: Date): number {
  if (type === '@cron') return nextCronDelay(text, now)
  if (type === '@at') return Math.max(0, Date.parse(text) - now.getTime())
  if (type === '@every' || type === '@in') return parseDuration(text)
  const period = PERIODS[type]
  if (!period) throw new HttpError(422, 'Unknown trigger type')
  return parseDuration(period)
}

/** Fields are [second] minute hour day month weekday, in numbers. */
function nextCronDelay(text: string, now: Date): number {
  const given = text.trim().split(/\s+/)
  const [seconds = '', ...fields] = given.length === 5 ? ['0', ...given] : given
  const minute = new Date(now)
  minute.setSeconds(0, 0)
  for (let tried = 0; fields.length === 5 && tried <= 366 * 24 * 60; tried++) {
    const values = [
      minute.getMinutes(),
      minute.getHours(),
      minute.getDate(),
      minute.getMonth() + 1,
      minute.getDay()
    ]
    if (fields.every((field, index) => cronFits(field, values[index] ?? 0))) {
      for (let second = 0; second < 60; second++) {
        const delay = minute.getTime() + second * 1000 - now.getTime()
        if (delay > 0 && cronFits(seconds, second)) return delay
      }
    }
    minute.setTime(minute.getTime() + 60_000)
  }
  throw new HttpError(400, 'Trigger malformed')
}

function cronFits(field: string, value: number): boolean {
  return field.split(',').some(term => {
    const [range = '', step] = term.split('/')
    const [low = 0, high = step ? 59 : low] = range === '*' ? [0, 59] : range.split('-').map(Number)
    return value >= low && value <= high && (value - low) % Number(step ?? 1) === 0
  })
}
