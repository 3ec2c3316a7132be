// The same names, on the owner's screens and on a recipient's page.
import type { Page } from 'playwright-core'
import { describeWithBrowser } from '../support/cozy-browser'
import { TO_EVERYONE } from '../support/in-process'
import { BROKEN_NAME, NASTY_NAMES } from '../support/nasty-names'
import { openAsOwner } from '../support/owner-page'
import {
  type Sharing,
  closeVisitors,
  entry,
  newVisitor,
  startSharing
} from '../support/recipient-page'

const TURNED = NASTY_NAMES.find(name => name.includes('\u202e'))!

/** Elements that a name has made, and the app's own words that a direction mark reaches. */
function harmDone(page: Page) {
  return page.evaluate(() => {
    const harm = [...document.querySelectorAll('#injected')].map(({ outerHTML }) => outerHTML)
    const scopeOf = (node: Node) => {
      let element = node.parentElement!
      const isOpen = ({ display, unicodeBidi }: CSSStyleDeclaration) =>
        display === 'inline' && !/isolate|plaintext/.test(unicodeBidi)
      while (isOpen(getComputedStyle(element))) element = element.parentElement!
      return element
    }
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (!node.textContent!.includes('\u202e')) continue
      const text = scopeOf(node).innerText
      if (/\u202e(?!fdp\.\u2066 Around(\.txt)?$)/m.test(text)) harm.push(text)
    }
    return harm
  })
}

describeWithBrowser('nasty names', browser => {
  let sharing: Sharing
  let personId: string
  let fileId: string
  jest.setTimeout(240_000)

  beforeAll(async () => {
    sharing = await startSharing([
      ...NASTY_NAMES.map(name => ({ ...TO_EVERYONE, name })),
      {
        ...TO_EVERYONE,
        name: TURNED.replace('Turned', 'Held'),
        documents: { folder: '/Held' },
        review: true
      }
    ])
    const { owner } = sharing
    for (const [n, name] of [...NASTY_NAMES, BROKEN_NAME].entries()) {
      const id = await owner.addContact({ name, email: `p${n}@example.org`, groups: [name] })
      if (name === TURNED) personId = id
    }
    for (const name of NASTY_NAMES) {
      const id = await owner.writeFile(`/Shared/${name}.txt`, NASTY_NAMES.join('\n'))
      await owner.writeFile(`/Held/${name}.txt`, name)
      if (name === TURNED) fileId = id
    }
    await sharing.pass()
  })
  afterAll(async () => {
    await closeVisitors(browser())
    await sharing?.stop()
  })

  test('stay text on the owner’s screens', async () => {
    const { page, go, errors } = await openAsOwner(browser(), sharing.cozy)
    const screens = [
      '/',
      '/rules',
      '/review',
      '/people',
      `/people/${personId}`,
      `/documents/${fileId}`,
      '/history'
    ]
    const harm: string[] = []
    for (const screen of screens) {
      await go(screen)
      await page.getByRole('main').getByText('Around').first().waitFor()
      harm.push(...(await harmDone(page)).map(text => `${screen}: ${text}`))
    }
    expect([...new Set(harm), ...errors()]).toEqual([])
  })

  test('stay text on a recipient’s page, which sends its address to nobody', async () => {
    const { page, errors } = await newVisitor(browser())
    const referrers: Promise<string | null>[] = []
    page.on('request', request => referrers.push(request.headerValue('referer').catch(() => null)))
    await page.goto(await sharing.urlOf(TURNED))
    await entry(page, `${NASTY_NAMES[0]}.txt`).waitFor()
    expect(await harmDone(page)).toEqual([])
    await page.locator('.sw-shelf').getByText('Around').click()
    await page.getByRole('dialog').getByText('Formula').first().waitFor()
    expect([...(await harmDone(page)), ...errors()]).toEqual([])
    expect(referrers.length).toBeGreaterThan(5)
    expect((await Promise.all(referrers)).filter(one => one?.includes('sharecode'))).toEqual([])
  })
})
