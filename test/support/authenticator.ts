import { isArrayBuffer } from 'node:util/types'
import type { Page } from 'playwright-core'

/** Plugs Chromium's virtual FIDO2 key into a page. Gives a function that unplugs it. */
export async function plugSecurityKey(page: Page, { hasPrf = true } = {}) {
  const session = await page.context().newCDPSession(page)
  await session.send('WebAuthn.enable')
  const { authenticatorId } = await session.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      ctap2Version: 'ctap2_1',
      transport: 'usb',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
      hasPrf
    }
  })
  return () => session.send('WebAuthn.removeVirtualAuthenticator', { authenticatorId })
}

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

/** Has this process's WebAuthn calls made by a page, on a virtual key. Gives a function that unplugs it. */
export async function lendSecurityKey(page: Page) {
  await page.route('**/*', route => route.fulfill({ contentType: 'text/html', body: '' }))
  await page.goto('http://localhost/')
  const unplug = await plugSecurityKey(page)
  Object.assign(globalThis, {
    navigator: { credentials: credentialsIn(page) },
    window: { origin: new URL(page.url()).origin }
  })
  return unplug
}
