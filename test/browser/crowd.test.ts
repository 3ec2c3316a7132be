import { type TestCozy, startCozy } from '../support/cozy'
import { describeWithBrowser } from '../support/cozy-browser'
import { expectAccessible, openAsOwner } from '../support/owner-page'
import { addCondition } from '../support/rule-builder'

describeWithBrowser('2,000 people and 10,000 entries', browser => {
  let cozy: TestCozy
  beforeAll(async () => {
    cozy = await startCozy({ services: false })
    const docs = Array.from({ length: 2000 }, (_, at) => ({
      fullname: `Member ${at}`,
      email: [{ address: `member${at}@example.org` }]
    }))
    await cozy.fetch(cozy.ownerToken, 'POST', '/data/io.cozy.contacts/_bulk_docs', { docs })
    for (const at of [1, 2, 3, 4, 5]) await cozy.owner.writeFile(`/Club/news-${at}.md`, 'News.')
  })
  afterAll(() => cozy?.stop())

  test('the picker, the preview and the overview draw few rows, and reach everyone', async () => {
    const { page, go, errors } = await openAsOwner(browser(), cozy)
    const button = (name: string) => page.getByRole('button', { name, exact: true })
    await go('/rules/new')
    await addCondition(page, 'Which documents?', 'Choose documents', 'Folders', 'Club')
    await addCondition(page, 'With whom?', 'Choose people', 'Everyone in my contacts')
    await page.getByText('This rule reaches nearly everyone: 2,000 of your 2,000').waitFor()
    await page.getByText(/and 1,995 others will each get an email/).waitFor()

    await addCondition(page, 'With whom?', 'Leave out', 'Particular people')
    await page.getByRole('checkbox').first().waitFor()
    expect(await page.getByRole('checkbox').count()).toBeLessThan(60)
    await page.getByRole('searchbox').fill('member1999@')
    await page.getByRole('checkbox', { name: /^Member 1999/ }).check()
    await button('Done').click()
    await page.getByRole('switch', { name: 'Ask me first, every time' }).check()
    await page.getByText('Your OK will be needed for 1,999 people and 5 documents.').waitFor()
    const people = page.getByRole('list', { name: 'People concerned' })
    await people.getByText('Member 0', { exact: true }).waitFor()
    await people.press('End')
    await people.getByText('Member 1998', { exact: true }).waitFor()
    expect(await people.getByRole('listitem').count()).toBeLessThan(60)
    await expectAccessible(page)
    await button('Start sharing').click()
    await page.getByRole('link', { name: '9,995 need your OK' }).waitFor()

    await go('/')
    await button('Next').click()
    await page.getByText('16 to 30 of 1,999 people').waitFor()
    await page.getByRole('searchbox').fill('member1234@')
    await button('Member 1234, Club: 0 shared, 5 to review').waitFor()
    await expectAccessible(page)
    expect(errors()).toEqual([])
  }, 300_000)
})
