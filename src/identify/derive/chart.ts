// A chart and its summary as one SVG picture: a panel for each column, since their scales differ.
import { DAY_MS } from '../../model/derived/made'
import type { ChartRecipe } from '../../model/derived/recipe'
import { after, parseDuration } from '../../model/filters/duration'
import type { Series } from './series'

const WORDS = {
  en: {
    locale: 'en-GB',
    period: (from: string, to: string) => `From ${from} to ${to}`,
    figures: ['Values', 'Lowest', 'Average', 'Highest', 'Latest'],
    empty: 'No value in this period.',
    unread: 'Cells left out, not being numbers: ',
    undated: 'Values left out for want of a date: '
  },
  fr: {
    locale: 'fr',
    period: (from: string, to: string) => `Du ${from} au ${to}`,
    figures: ['Valeurs', 'Minimum', 'Moyenne', 'Maximum', 'Dernière'],
    empty: 'Aucune valeur sur cette période.',
    unread: 'Cellules écartées, faute de nombre\u00a0: ',
    undated: 'Valeurs écartées, faute de date\u00a0: '
  }
}
const [WIDTH, MARGIN, TOP, PANEL] = [720, 24, 44, 370]
const PLOT = { left: 100, right: WIDTH - MARGIN, top: 112, bottom: 300 }
const [INK, FAINT, GRID, LINE] = ['#1d212a', '#5d6165', '#e3e5e8', '#0a63c9']
const MOST_DOTS = 120

interface Point {
  day: number
  value: number
}

interface Frame {
  words: (typeof WORDS)['en']
  first: number
  last: number
  number: (value: number) => string
  date: (day: number, style: 'medium' | 'long') => string
}

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_C}\u2028\u2029\ufffe\uffff]/gu, ' ')
    .replace(/[&<>]/g, one => `&#${one.charCodeAt(0)};`)
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`
}

const note = (x: number, y: number, content: string, anchor = 'start'): string =>
  text(x, y, content, `fill="${FAINT}" font-size="13" text-anchor="${anchor}"`)

/** The period ends today, in UTC, and starts the day after as long ago. */
export function drawChart(all: Series[], recipe: ChartRecipe, now: number): string {
  const words = WORDS[recipe.language ?? 'en']
  const { months = 0, milliseconds = 0 } = parseDuration(recipe.period) ?? {}
  const last = Math.floor(now / DAY_MS)
  const start = after(last * DAY_MS, { months: -months, milliseconds: -milliseconds })
  const numbers = new Intl.NumberFormat(words.locale, { maximumFractionDigits: 2 })
  const small = new Intl.NumberFormat(words.locale, { maximumSignificantDigits: 3 })
  const frame: Frame = {
    words,
    first: Math.min(last, Math.floor(start / DAY_MS) + 1),
    last,
    number: value => (Math.abs(value) < 1 ? small : numbers).format(value || 0),
    date: (day, dateStyle) =>
      new Date(day * DAY_MS).toLocaleDateString(words.locale, { dateStyle, timeZone: 'UTC' })
  }
  const height = TOP + all.length * PANEL
  const period = words.period(frame.date(frame.first, 'long'), frame.date(last, 'long'))
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" data-format="1" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="15" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(MARGIN, 32, period, `fill="${FAINT}"`),
    ...all.flatMap((series, at) => [
      `<g transform="translate(0 ${TOP + at * PANEL})">`,
      ...panel(series, frame),
      '</g>'
    ]),
    '</svg>\n'
  ].join('\n')
}

function panel(series: Series, frame: Frame): string[] {
  const { words, first, last, number } = frame
  const within = series.points.filter(({ day }) => first <= day && day <= last)
  const points = within.flatMap(({ day, value }) => (value === undefined ? [] : { day, value }))
  const unread = within.length - points.length
  const remarks = [
    ...(unread > 0 ? [words.unread + number(unread)] : []),
    ...(series.undated > 0 ? [words.undated + number(series.undated)] : [])
  ]
  const common = [
    text(MARGIN, 26, series.name, 'font-size="22" font-weight="bold"'),
    ...(remarks.length > 0 ? [note(MARGIN, PLOT.bottom + 46, remarks.join(' · '))] : [])
  ]
  const latest = points.at(-1)
  if (!latest) return [...common, text(MARGIN, 60, words.empty)]

  const low = points.reduce((least, { value }) => Math.min(least, value), Infinity)
  const high = points.reduce((most, { value }) => Math.max(most, value), -Infinity)
  const mean = points.reduce((sum, { value }) => sum + value, 0) / points.length
  const figures = [points.length, low, mean, high, latest.value].flatMap((value, at) => {
    const x = MARGIN + at * 136
    return [note(x, 56, words.figures[at] ?? ''), text(x, 80, number(value), 'font-size="19"')]
  })
  return [...common, ...figures, ...plot(points, ticksOver(low, high), frame)]
}

/** Round values, from below the lowest to above the highest. */
function ticksOver(low: number, high: number): number[] {
  const rough = Math.max((high - low || Math.abs(high) || 1) / 4, Math.abs(high) / 1e9, 1e-9)
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find(one => one * power >= rough) ?? 10)
  const start = Math.floor(low / step)
  const steps = Math.max(1, Math.ceil(high / step) - start)
  return Array.from({ length: steps + 1 }, (_, at) => (start + at) * step)
}

function plot(points: Point[], ticks: number[], { first, last, number, date }: Frame): string[] {
  const { left, right, top, bottom } = PLOT
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)]
  const xOf = (day: number): number =>
    Math.round(left + ((right - left) * (day - first)) / (last - first || 1))
  const yOf = (value: number): number =>
    Math.round(bottom - ((bottom - top) * (value - low)) / (high - low))
  // A column of pixels needs only its first, extreme and last values, however long the sheet.
  const columns = new Map<number, number[]>()
  for (const { day, value } of points) {
    const y = yOf(value)
    const [start = y, least = y, most = y] = columns.get(xOf(day)) ?? []
    columns.set(xOf(day), [start, Math.min(least, y), Math.max(most, y), y])
  }
  const places = [...columns].flatMap(([x, ys]) =>
    ys.filter((y, at) => y !== ys[at - 1]).map(y => ({ x, y }))
  )
  const middle = Math.round((first + last) / 2)
  return [
    ...ticks.flatMap(tick => [
      `<path d="M${left} ${yOf(tick)}H${right}" stroke="${GRID}"/>`,
      note(left - 8, yOf(tick) + 4, number(tick), 'end')
    ]),
    note(left, bottom + 22, date(first, 'medium')),
    ...(last - first > 3 ? [note(xOf(middle), bottom + 22, date(middle, 'medium'), 'middle')] : []),
    note(right, bottom + 22, date(last, 'medium'), 'end'),
    `<polyline points="${places.map(({ x, y }) => `${x},${y}`).join(' ')}" fill="none" stroke="${LINE}" stroke-width="2" stroke-linejoin="round"/>`,
    ...(places.length > MOST_DOTS ? [] : places).map(
      ({ x, y }) => `<circle cx="${x}" cy="${y}" r="3" fill="${LINE}"/>`
    )
  ]
}
