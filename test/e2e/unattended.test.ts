// What happens with nobody at the keyboard.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { OWNER, type TestCozy, eventually } from '../support/cozy'
import { type Given, TIME_LIMIT_MS, useWorlds } from './world'

jest.setTimeout(TIME_LIMIT_MS)
const startWorld = useWorlds()

const MAY = '/Minutes/may.md'
const JUNE = '/Minutes/june.md'
const GIVEN: Given = {
  contacts: { zoe: [], paul: [] },
  files: { [MAY]: 'Present: Zoé Martin, Nora Vidal' },
  rules: [{ name: 'Minutes', documents: { folder: '/Minutes' }, identify: 'attendees' }]
}

test('with no sync, a grant appears, its link is mailed, and the owner hears what waits', async () => {
  const files = { ...GIVEN.files, [JUNE]: 'Present: Zoé Martin, Paul' }
  const world = await startWorld({ ...GIVEN, files }, { unattended: true })
  await eventually(() => world.expectAccess({ zoe: [MAY, JUNE] }), 300_000)
  await eventually(async () => {
    const toOwner = (await world.cozy.mails()).filter(({ to }) => to.includes(OWNER.email))
    expect(toOwner.map(({ subject }) => subject)).toEqual([expect.stringContaining('your OK')])
  })

  await world.sync()
  await world.sync()
  await world.expectOneMailEach()
  expect(await world.cozy.notifications()).toMatchObject([
    { category: 'review', title: 'A share needs your OK' }
  ])
})

test('a contact added later gets their documents, none of which is read again', async () => {
  const world = await startWorld(GIVEN)
  await world.sync()
  await world.addContact('nora')
  const june = await world.owner.writeFile(JUNE, 'Present: Nora Vidal')
  expect(await downloadsOfOnePass(world.cozy)).toEqual([june])
  await world.expectAccess({ zoe: [MAY], nora: [MAY, JUNE] })
})

test('a date rolls out of range: at once for the monitor, at the hourly run for the listing', async () => {
  const recent = { folder: '/Meals', modifiedWithin: 'P1D' }
  const world = await startWorld({
    contacts: { mei: [] },
    files: { '/Meals/today.md': 'Soup' },
    rules: [{ name: 'Meals', documents: recent, people: { all: true } }]
  })
  await world.sync()
  const mei = await world.recipient('mei')

  // It must be seen in range first, however slow the machine.
  let path: string
  for (let margin = 5000; ; margin *= 2) {
    path = `/Meals/yesterday-${margin}.md`
    const rollsAt = Date.now() + margin
    await world.owner.writeFile(path, 'Salad', { modified: new Date(rollsAt - 86_400_000) })
    await world.sync()
    const obtained = await world.obtainable(mei)
    if (Date.now() > rollsAt - 1000) continue
    expect(obtained).toContain(path)
    break
  }

  await eventually(async () => expect(await world.obtainable(mei)).toEqual(['/Meals/today.md']))
  expect(await mei.listed()).toContain(path.slice('/Meals/'.length))
  await world.owner.call('POST', '/jobs/queue/service', {
    data: { attributes: { arguments: { slug: 'swyswyk', name: 'hourly' } } }
  })
  await eventually(async () => expect(await mei.listed()).toEqual(['today.md']))
})

/** Runs the built service through a relay, and gives the ids of the files that it downloaded. */
async function downloadsOfOnePass(cozy: TestCozy): Promise<string[]> {
  const ids: string[] = []
  const relay = createServer((incoming, outgoing) => {
    const { method, headers, url = '' } = incoming
    ids.push(...(/^\/(?:files\/download|notes)\/([^/?]+)/.exec(url)?.slice(1) ?? []))
    const options = { method, headers: { ...headers, host: new URL(cozy.url).host } }
    const onward = request(cozy.url + url, options, answer => {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers))
    })
    incoming.pipe(onward.on('error', error => outgoing.destroy(error)))
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  const env = {
    ...cozy.childEnv,
    // Under another name, the Cozy's own files would look like another Cozy's.
    COZY_URL: `http://${new URL(cozy.url).hostname}:${(relay.address() as AddressInfo).port}`,
    COZY_CREDENTIALS: cozy.appToken
  }
  const service = join(__dirname, '../../build/services/pass.js')
  await promisify(execFile)(process.execPath, [service], { env }).finally(() =>
    relay.close().closeAllConnections()
  )
  return ids
}
