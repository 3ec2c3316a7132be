import { unlockToken } from '../../src/sealing/browser-token'
import { tokenSuite } from './suite'
import { PASSPHRASE, passphraseAdapter, startSealing } from './support'

describe('the passphrase token', () => tokenSuite(passphraseAdapter))

test('only its passphrase unlocks it, and it cannot be set up twice', async () => {
  const app = await startSealing(passphraseAdapter)
  try {
    await expect(unlockToken(app.stack, `${PASSPHRASE}!`)).rejects.toMatchObject({
      problem: 'wrong-secret'
    })
    await expect(passphraseAdapter(app.stack)).rejects.toMatchObject({ problem: 'token-exists' })
    expect((await unlockToken(app.stack, PASSPHRASE)).recipient).toBe(app.token.recipient)
  } finally {
    await app.stop()
  }
})
