// This browser's key pair. The private half never leaves it. Loaded only for a link with sealed documents.
import { generateX25519Identity, identityToRecipient } from 'age-encryption'
import { openEnvelope } from '../../token/envelope'
import { type Bytes, openStream } from '../../token/sealed-file'

export { PUBLIC_KEY, codeOf } from '../../token/key-code'

const STORED = 'swyswyk.identity.1'

async function identity(): Promise<string> {
  const fresh = await generateX25519Identity()
  // Read only now, so that two callers at once cannot each store a key of their own.
  const stored = localStorage.getItem(STORED)
  if (!stored) localStorage.setItem(STORED, fresh)
  return stored ?? fresh
}

export async function publicKey(): Promise<string> {
  return identityToRecipient(await identity())
}

/** Undefined if the owner has not confirmed this browser's key. */
export async function unseal(
  envelope: string,
  fetchSealed: () => Promise<Bytes>
): Promise<Bytes | undefined> {
  const fileKey = await openEnvelope([await identity()], envelope)
  return fileKey && openStream(fileKey, await fetchSealed())
}
