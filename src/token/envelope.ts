// The recipient's side.
import { base64 } from '@scure/base'
import { Decrypter } from 'age-encryption'

/** The document's key; undefined if the owner has confirmed none of these identities. */
export async function openEnvelope(
  identities: (string | CryptoKey)[],
  envelope: string
): Promise<Uint8Array | undefined> {
  const decrypter = new Decrypter()
  for (const identity of identities) decrypter.addIdentity(identity)
  return decrypter.decrypt(base64.decode(envelope)).catch(() => undefined)
}
