import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

/** About 80 bits. With fewer, a Cozy could make a key of its own that has the same code. */
const DIGITS = 24

export const PUBLIC_KEY = /^age1[02-9ac-hj-np-z]{58}$/

/** What a recipient reads out to the owner, in groups of four digits. */
export function codeOf(publicKey: string): string {
  const hash = BigInt(`0x${bytesToHex(sha256(utf8ToBytes(`swyswyk key 1 ${publicKey}`)))}`)
  const digits = (hash % 10n ** BigInt(DIGITS)).toString().padStart(DIGITS, '0')
  return digits.replace(/\d{4}(?!$)/g, '$& ')
}

export function hasCode(publicKey: string, typed: string): boolean {
  return codeOf(publicKey).replace(/\D/g, '') === typed.normalize('NFKC').replace(/\D/g, '')
}
