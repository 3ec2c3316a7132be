import { readFile } from 'node:fs/promises'
import type { Page } from 'playwright-core'
import { dropDoctype } from '../../src/cozy/data'
import { CHOICES } from '../../src/cozy/doctypes'
import { doctypeOf } from '../../src/cozy/mailbox/protocol'
import { eventually } from '../support/cozy'
import { describeWithBrowser } from '../support/cozy-browser'
import { type InProcess, TO_EVERYONE, startInProcess } from '../support/in-process'
import { type OwnerPage, expectAccessible, openAsOwner } from '../support/owner-page'

describeWithBrowser('checking and backing up', browser => {
  let app: InProcess
  let owner: OwnerPage
  let page: Page
  let zoe: string
  jest.setTimeout(240_000)

  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
  const sees = (text: string | RegExp) => page.getByText(text).first().waitFor()
  const choose = (buffer: Buffer) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'b.json', mimeType: 'text/plain', buffer })

  beforeAll(async () => {
    app = await startInProcess()
    zoe = await app.owner.addContact({ name: 'Zoé Martin', email: 'zoe@example.org' })
    await app.owner.writeFile('/Shared/a.txt', 'text')
    await app.setRules([TO_EVERYONE])
    await app.pass()
    owner = await openAsOwner(browser(), app.cozy)
    page = owner.page
  })
  afterEach(() => expect(owner.errors()).toEqual([]))
  afterAll(async () => {
    await owner?.close()
    await app?.stop()
  })

  test('a check finds what was altered, a click mends it, and she is told', async () => {
    await page.getByRole('link', { name: /Check and back up/ }).click()
    await dropDoctype(app.stack, doctypeOf((await app.held(zoe)).link._id))
    await press('Check now')
    await sees('The list of documents was erased.')
    await expectAccessible(page)
    await press('Repair')
    await sees('All is as you decided. 1 link was checked.')
    expect(await app.listed(zoe)).toEqual(['a.txt'])

    await owner.go('/')
    await sees(/Zoé Martin · The list of documents was erased/)
    await press('Got it')
    await page.getByText('has been repaired').waitFor({ state: 'detached' })
    await owner.go('/history')
    await sees('The list of documents was erased.')
  })

  test('a backup brings back lost rules, once she has seen their effect', async () => {
    await owner.go('/upkeep')
    const code = await app.codeOf(zoe)
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press('Download a backup')
    ])
    const backup = await readFile(await download.path())
    await press('Rebuild now')
    await sees('Everything was rebuilt.')

    await dropDoctype(app.stack, CHOICES)
    await page.reload()
    await choose(backup.subarray(0, 300))
    await sees('This backup is damaged')
    await choose(backup)
    await page.getByRole('dialog').getByText('Zoé Martin').first().waitFor()
    await expectAccessible(page)
    await press('Restore')
    await sees('The backup was restored.')
    await eventually(async () => expect(await app.listed(zoe)).toEqual(['a.txt']))
    expect([await app.codeOf(zoe), await app.lettersSent()]).toEqual([code, 1])
  })
})
