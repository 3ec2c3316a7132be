// Home while a large cloud is still loading, which a held-back feed of files stands for.
import { fetchStopped } from '../../src/cozy/choices/read'
import { eventually } from '../support/cozy'
import { describeWithBrowser } from '../support/cozy-browser'
import { DESKTOP, expectAccessible } from '../support/owner-page'
import { startSharing } from '../support/recipient-page'

describeWithBrowser('opening the app', browser => {
  test('she sees her figures and can stop all sharing, but not resume it, before it has loaded', async () => {
    const sharing = await startSharing()
    const context = await browser().newContext({ viewport: DESKTOP })
    try {
      for (const name of ['a', 'b']) await sharing.owner.writeFile(`/Shared/${name}.txt`, name)
      await sharing.invite('Zoé Martin')
      context.setDefaultTimeout(60_000)
      const page = await context.newPage()
      let release = () => undefined as void
      const released = new Promise<void>(resolve => (release = resolve))
      await page.route('**/files/_changes*', route => released.then(() => route.continue()))
      await sharing.cozy.logIn(page)

      const figures = () => page.locator('.home-tile > :first-child').allTextContents()
      const stop = page.getByRole('switch', { name: 'Stop all sharing' })
      await page.getByText('Your cloud is still loading').waitFor()
      expect(await figures()).toEqual(['0', '1', '2', '1'])
      await expectAccessible(page)
      await stop.click()
      await eventually(async () => expect(await figures()).toEqual(['0', '0', '0', '1']))
      expect([await fetchStopped(sharing.stack), await stop.isDisabled()]).toEqual([true, true])

      release()
      await page.getByText('All sharing is stopped. Every link is empty.').waitFor()
      expect(await stop.isDisabled()).toBe(false)
    } finally {
      await context.close()
      await sharing.stop()
    }
  }, 240_000)
})
