// Cost against size, on logarithmic axes: linear growth is a diagonal, and a constant cost is flat.
import { figure } from '../support/report'
import type { Figures } from './measure'

type Series = [label: string, valueOf: (figures: Figures) => number]

const PANELS: [title: string, series: Series[]][] = [
  [
    'Time (s)',
    [
      ['First translation', ({ first }) => first.seconds],
      ['Daily check', ({ check }) => check.seconds],
      ['A new document', ({ small }) => small.basic.seconds]
    ]
  ],
  [
    'Traffic (MB)',
    [
      ['First translation', ({ first }) => first.bytes / 1e6],
      ['Daily check', ({ check }) => check.bytes / 1e6],
      ['A new document', ({ small }) => small.basic.bytes / 1e6],
      ['A decision', ({ small }) => small.rejection.bytes / 1e6]
    ]
  ],
  [
    'Peak memory (MB)',
    [
      ['First translation', ({ first }) => first.peakMegabytes],
      ['Daily check', ({ check }) => check.peakMegabytes],
      ['A new document', ({ small }) => small.basic.peakMegabytes]
    ]
  ]
]
const COLOURS = ['#0072b2', '#d55e00', '#007a5a', '#a0457e']
const [PANEL, LEFT, WIDTH, TOP, HEIGHT] = [300, 55, 210, 40, 200]

const text = (x: number, y: number, content: string, more = '') =>
  `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" ${more}>${content}</text>`

function panel(all: Figures[], [title, series]: (typeof PANELS)[number]): string[] {
  const sizes = all.map(({ size }) => Math.log10(size.documents))
  const logs = series.flatMap(([, valueOf]) => all.map(one => Math.log10(valueOf(one))))
  const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))]
  const x = (at: number) => LEFT + (WIDTH * (sizes[at] - sizes[0])) / (sizes.at(-1)! - sizes[0])
  const y = (log: number) => TOP + (HEIGHT * (high - log)) / (high - low)
  const decades = Array.from({ length: high - low + 1 }, (_, at) => low + at)
  const middle = 'text-anchor="middle"'
  return [
    text(LEFT + WIDTH / 2, 22, title, `${middle} font-weight="bold"`),
    ...decades.flatMap(decade => [
      `<path d="M${LEFT} ${y(decade).toFixed(0)}h${WIDTH}" stroke="#ddd"/>`,
      text(LEFT - 8, y(decade) + 4, figure(10 ** decade), 'text-anchor="end"')
    ]),
    ...all.map(({ size }, at) =>
      text(x(at), TOP + HEIGHT + 18, size.documents.toLocaleString('en'), middle)
    ),
    text(LEFT + WIDTH / 2, TOP + HEIGHT + 36, 'documents', middle),
    ...series.flatMap(([, valueOf], nth) => {
      const points = all.map((one, at) => [x(at), y(Math.log10(valueOf(one)))].map(Math.round))
      return [
        `<polyline points="${points.join(' ')}" fill="none" stroke="${COLOURS[nth]}" stroke-width="2"/>`,
        ...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${COLOURS[nth]}"/>`)
      ]
    })
  ]
}

export function plot(all: Figures[]): string {
  const width = PANEL * PANELS.length
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} 320" font-family="sans-serif" font-size="12" role="img">`,
    '<title>The cost of the service against the size of the cloud</title>',
    `<rect width="${width}" height="320" fill="#fff"/>`,
    ...PANELS.flatMap((one, at) => [
      `<g transform="translate(${at * PANEL})">`,
      ...panel(all, one),
      '</g>'
    ]),
    ...PANELS[1][1].map(([label], nth) =>
      text(170 + nth * 150, 306, `● ${label}`, `fill="${COLOURS[nth]}"`)
    ),
    '</svg>\n'
  ].join('\n')
}
