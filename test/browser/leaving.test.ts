import { startCozy } from '../support/cozy'
import { describeWithBrowser } from '../support/cozy-browser'
import { openAsOwner } from '../support/owner-page'

describeWithBrowser('leaving a screen', browser => {
  test('just after the window was resized throws nothing', async () => {
    const cozy = await startCozy({ services: false })
    try {
      const { page, go, errors } = await openAsOwner(browser(), cozy)
      await go('/templates')
      await page.getByRole('tablist').waitFor()
      // What was put off by the resize is run between the screen's removal and React's tidying up.
      await page.evaluate(async () => {
        const delayed: (() => void)[] = []
        const { setTimeout: real } = window
        Object.assign(window, { setTimeout: (work: () => void) => -delayed.push(work) })
        dispatchEvent(new Event('resize'))
        Object.assign(window, { setTimeout: real })
        const tabs = document.querySelector('[role=tablist]')!
        await new Promise<void>(resolve => {
          new MutationObserver((_, observer) => {
            if (tabs.isConnected) return
            observer.disconnect()
            for (const work of delayed) queueMicrotask(work)
            resolve()
          }).observe(document.body, { childList: true, subtree: true })
          location.hash = '/history'
        })
      })
      await go('/')
      expect(errors()).toEqual([])
    } finally {
      await cozy.stop()
    }
  })
})
