// A label holds a file's key together with what the owner sealed the file as, encrypted to the
// token. So the Cozy cannot pass one document off as another, and a recipient learns no path.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { base64 } from '@scure/base'
import * as v from 'valibot'
import { type Token, lockFor } from './token'

const labelSchema = v.object({
  format: v.literal(1),
  key: v.pipe(v.string(), v.base64()),
  path: v.pipe(v.string(), v.startsWith('/')),
  modifiedAt: v.number(),
  /** The id of the clear file that it is to take the place of. */
  replaces: v.optional(v.string())
})

export type Claim = Omit<v.InferOutput<typeof labelSchema>, 'format' | 'key'>

export interface Label extends Claim {
  fileKey: Uint8Array
}

export async function lockLabel(
  recipients: string[],
  { fileKey, ...claim }: Label
): Promise<string> {
  const label = JSON.stringify({ format: 1, key: base64.encode(fileKey), ...claim })
  return base64.encode(await lockFor(recipients, label))
}

export async function openLabel(token: Token, locked: string): Promise<Label> {
  const text = new TextDecoder().decode(await token.open(base64.decode(locked)))
  const { format, key, ...claim } = v.parse(labelSchema, JSON.parse(text))
  return { ...claim, fileKey: base64.decode(key) }
}

/** Tells keys apart without keeping them. */
export function keyIdOf(fileKey: Uint8Array): string {
  return bytesToHex(sha256(fileKey)).slice(0, 32)
}
