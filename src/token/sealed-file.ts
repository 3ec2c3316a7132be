// A sealed file is a standard age file for the token and the recovery key, with one more stanza,
// its label, which other age tools pass over.
import { base64 } from '@scure/base'
import { Decrypter, Encrypter, Stanza } from 'age-encryption'
import { type Claim, type Label, lockLabel, openLabel } from './label'
import { type Token, lockFor } from './token'

/** With its whole length, where that is known beforehand. Without it, an upload is held in memory. */
export type Bytes = ReadableStream<Uint8Array> & { byteLength?: number }

const LABEL_STANZA = 'swyswyk-label'
/** Far above any header of ours. It bounds what a Cozy can make the token hold in memory. */
const MAX_HEADER_BYTES = 1024 * 1024

export interface Labelled extends Label {
  locked: string
}

/** Each call makes a new key, so no version opens with the key of another. */
export async function sealStream(
  recipients: string[],
  claim: Claim,
  content: Bytes
): Promise<{ sealed: Bytes; label: Labelled }> {
  const encrypter = new Encrypter()
  const labels: Labelled[] = []
  for (const recipient of recipients) encrypter.addRecipient(recipient)
  encrypter.addRecipient({
    async wrapFileKey(fileKey) {
      const locked = await lockLabel(recipients, { ...claim, fileKey })
      labels.push({ ...claim, fileKey, locked })
      return [new Stanza([LABEL_STANZA], base64.decode(locked))]
    }
  })
  const sealed = await encrypter.encrypt(content)
  const [label] = labels
  if (!label) throw new Error('The age library made a file without asking for its label.')
  return { sealed: measured(sealed, content), label }
}

function measured(output: Bytes & { size(input: number): number }, { byteLength }: Bytes): Bytes {
  return Object.assign(output, {
    byteLength: byteLength === undefined ? undefined : output.size(byteLength)
  })
}

/** The stream fails if the content is not what was sealed under this key. */
export async function openStream(fileKey: Uint8Array, sealed: Bytes): Promise<Bytes> {
  return measured(await withKey(fileKey).decrypt(sealed), sealed)
}

/** Reads only the start of a file. Undefined if it has no label for this token that fits its header. */
export async function labelOf(token: Token, sealed: Bytes): Promise<Labelled | undefined> {
  const header = await headerOf(sealed)
  const locked = await lockedLabelIn(header)
  if (!locked) return undefined
  try {
    const label = await openLabel(token, locked)
    await withKey(label.fileKey).decryptHeader(header)
    return { ...label, locked }
  } catch {
    // A token that is failing must not make her files look like someone else's.
    await token.open(await lockFor([token.recipient], ''))
    return undefined
  }
}

function withKey(fileKey: Uint8Array): Decrypter {
  const decrypter = new Decrypter()
  decrypter.addIdentity({ unwrapFileKey: () => fileKey })
  return decrypter
}

async function lockedLabelIn(header: Uint8Array): Promise<string | undefined> {
  const stanzas: Stanza[] = []
  const parser = new Decrypter()
  parser.addIdentity({ unwrapFileKey: found => (stanzas.push(...found), null) })
  await parser.decryptHeader(header).catch(() => undefined)
  const label = stanzas.find(({ args }) => args[0] === LABEL_STANZA)
  return label && base64.encode(label.body)
}

async function headerOf(sealed: Bytes): Promise<Uint8Array> {
  const reader = sealed.getReader()
  let text = ''
  const end = /\n--- \S*\n/
  while (!end.test(text) && text.length < MAX_HEADER_BYTES) {
    const { done, value } = await reader.read()
    if (done) break
    text += new TextDecoder('ascii').decode(value.subarray(0, MAX_HEADER_BYTES))
  }
  await reader.cancel()
  const match = end.exec(text)
  return new TextEncoder().encode(match ? text.slice(0, match.index + match[0].length) : '')
}
