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
