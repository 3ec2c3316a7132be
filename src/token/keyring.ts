// The two browser tokens. Each keeps the same keyring, an age file that only its secret opens.
// Both kinds of file are symmetric, so the Cozy cannot put a keyring of its own in its place.
import { base64 } from '@scure/base'
import {
  Decrypter,
  Encrypter,
  generateX25519Identity,
  identityToRecipient,
  webauthn
} from 'age-encryption'
import * as v from 'valibot'
import { SealError } from './errors'
import { type Recovery, stateKeyOf } from './recovery'
import { type Token, tokenOf } from './token'

const keyringSchema = v.object({
  format: v.literal(1),
  identity: v.string(),
  stateSecret: v.string()
})

export const MIN_PASSPHRASE_LENGTH = 12

/** What a keyring is locked with. `credential` names a security key or passkey, and is no secret. */
export type Secret = { passphrase: string } | { credential: string }

async function tokenIn({
  identity,
  stateSecret
}: v.InferOutput<typeof keyringSchema>): Promise<Token> {
  return tokenOf(
    identity,
    await identityToRecipient(identity),
    await stateKeyOf(base64.decode(stateSecret))
  )
}

export async function createKeyring(
  secret: Secret,
  recovery: Recovery
): Promise<{ token: Token; keyring: string }> {
  const encrypter = new Encrypter()
  if ('credential' in secret)
    encrypter.addRecipient(new webauthn.WebAuthnRecipient({ identity: secret.credential }))
  else if (secret.passphrase.length >= MIN_PASSPHRASE_LENGTH)
    encrypter.setPassphrase(secret.passphrase.normalize('NFC'))
  else
    throw new SealError(
      'weak-passphrase',
      `The passphrase must have at least ${MIN_PASSPHRASE_LENGTH} characters.`
    )
  const content = {
    format: 1 as const,
    identity: await generateX25519Identity(),
    stateSecret: base64.encode(recovery.stateSecret)
  }
  return {
    token: await tokenIn(content),
    keyring: base64.encode(await encrypter.encrypt(JSON.stringify(content)))
  }
}

export async function openKeyring(secret: Secret, keyring: string): Promise<Token> {
  const decrypter = new Decrypter()
  try {
    if ('credential' in secret)
      decrypter.addIdentity(new webauthn.WebAuthnIdentity({ identity: secret.credential }))
    else decrypter.addPassphrase(secret.passphrase.normalize('NFC'))
    return await tokenIn(
      v.parse(keyringSchema, JSON.parse(await decrypter.decrypt(base64.decode(keyring), 'text')))
    )
  } catch (cause) {
    throw new SealError(
      'wrong-secret',
      `This ${'credential' in secret ? 'security key' : 'passphrase'} does not open the token.`,
      { cause }
    )
  }
}

/** Asks the browser for a new credential with the PRF extension. */
export async function createCredential(type: 'security-key' | 'passkey'): Promise<string> {
  try {
    return await webauthn.createCredential({ keyName: 'SWYSWYK', type })
  } catch (cause) {
    throw new SealError(
      'unsupported-key',
      'No security key or passkey that can hold a secret (PRF) was given.',
      { cause }
    )
  }
}
