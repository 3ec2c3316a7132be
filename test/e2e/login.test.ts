import { readFile, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { startCommand, succeed, swyswyk, useFolders } from '../support/command'
import { type TestCozy, eventually } from '../support/cozy'
import { type Given, TIME_LIMIT_MS, useWorlds } from './world'

jest.setTimeout(TIME_LIMIT_MS)
const startWorld = useWorlds()
const makeFolder = useFolders()

const GIVEN: Given = { contacts: { zoe: [] }, files: { '/Team/plan.md': 'The plan' }, rules: [] }

async function startLogin(url: string) {
  const env = { XDG_CONFIG_HOME: await makeFolder() }
  const { output, ended } = startCommand(['login', url], { env })
  const page = await eventually(
    () => new URL(/^http\S+authorize\S+(?=\n)/m.exec(output.stderr)![0])
  )
  return { env, page, ended, file: join(env.XDG_CONFIG_HOME, 'swyswyk/credentials.json') }
}

/** Does what the owner's browser would, and gives the address that it is sent back to. */
async function agree(cozy: TestCozy, page: URL): Promise<string> {
  const cookies: string[] = []
  const visit = async (url: string | URL, init: RequestInit = {}) => {
    const headers = { cookie: cookies.join('; ') }
    const response = await fetch(url, { ...init, headers, redirect: 'manual' })
    cookies.push(...response.headers.getSetCookie().map(cookie => cookie.split(';')[0]))
    return response
  }
  await visit((await cozy.loginUrls())[0])
  const [, csrf] = /name="csrf_token" value="([^"]+)"/.exec(await (await visit(page)).text())!
  const body = new URLSearchParams([...page.searchParams, ['csrf_token', csrf]])
  const agreed = await visit(`${cozy.url}/auth/authorize`, { method: 'POST', body })
  return agreed.headers.get('location')!
}

test('login gives every command its access, and logout takes it back', async () => {
  const world = await startWorld(GIVEN)
  const { env, page, ended, file } = await startLogin(`${world.cozy.appUrl}/#/rules`)
  expect(page.searchParams.get('code_challenge_method')).toBe('S256')
  const back = await agree(world.cozy, page)
  expect((await fetch(back.replace(/state=[^&#]+/, 'state=other'))).status).toBe(400)
  expect((await fetch(back)).status).toBe(200)
  const { status, stdout, stderr } = await ended
  expect([status, stdout]).toEqual([0, ''])

  const saved = await readFile(file, 'utf8')
  expect(JSON.parse(saved)).toMatchObject({ format: 1, url: world.cozy.url })
  expect((await stat(file)).mode & 0o777).toBe(0o600)
  expect(stderr).not.toContain(JSON.parse(saved).refreshToken)

  const rule = { name: 'All', documents: { folder: '/Team' }, people: { all: true }, review: true }
  const pair = ['--person', 'zoe@example.org', '--document', '/Team/plan.md']
  const input = JSON.stringify({ version: 1, rules: [rule] })
  await succeed(['policy', 'import', '-'], { env, input })
  for (const args of [['policy', 'export'], ['reject', ...pair], ['accept', ...pair], ['sync']]) {
    await succeed(args, { env })
  }
  await world.expectAccess({ zoe: ['/Team/plan.md'] })
  expect(await succeed(['acl'], { env })).toMatch(/granted +read +Zoé Martin/)
  expect(await succeed(['links'], { env })).toContain((await world.recipient('zoe')).url)

  const overridden = { ...env, COZY_URL: world.cozy.url, COZY_CREDENTIALS: 'not-a-token' }
  expect((await swyswyk(['acl'], { env: overridden })).status).toBe(1)

  await succeed(['logout'], { env })
  await expect(stat(file)).rejects.toThrow('ENOENT')
  await writeFile(file, saved)
  expect(await swyswyk(['acl'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('This login was revoked')
  })
})

test('a login that is declined saves nothing', async () => {
  const world = await startWorld(GIVEN, { services: false })
  const { page, ended, file } = await startLogin(world.cozy.url)
  await fetch(`${page.searchParams.get('redirect_uri')}?error=access_denied`)
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('declined') })
  await expect(stat(file)).rejects.toThrow('ENOENT')
})
