// The suite runs in Node, with its WebAuthn calls made by Chromium on a virtual authenticator.
import { isArrayBuffer } from 'node:util/types'
import type { Page } from 'playwright-core'
import { unlockToken } from '../../src/sealing/browser-token'
import { createCredential } from '../../src/token/keyring'
import { plugSecurityKey } from '../support/authenticator'
import { describeWithBrowser } from '../support/cozy-browser'
import { tokenSuite } from './suite'
import { type Adapter, browserAdapter } from './support'

const toWire = (value: unknown) =>
  JSON.stringify(value, (_, item) =>
    ArrayBuffer.isView(item) || isArrayBuffer(item)
      ? { bytes: [...new Uint8Array(item as ArrayBuffer)] }
      : item
  )
const fromWire = (text: string) =>
  JSON.parse(text, (_, item) => (item?.bytes ? new Uint8Array(item.bytes).buffer : item))

function credentialsIn(page: Page) {
  const call = (method: 'create' | 'get') => async (options: object) => {
    const reply = await page.evaluate(
      async ([method, wire]) => {
        const options = JSON.parse(wire, (_, item) =>
          item?.bytes ? new Uint8Array(item.bytes) : item
        )
        const credential = (await navigator.credentials[method](options)) as PublicKeyCredential
        const transports = (
          credential.response as AuthenticatorAttestationResponse
        ).getTransports?.()
        return JSON.stringify(
          {
            rawId: credential.rawId,
            transports,
            extensions: credential.getClientExtensionResults()
          },
          (_, item) => (item instanceof ArrayBuffer ? { bytes: [...new Uint8Array(item)] } : item)
        )
      },
      [method, toWire(options)] as const
    )
    const { rawId, transports, extensions } = fromWire(reply)
    return {
      rawId,
      response: { getTransports: () => transports },
      getClientExtensionResults: () => extensions
    }
  }
  return { create: call('create'), get: call('get') }
}

describeWithBrowser('the security key token', browser => {
  let page: Page
  let unplug: () => Promise<unknown>

  beforeAll(async () => {
    page = await browser().newPage()
    await page.route('**/*', route => route.fulfill({ contentType: 'text/html', body: '' }))
    await page.goto('http://localhost/')
    unplug = await plugSecurityKey(page)
    Object.assign(globalThis, {
      navigator: { credentials: credentialsIn(page) },
      window: { origin: new URL(page.url()).origin }
    })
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
