// The X25519 identity of age-encryption.org/v1, with the key agreement left to a module.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { hkdf } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { base64nopad } from '@scure/base'
import type { Identity, Stanza } from 'age-encryption'

const INFO = utf8ToBytes('age-encryption.org/v1/X25519')
const BYTES = { share: 32, body: 32, key: 32, nonce: 12 }

export function identityOf(
  publicKey: Uint8Array,
  agree: (share: Uint8Array) => Uint8Array
): Identity {
  /** Null if the stanza is for another key. */
  function unwrap({ args, body }: Stanza): Uint8Array | null {
    const share = base64nopad.decode(args[1] ?? '')
    if (args.length !== 2 || share.length !== BYTES.share || body.length !== BYTES.body)
      throw new Error('The X25519 stanza is not valid.')
    const secret = agree(share)
    if (secret.every(byte => byte === 0)) throw new Error('The X25519 share has a low order.')
    const key = hkdf(sha256, secret, concatBytes(share, publicKey), INFO, BYTES.key)
    try {
      return chacha20poly1305(key, new Uint8Array(BYTES.nonce)).decrypt(body)
    } catch {
      return null
    }
  }

  return {
    unwrapFileKey(stanzas) {
      for (const stanza of stanzas.filter(({ args }) => args[0] === 'X25519')) {
        const fileKey = unwrap(stanza)
        if (fileKey) return fileKey
      }
      return null
    }
  }
}
