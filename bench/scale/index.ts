// The built service, app and recipient's page on invented clouds of growing size, in the sandbox.
// SCALE_SIZES: the numbers of documents. SCALE_TIME_LIMIT: a run's seconds. SCALE_SEEDS: a folder
// that keeps the seeded clouds. SCALE_NODE_FLAGS: for the service, such as --cpu-prof.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findChromium, launchBrowser } from '../../test/support/cozy-browser'
import { figure, table, target } from '../support/report'
import { type Figures, measure } from './measure'
import { plot } from './plot'
import { type Cost, TIME_LIMIT_S } from './service'

const SIZES = (process.env.SCALE_SIZES ?? '1000,10000,100000').split(',').map(Number)
const SMALL_CHANGES = {
  basic: 'a new document, basic rule',
  reflexive: 'a new document, reflexive rule',
  rejection: 'a rejection',
  approval: 'an approval'
} as const
const CHANGES = Object.entries(SMALL_CHANGES) as [keyof typeof SMALL_CHANGES, string][]
/** "Linear", with a fifth to spare. */
const LINEAR_SLACK = 1.2

const count = (value: number) => Math.round(value).toLocaleString('en')
const seconds = (value: number | undefined) => (value === undefined ? '' : `${figure(value)} s`)
const traffic = ({ requests, bytes }: Cost) =>
  `${count(requests)} requests, ${count(bytes / 1000)} kB`

function printTable(all: Figures[]): void {
  const row = (label: string, cell: (figures: Figures) => string) => [label, ...all.map(cell)]
  const long = (label: string, costOf: (figures: Figures) => Cost) => [
    row(label, one => traffic(costOf(one))),
    row('  time (its own processor)', one => {
      const cost = costOf(one)
      return `${seconds(cost.seconds)} (${seconds(cost.cpuSeconds)})`
    }),
    row('  runs (killed)', one => `${costOf(one).runs} (${costOf(one).killed})`),
    row('  peak memory', one => `${count(costOf(one).peakMegabytes)} MB`)
  ]
  table([
    row('documents', ({ size }) => count(size.documents)),
    row('people', ({ size }) => count(size.people)),
    row('entries', ({ entries }) => count(entries)),
    ...long('first translation', ({ first }) => first),
    ...long('daily check', ({ check }) => check),
    row('nothing to do', ({ idle }) => traffic(idle)),
    ...CHANGES.map(([key, label]) =>
      row(label, ({ small }) => `${traffic(small[key])}, ${seconds(small[key].seconds)}`)
    ),
    ...['state', 'mailbox', 'choices'].map(kind =>
      row(
        `  of which ${kind}`,
        ({ small }) => `${count((small.approval.bytesOf.get(kind) ?? 0) / 1000)} kB`
      )
    ),
    row('a new contact', ({ contact }) => `${traffic(contact)}, ${seconds(contact.seconds)}`),
    row('app: first screen', ({ app }) => seconds(app?.firstScreen)),
    row('  every screen', ({ app }) => seconds(app?.loaded)),
    row('  longest freeze', ({ app }) => seconds(app?.longestFreeze)),
    row('  slowest screen after that', ({ app }) => seconds(app?.slowestScreen)),
    row('largest link: documents', ({ largest }) => count(largest)),
    row('  listed', ({ visit }) => seconds(visit?.listed)),
    row('  searched', ({ visit }) => seconds(visit?.found)),
    row('  one opened, from cold', ({ visit }) => seconds(visit?.opened))
  ])
}

function printTargets(all: Figures[]): void {
  const [least, most] = [all[0], all[all.length - 1]]
  console.log(`Targets, at ${count(most.size.documents)} documents`)
  for (const [key, label] of least === most ? [] : CHANGES)
    for (const unit of ['requests', 'bytes'] as const) {
      const ratio = most.small[key][unit] / least.small[key][unit]
      const base = count(least.size.documents)
      target(ratio <= 1.5, `${label}: ${figure(ratio)} times the ${unit} at ${base} (at most 1.5)`)
    }
  const { idle, contact, first, app, visit } = most
  target(idle.requests <= 8, `nothing to do: ${idle.requests} requests (at most 8)`)
  target(contact.downloads === 0, `a new contact: ${contact.downloads} downloads (none)`)
  target(
    first.peakMegabytes < 512,
    `first translation: ${count(first.peakMegabytes)} MB (under 512)`
  )
  target(
    first.killed === 0,
    `first translation: ${first.runs} runs of at most ${TIME_LIMIT_S} s, ${first.killed} killed (none)`
  )
  const tenth = all.find(({ size }) => size.documents * 10 === most.size.documents)?.first
  for (const unit of ['seconds', 'cpuSeconds'] as const) {
    if (!tenth) continue
    const ratio = first[unit] / tenth[unit]
    const what = unit === 'seconds' ? 'time' : 'processor time'
    target(
      ratio <= 10 * LINEAR_SLACK,
      `first translation: ${figure(ratio)} times the ${what} of a tenth (at most ${10 * LINEAR_SLACK})`
    )
  }
  if (!app || !visit) return target(false, 'the pages were not opened, for want of Chromium')
  target(
    app.firstScreen <= 2,
    `app: figures and stop switch in ${seconds(app.firstScreen)} (at most 2)`
  )
  target(app.loaded <= 2, `app: every screen in ${seconds(app.loaded)} (at most 2)`)
  console.log(`  A link to ${count(most.largest)} documents listed, searched and opened them.`)
}

async function main(): Promise<void> {
  const browser = findChromium() ? await launchBrowser() : undefined
  const all: Figures[] = []
  try {
    for (const documents of SIZES) {
      console.error(`${count(documents)} documents`)
      all.push(await measure({ documents, people: Math.max(20, documents / 50) }, browser))
    }
  } finally {
    await browser?.close()
  }
  printTable(all)
  printTargets(all)
  if (process.env.SCALE_SIZES) return
  writeFileSync(join(__dirname, '../../docs/cost.svg'), plot(all))
  console.log('  The plot is in docs/cost.svg.')
}

void main()
