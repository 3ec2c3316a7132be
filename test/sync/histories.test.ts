// The real pass, monitor and page against the paper's formulas, over random histories on a Cozy,
// with passes killed at any request.
import fc from 'fast-check'
import { fetchLinks, linksBySubject } from '../../src/cozy/links'
import { fetchItems } from '../../src/cozy/mailbox/listing'
import { linksToMailbox, namesOnly } from '../../src/cozy/permissions'
import { type Stack, connect } from '../../src/cozy/stack'
import { fetchRows } from '../../src/cozy/tables/rows'
import { fetchCommitted } from '../../src/cozy/tables/terms'
import { createNodeReader } from '../../src/identify/node-reader'
import { Audience } from '../../src/model/audience'
import { entriesOf } from '../../src/model/entries'
import type { Row } from '../../src/model/row'
import { judge } from '../../src/monitor/judge'
import { followPresent } from '../../src/monitor/present'
import { CloudMirror } from '../../src/owner/cloud'
import { runPass } from '../../src/sync/pass'
import { startCozy } from '../support/cozy'
import { dyingAfter } from '../support/faults'
import { WorldOnCozy } from '../support/world/on-cozy'
import { expectedAcl, readableBy } from '../support/world/oracle'
import { type Step, histories } from '../support/world/steps'
import { World } from '../support/world/world'

const SEED = Number(process.env.HISTORY_SEED ?? 2017)
const COUNT = Number(process.env.HISTORY_COUNT ?? 6)
/** So that the lease of a killed pass is soon taken over. */
const leaseTiming = { renewEvery: 5000, safeFor: 15_000, deadAfter: 0 }

/** After each step: no pass, a whole one, or one killed after that many requests. */
const fates = fc.array(
  fc.oneof(
    fc.constant('skip'),
    fc.constant('run'),
    fc.constant('run'),
    fc.integer({ min: 15, max: 60 })
  ),
  {
    minLength: 7,
    maxLength: 13
  }
)

const reader = createNodeReader()
afterAll(() => reader.close())

const linesOf = (rows: Iterable<Row>, audience: Audience) =>
  [...rows]
    .flatMap(row =>
      entriesOf(row, audience).map(
        ({ subjectId, action, state }) => `${subjectId} ${row.document.path} ${action} ${state}`
      )
    )
    .sort()

async function play(steps: Step[], fateOf: (string | number)[]) {
  const cozy = await startCozy({ services: false })
  try {
    const stack = connect(cozy.url, cozy.appToken)
    const world = new World(Date.now())
    const onCozy = new WorldOnCozy(world, cozy, stack)
    const readPresent = followPresent(stack)
    const mirror = new CloudMirror(stack)
    const pass = (on: Stack) =>
      runPass({ stack: on, reader, timeLimit: 100_000, now: () => world.now, leaseTiming })
    const readable = (subject: (typeof world.exceptions)[0]['contacts']) =>
      readableBy(world, subject)
        .map(({ id }) => onCozy.ids.get(id))
        .sort()

    /** What the monitor would deliver to each person who asked for everything. */
    const deliveries = async () => {
      const present = await readPresent()
      const found = []
      for (const subject of world.subjects()) {
        const { allowed, waiting } = await judge(
          stack,
          present,
          subject[0],
          [...onCozy.ids.values()],
          world.now
        )
        found.push({
          subject,
          waiting,
          delivered: allowed.map(({ document }) => document.id).sort()
        })
      }
      return found
    }

    const checkSettled = async () => {
      const { terms } = await fetchCommitted(stack)
      const { translator } = await mirror.refresh(world.now)
      expect(linesOf((await fetchRows(stack)).values(), new Audience(terms))).toEqual(
        expectedAcl(world)
      )
      expect(linesOf(translator.rows.values(), translator.audience)).toEqual(expectedAcl(world))
      for (const { subject, delivered } of await deliveries())
        expect(delivered).toEqual(readable(subject))

      const links = await fetchLinks(stack)
      const bySubject = linksBySubject(terms.directory.subjects, links)
      for (const subject of world.subjects())
        if (!bySubject.has(subject[0])) expect(readable(subject)).toEqual([])
      for (const link of links) {
        const subject = world.subjects().find(([id]) => bySubject.get(id) === link)
        const listed = (await fetchItems(stack, link._id)).map(({ id }) => id).sort()
        expect(listed).toEqual(subject ? readable(subject) : [])
        const live = await linksToMailbox(stack, link._id)
        expect(live.map(permission => namesOnly(permission, link._id))).toEqual([true])
        expect(link.permission?.url).toBe(urls.get(link._id) ?? link.permission?.url)
        urls.set(link._id, link.permission?.url)
      }
    }
    const urls = new Map<string, string | undefined>()

    await onCozy.prepare()
    for (const [index, step] of steps.entries()) {
      await onCozy.apply(step)
      for (const { subject, delivered, waiting } of await deliveries()) {
        expect(readable(subject)).toEqual(expect.arrayContaining(delivered))
        expect([...delivered, ...waiting]).toEqual(expect.arrayContaining(readable(subject)))
      }
      const fate = fateOf[index % fateOf.length]
      if (fate === 'skip' && index < steps.length - 1) continue
      // Whether a killed pass got as far as following the exceptions is not for the oracle to know.
      const mustFinish = world.observe() || index === steps.length - 1
      if (typeof fate === 'number') await pass(dyingAfter(stack, fate)).catch(() => undefined)
      if (typeof fate === 'number' && !mustFinish) continue
      expect((await pass(stack)).setbacks).toEqual([])
      await checkSettled()
    }
  } finally {
    await cozy.stop()
  }
}

test.each(fc.sample(fc.tuple(histories(30), fates), { seed: SEED, numRuns: COUNT }))(
  'history %#: nothing denied is delivered, and after a pass each person has one link with all that is theirs',
  play,
  600_000
)
