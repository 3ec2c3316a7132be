import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { openStream } from '../../token/sealed-file'
import { writeWhole } from '../write-whole'

/** Streams a download to `path`, which is left as it was unless every byte arrives and decrypts. */
export async function saveDownload(
  url: string,
  path: string,
  modified: Date,
  onBytes: (total: number) => void,
  fileKey?: Uint8Array
): Promise<void> {
  const { ok, status, body } = await fetch(url, { redirect: 'manual' })
  if (!ok || !body) {
    await body?.cancel()
    throw new Error(`the Cozy answered ${status}`)
  }
  const content = fileKey ? await openStream(fileKey, body).catch(notSealedSo) : body
  const parts = Readable.fromWeb(content as ReadableStream)
  // A failure is met in the loop below, which may start after it.
  parts.on('error', () => undefined)
  await writeWhole(path, async file => {
    let total = 0
    for await (const part of parts as AsyncIterable<Buffer>) {
      await file.appendFile(part)
      onBytes((total += part.length))
    }
    if (modified.getTime() > 0) await file.utimes(new Date(), modified)
  }).finally(() => parts.destroy())
}

function notSealedSo(): never {
  throw new Error('it does not open with the key that was released for it')
}
