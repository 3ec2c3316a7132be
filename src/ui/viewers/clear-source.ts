import { CannotShow, type DocumentSource, save } from './source'

const BLOB_LIFE_MS = 60_000

/** Typed so that a browser never opens it as a page of this origin. */
export async function saveStream(content: ReadableStream<Uint8Array>, name: string): Promise<void> {
  const blob = await new Response(content).blob()
  const url = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'))
  save(url, name)
  setTimeout(() => URL.revokeObjectURL(url), BLOB_LIFE_MS)
}

/** For a sealed document, which is in clear in this page alone and so has no URL to be played from. */
export function clearSource(
  name: string,
  open: (signal: AbortSignal) => Promise<ReadableStream<Uint8Array>>
): DocumentSource {
  return {
    url: () => Promise.reject(new CannotShow('sealed-media')),
    bytes: async signal => new Uint8Array(await new Response(await open(signal)).arrayBuffer()),
    save: async signal => saveStream(await open(signal), name)
  }
}
