// `allowed` beside a Map of Sets, CASL, Cedar and casbin, on the paper's workloads and a million entries.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { figure, median, table, target } from '../support/report'
import { WORKLOADS, type Workload, entriesIn, idOf } from '../support/workloads'
import { ENGINES, type Engine } from './engines'

const [QUESTIONS, ROUNDS, ROUND_MS] = [20_000, 9, 30]
/** An engine that cannot list is asked about so many documents, and its time is scaled up. */
const SCANNED = 2000

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc') as () => void

interface Question {
  person: string
  document: string
  answer: boolean
}

/** Half are drawn among the grants, and half among all pairs. */
function questionsOn({ people, documents, expected }: Workload): Question[] {
  const grants = [...expected].flatMap(([person, ids]) => [...ids].map(id => [person, id]))
  const pick = <Item>(items: Item[], seed: string) =>
    items[parseInt(idOf(seed).slice(0, 8), 16) % items.length]
  return Array.from({ length: QUESTIONS }, (_, at) => {
    const [person, document] = pick([true, false], `kind ${at}`)
      ? pick(grants, `grant ${at}`)
      : [pick(people, `who ${at}`).id, pick(documents, `what ${at}`).id]
    return { person, document, answer: expected.get(person)!.has(document) }
  })
}

/** Compiled anew for each engine, so that none pays for a call site that the others made slow. */
function askerFor(engine: Engine, questions: Question[]): (count: number) => number {
  const body = `// ${Math.random()}
    return count => {
      let wrong = 0
      for (let at = 0; at < count; at++) {
        const { person, document, answer } = questions[at % questions.length]
        if (allowed(person, document) !== answer) wrong++
      }
      return wrong
    }`
  const ask = new Function('allowed', 'questions', body)(engine.allowed, questions)
  return count => {
    const start = performance.now()
    strictEqual(ask(count), 0, 'An engine gave wrong answers.')
    return (performance.now() - start) / count
  }
}

function listingTime({ allowed, list }: Engine, { people, documents, expected }: Workload) {
  const person = people[0].id
  const asked = (list ? documents : documents.slice(0, SCANNED)).map(({ id }) => id)
  const times = [1, 2, 3].map(() => {
    const start = performance.now()
    const found = list?.(person) ?? asked.filter(id => allowed(person, id))
    const time = performance.now() - start
    deepStrictEqual(new Set(found), new Set(asked.filter(id => expected.get(person)!.has(id))))
    return time
  })
  const scale = documents.length / asked.length
  return `${scale > 1 ? '≈' : ''}${figure(median(times) * scale)}`
}

function heap(): number {
  collect()
  return process.memoryUsage().heapUsed
}

async function measure(workload: Workload): Promise<void> {
  const { name, documents, people, rules } = workload
  console.log(
    `${name}: ${entriesIn(workload)} entries, ${documents.length} documents, ${people.length} people, ${rules.length} rules`
  )
  const questions = questionsOn(workload)
  const entrants = []
  for (const [label, build] of Object.entries(ENGINES)) {
    const [before, start] = [heap(), performance.now()]
    const engine = await build(workload)
    const built = performance.now() - start
    const megabytes = Math.max(0, heap() - before) / 1e6
    const ask = askerFor(engine, questions)
    let count = 100
    while (ask(count) * count < ROUND_MS) count *= 2
    entrants.push({ label, engine, built, megabytes, ask, count, times: [] as number[] })
  }
  // In turns, so that whatever else the machine does weighs on all alike.
  for (let round = 0; round < ROUNDS; round++)
    for (const { ask, count, times } of entrants) times.push(ask(count))

  table([
    ['', 'check (µs)', 'listing (ms)', 'building (ms)', 'heap (MB)'],
    ...entrants.map(({ label, engine, built, megabytes, times }) => [
      label,
      figure(1000 * median(times)),
      listingTime(engine, workload),
      figure(built),
      megabytes.toFixed(1)
    ])
  ])
  const [plain, ours, casl] = entrants.map(({ times }) => median(times))
  target(ours <= 3 * plain, `${figure(ours / plain)} times a Map of Sets (at most 3)`)
  target(casl >= 5 * ours, `${figure(casl / ours)} times faster than CASL (at least 5)`)
}

async function main(): Promise<void> {
  for (const workload of Object.values(WORKLOADS)) await measure(workload())
}

void main()
