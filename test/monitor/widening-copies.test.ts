// A copy of what someone else wrote is no more the owner's word than the original is.
import { askForRebuild } from '../../src/cozy/choices/write'
import { alterationsIn, keepChanges, undoChange } from '../../src/owner/changes'
import { type InProcess, startInProcess } from '../support/in-process'
import { aclAfterPass, aclOnPage, cloudOf, driveLinkTo, holderOf } from '../support/writers'

const HERS = 'Present: Zoé Martin, Léa Roux'
const THEIRS = 'Present: Zoé Martin, Hugo Blanc'
const MINUTES = { name: 'Minutes', documents: { folder: '/Team' }, identify: 'attendees' } as const

let app: InProcess
let id: string
let theyWrite: Record<string, (text: string) => Promise<unknown>>

beforeEach(async () => {
  app = await startInProcess()
  const zoeId = await app.owner.addContact({ name: 'Zoé Martin', email: 'zoe@example.org' })
  await app.owner.addContact({ name: 'Hugo Blanc' })
  id = await app.owner.writeFile('/Team/may.md', HERS)
  const people = { email: 'zoe@example.org' }
  await app.setRules([
    MINUTES,
    { name: 'Editor', documents: { folder: '/Team' }, people, actions: ['update'] }
  ])
  await app.pass()
  const [zoe, link] = [await holderOf(app, zoeId), await driveLinkTo(app, '/Team')]
  theyWrite = {
    'a recipient': text => zoe.update('may.md', text),
    "Drive's link": text => link('PUT', id, text)
  }
})
afterEach(() => app.stop())

const hugos = async (state?: string) =>
  (await aclAfterPass(app, state))
    .filter(line => line.startsWith('Hugo'))
    .map(line => line.split(' ')[1])
const alterationOf = async (path: string) =>
  alterationsIn(await cloudOf(app)).find(one => one.path === path)!

describe.each(['a recipient', "Drive's link"])('of what %s wrote', writer => {
  test.each(['before any pass', 'after a pass', 'long after', 'after a rebuild'])(
    'a copy made %s is held until she keeps it',
    async when => {
      await theyWrite[writer](THEIRS)
      if (when !== 'before any pass') await app.pass()
      if (when === 'after a rebuild') await askForRebuild(app.stack)
      if (when === 'long after' || when === 'after a rebuild') {
        await app.owner.writeFile('/other.md', 'Other')
        await app.pass()
      }
      await app.owner.writeFile('/Team/copy.md', THEIRS)
      expect([await hugos(), await hugos('pending')]).toEqual([
        [],
        ['/Team/copy.md', '/Team/may.md']
      ])
      const copy = await alterationOf('/Team/copy.md')
      expect(copy.last).toMatchObject({
        copied: true,
        by: (await alterationOf('/Team/may.md')).last.by
      })
      await keepChanges(app.stack, [copy])
      expect(await hugos()).toEqual(['/Team/copy.md'])
    }
  )
})

test('a copy that no rule selects stays theirs after she has undone the original', async () => {
  await theyWrite['a recipient'](THEIRS)
  await app.owner.writeFile('/Saved/copy.md', THEIRS)
  await app.pass()
  await undoChange(app.stack, await alterationOf('/Team/may.md'))
  await app.owner.move('/Saved/copy.md', '/Team/copy.md')
  expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/copy.md']])
})

test.each(['before', 'after'])('a copy made %s she undoes the original is held', async when => {
  await theyWrite['a recipient'](THEIRS)
  await app.pass()
  const copy = () => app.owner.writeFile('/Team/copy.md', THEIRS)
  if (when === 'before') await copy()
  await undoChange(app.stack, await alterationOf('/Team/may.md'))
  if (when === 'after') await app.pass().then(copy)
  expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/copy.md']])
  await keepChanges(app.stack, [await alterationOf('/Team/copy.md')])
  expect(await hugos()).toEqual(['/Team/copy.md'])
})

test('her page holds a copy before any pass has seen it', async () => {
  await theyWrite['a recipient'](THEIRS)
  await app.owner.writeFile('/Team/copy.md', THEIRS)
  expect(await aclOnPage(app, 'pending')).toContain('Zoé /Team/copy.md update')
})

test('a copy of her own version, or of one that she has kept, is hers', async () => {
  await theyWrite['a recipient'](THEIRS)
  await app.owner.writeFile('/Team/mine.md', HERS)
  await app.pass()
  await keepChanges(app.stack, [await alterationOf('/Team/may.md')])
  await app.owner.writeFile('/Team/copy.md', THEIRS)
  expect(await hugos()).toEqual(['/Team/copy.md', '/Team/may.md'])
  expect(alterationsIn(await cloudOf(app))).toEqual([])
})

test('a file that she had first is not held because someone sends the same bytes', async () => {
  await app.owner.writeFile('/Archive/april.md', THEIRS)
  await theyWrite["Drive's link"](THEIRS)
  await app.pass()
  await app.setRules([{ ...MINUTES, documents: { extension: 'md' } }])
  expect(await hugos()).toEqual(['/Archive/april.md'])
})
