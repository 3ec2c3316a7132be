// The owner's app and the accountant's link, each opened in a browser that has never seen them.
import assert from 'node:assert/strict'
import type { Browser, Page } from 'playwright-core'
import { DESKTOP } from '../../test/support/owner-page'

export interface Tiles {
  held: number
  people: number
  documents: number
  rules: number
}

export interface Opening {
  /** Until Home shows its figures and the switch that stops all sharing. */
  firstScreen: number
  /** Until every screen works. */
  loaded: number
  longestFreeze: number
  /** From a click on its link until it has been drawn, once the cloud has loaded. */
  slowestScreen: number
}

const secondsSince = (start: number) => (performance.now() - start) / 1000

async function inNewPage<Result>(browser: Browser, work: (page: Page) => Promise<Result>) {
  const context = await browser.newContext({ viewport: DESKTOP, locale: 'en-GB' })
  context.setDefaultTimeout(240_000)
  try {
    return await work(await context.newPage())
  } finally {
    await context.close()
  }
}

export function openApp(browser: Browser, ownerUrl: string, expected: Tiles): Promise<Opening> {
  return inNewPage(browser, async page => {
    const checkTiles = async () => {
      const shown = await page.locator('.home-tiles > .home-tile > :first-child').allTextContents()
      const { held, people, documents, rules } = expected
      assert.deepEqual(
        shown.map(figure => Number(figure.replaceAll(',', ''))),
        [held, people, documents, rules]
      )
    }
    await page.addInitScript(`
      window.freezes = [0]
      new PerformanceObserver(list => freezes.push(...list.getEntries().map(task => task.duration)))
        .observe({ type: 'longtask' })`)
    const start = performance.now()
    await page.goto(ownerUrl, { waitUntil: 'commit' })
    await page.locator('.home-tile').first().waitFor()
    await page.getByLabel('Stop all sharing').waitFor({ state: 'attached' })
    const firstScreen = secondsSince(start)
    await checkTiles()
    await page.locator('.shell-banners').waitFor({ state: 'attached' })
    await page.locator('.home-count').first().waitFor()
    const loaded = secondsSince(start)
    await checkTiles()
    await page.waitForLoadState('networkidle')
    const longestFreeze = (await page.evaluate<number>('Math.max(...freezes)')) / 1000
    const screens = []
    for (const link of (await page.locator('.shell-nav a').all()).reverse()) {
      const clicked = performance.now()
      await link.click()
      await link.and(page.locator('[aria-current]')).waitFor()
      await page.evaluate('new Promise(done => requestAnimationFrame(() => setTimeout(done)))')
      screens.push(secondsSince(clicked))
    }
    return { firstScreen, loaded, longestFreeze, slowestScreen: Math.max(...screens) }
  })
}

export interface Visiting {
  listed: number
  found: number
  opened: number
}

/** Lists all the documents, then searches for one and reads it. */
export function openLink(browser: Browser, url: string, count: number): Promise<Visiting> {
  return inNewPage(browser, async page => {
    let start = performance.now()
    await page.goto(url, { waitUntil: 'commit' })
    await page.locator('.sw-shelf bdi').first().waitFor()
    const listed = secondsSince(start)
    await page
      .getByText(new RegExp(`\\b${count.toLocaleString('en').replace(',', ',?')} documents`))
      .waitFor()

    start = performance.now()
    await page.getByRole('searchbox').fill('invoice-1.txt')
    await page.waitForFunction(`document.querySelectorAll('.sw-shelf bdi').length === 1`)
    const found = secondsSince(start)

    start = performance.now()
    await page.getByTitle('invoice-1.txt', { exact: true }).click()
    await page.getByText('Paid in full.').waitFor()
    return { listed, found, opened: secondsSince(start) }
  })
}
