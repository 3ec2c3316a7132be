// The product's main job, through the screens alone, with the real services running.
import { type TestCozy, eventually, startCozy } from '../support/cozy'
import { describeWithBrowser } from '../support/cozy-browser'
import { openAsOwner } from '../support/owner-page'
import { downloaded, entry, newVisitor } from '../support/recipient-page'
import { addCondition } from '../support/rule-builder'

const ZOE = 'zoe@example.org'
const MINUTES = 'Present: Zoé Martin\nExcused: Marc Petit\n\nWe chose the blue cover.\n'

describeWithBrowser('from a rule to a recipient', browser => {
  let cozy: TestCozy
  beforeAll(async () => {
    cozy = await startCozy()
    await cozy.owner.addContact({ name: 'Zoé Martin', email: ZOE })
    await cozy.owner.addContact({ name: 'Marc Petit', email: 'marc@example.org' })
    await cozy.owner.writeFile('/Meetings/april.md', MINUTES)
    await cozy.owner.writeFile('/Diary/april.md', 'Lunch with Zoé Martin.')
  })
  afterAll(() => cozy?.stop())

  test('a new rule, review, the mail, the file opened, and lost once refused', async () => {
    const { page, errors } = await openAsOwner(browser(), cozy)
    const button = (name: string) => page.getByRole('button', { name, exact: true })
    const nav = (name: RegExp) => page.getByRole('navigation').getByRole('link', { name }).click()
    const invitations = async () =>
      (await cozy.mails()).filter(({ text }) => text.includes('sharecode='))

    await page.getByRole('link', { name: 'New rule' }).click()
    await addCondition(page, 'Which documents?', 'Choose documents', 'Folders', 'Meetings')
    await page.getByRole('radio', { name: 'The people who attended' }).check()
    await page.getByRole('switch', { name: 'Ask me first, every time' }).check()
    await page.getByText('Your OK will be needed for 1 person and 1 document.').waitFor()
    await button('Start sharing').click()
    await page.getByRole('link', { name: '1 needs your OK' }).waitFor()
    expect(await invitations()).toEqual([])

    await nav(/^Review 1$/)
    await button('Share april.md with Zoé Martin').click()
    await eventually(async () => expect(await invitations()).toHaveLength(1))
    const [{ to, text }] = await invitations()
    expect(to).toEqual([ZOE])

    const zoe = await newVisitor(browser())
    await zoe.page.goto(/http\S+sharecode=\S+/.exec(text)![0])
    const download = zoe.page.getByRole('button', { name: 'Download april.md' })
    expect((await downloaded(download)).bytes.toString()).toBe(MINUTES)
    await entry(zoe.page, 'april.md').click()
    await zoe.page.getByText('We chose the blue cover.').waitFor()

    await nav(/History/)
    const visit = page.locator('.history-event', { hasText: /Zoé Martin (opened|downloaded)/ })
    await visit.first().getByRole('link', { name: 'april.md' }).click()
    await button('Stop sharing april.md with Zoé Martin').click()
    await eventually(async () => {
      await zoe.page.reload()
      await zoe.page.getByText('Nothing here for now').waitFor({ timeout: 5000 })
    })
    expect(await zoe.page.content()).not.toContain('april.md')
    expect(await invitations()).toHaveLength(1)
    expect([...errors(), ...zoe.errors()]).toEqual([])
  }, 300_000)
})
