// What a link's holder cannot get, and what `sync` mends.
import { unzipSync } from 'fflate'
import { eventually } from '../support/cozy'
import { type Given, TIME_LIMIT_MS, useWorlds } from './world'

jest.setTimeout(TIME_LIMIT_MS)
const startWorld = useWorlds()

const PLAN = '/Team/plan.md'
const SECRET = '/Health/results.md'
const GIVEN: Given = {
  contacts: { zoe: ['Team'], mei: ['Doctor'] },
  files: { [PLAN]: 'The plan', [SECRET]: 'The results' },
  rules: [
    { name: 'Team', documents: { folder: '/Team' }, people: { group: 'Team' } },
    { name: 'Health', documents: { folder: '/Health' }, people: { group: 'Doctor' } }
  ]
}
const ACCESS = { zoe: [PLAN], mei: [SECRET] }

test('another person’s document, a folder or a forged listing gets a recipient nothing', async () => {
  const world = await startWorld(GIVEN)
  await world.sync()
  const zoe = await world.recipient('zoe')
  const [plan, ...others] = await Promise.all(
    [PLAN, SECRET, '/Team', '/Health', '/'].map(path => world.owner.idOf(path))
  )
  const forbidden = [...others, 'no-such-id']

  // She lists the other document in her own mailbox, which her link can write to.
  const { mailbox } = await zoe.permission()
  const pagePath = `/data/${mailbox}/listing-0`
  const page = await (await world.cozy.fetch(zoe.code, 'GET', pagePath)).json()
  page.items.push({ ...page.items[0], id: others[0], name: 'results.md' })
  expect((await world.cozy.fetch(zoe.code, 'PUT', pagePath, page)).status).toBe(200)
  expect(await zoe.listed()).toEqual(['plan.md', 'results.md'])

  for (const want of ['files', 'thumbnails', 'archive'] as const) {
    const reply = await zoe.ask(want, forbidden)
    expect(reply).toMatchObject({ status: 'open', files: [], thumbnails: [], refused: forbidden })
    expect(reply.archive).toBeUndefined()
  }
  const { archive } = await zoe.ask('archive', [plan, ...forbidden])
  const zipped = Object.values(unzipSync(await zoe.download(archive!)))
  expect(zipped.map(bytes => Buffer.from(bytes).toString())).toEqual(['The plan'])

  const meis = (await (await world.recipient('mei')).permission()).mailbox
  for (const path of [`/files/download/${plan}`, `/files/${others[0]}`, `/data/${meis}/about`]) {
    expect([path, (await world.cozy.fetch(zoe.code, 'GET', path)).status]).toEqual([path, 403])
  }

  await world.sync()
  await world.expectAccess(ACCESS)
})

test('sync mends a link that someone altered or deleted', async () => {
  const world = await startWorld(GIVEN)
  const { cozy } = world
  await world.sync()
  await world.expectAccess(ACCESS)
  const zoe = await world.recipient('zoe')
  const { id, mailbox } = await zoe.permission()
  const alter = async (attributes: object) => {
    const body = { data: { type: 'io.cozy.permissions', attributes } }
    expect((await cozy.fetch(cozy.appToken, 'PATCH', `/permissions/${id}`, body)).ok).toBe(true)
  }

  const damages = [
    () => alter({ permissions: { more: { type: 'io.cozy.swyswyk.history', verbs: ['GET'] } } }),
    () => alter({ permissions: { mailbox: { type: mailbox, verbs: ['GET'] } } }),
    () => alter({ expires_at: '2020-01-01T00:00:00Z' }),
    () => world.owner.remove(mailbox, 'listing-0')
  ]
  for (const damage of damages) {
    await damage()
    await expect(world.expectAccess(ACCESS)).rejects.toThrow()
    await world.sync()
    await world.expectAccess(ACCESS)
  }
  expect((await world.recipient('zoe')).url).toBe(zoe.url)
  await world.expectOneMailEach()

  expect((await cozy.fetch(cozy.appToken, 'DELETE', `/permissions/${id}`)).status).toBe(204)
  await world.sync()
  await eventually(async () => expect((await world.recipient('zoe')).url).not.toBe(zoe.url))
  await world.expectAccess(ACCESS)
  expect((await cozy.fetch(zoe.code, 'GET', `/data/${mailbox}/about`)).ok).toBe(false)
})
