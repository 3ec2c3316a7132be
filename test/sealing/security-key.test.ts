// The suite runs in Node, with its WebAuthn calls made by Chromium on a virtual authenticator.
import type { Page } from 'playwright-core'
import { unlockToken } from '../../src/sealing/browser-token'
import { createCredential } from '../../src/token/keyring'
import { lendSecurityKey, plugSecurityKey } from '../support/authenticator'
import { describeWithBrowser } from '../support/cozy-browser'
import { tokenSuite } from './suite'
import { type Adapter, browserAdapter } from './support'

describeWithBrowser('the security key token', browser => {
  let page: Page
  let unplug: () => Promise<unknown>

  beforeAll(async () => {
    page = await browser().newPage()
    unplug = await lendSecurityKey(page)
  })

  const setUp = browserAdapter(async () => ({ credential: await createCredential('security-key') }))
  const adapter: Adapter = async stack => ({
    ...(await setUp(stack)),
    token: await unlockToken(stack)
  })
  tokenSuite(adapter)

  test('a key that cannot hold a secret is refused', async () => {
    await unplug()
    await plugSecurityKey(page, { hasPrf: false })
    await expect(createCredential('security-key')).rejects.toMatchObject({
      problem: 'unsupported-key'
    })
  })
})
