// The recovery key is an ordinary age identity. It opens every sealed file with any age tool, and
// stands in for a lost token, since the key of the token's state is derived from it.
import { hkdf } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { generateX25519Identity, identityToRecipient } from 'age-encryption'
import { SealError } from './errors'
import { type Token, tokenOf } from './token'

export interface Recovery {
  /** Shown once, and stored nowhere. */
  key: string
  recipient: string
  /** What a new token keeps, to make its `stateKey` from. */
  stateSecret: Uint8Array
}

async function recoveryOf(key: string): Promise<Recovery> {
  const stateSecret = hkdf(sha256, utf8ToBytes(key), undefined, utf8ToBytes('swyswyk state 1'), 32)
  return { key, recipient: await identityToRecipient(key), stateSecret }
}

export async function createRecovery(): Promise<Recovery> {
  return recoveryOf(await generateX25519Identity())
}

export function stateKeyOf(secret: Uint8Array): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', new Uint8Array(secret), 'AES-GCM', false, [
    'encrypt',
    'decrypt'
  ])
}

/** Takes the key as people keep it: in any case, wrapped over lines, or in a key file with comments. */
export async function recoveryToken(typed: string): Promise<Token> {
  const bare = typed
    .replace(/^\s*#.*$/gm, '')
    .replace(/\s+/g, '')
    .toUpperCase()
  try {
    const { key, recipient, stateSecret } = await recoveryOf(
      /AGE-SECRET-KEY-1\w{58}/.exec(bare)?.[0] ?? bare
    )
    return tokenOf(key, recipient, await stateKeyOf(stateSecret))
  } catch (cause) {
    throw new SealError(
      'wrong-secret',
      'This is not a recovery key: one starts with AGE-SECRET-KEY-1.',
      { cause }
    )
  }
}
