import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream } from 'node:stream/web'
import type { Bytes } from '../../token/sealed-file'
import { Refusal } from './guard'

/** Well above the largest document that a Cozy stores. */
const MAX_BODY_BYTES = 32 * 1024 * 1024

export async function bodyOf(request: IncomingMessage): Promise<Buffer<ArrayBuffer>> {
  const parts: Buffer[] = []
  let size = 0
  for await (const part of request as AsyncIterable<Buffer>) {
    if ((size += part.length) <= MAX_BODY_BYTES) parts.push(part)
  }
  if (size > MAX_BODY_BYTES) throw new Refusal(413, 'The request is too large.')
  return Buffer.concat(parts)
}

/** Bytes that are not the device's own. If they fail midway, so does the response. */
export async function sendForeign(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  content: Bytes | null
): Promise<void> {
  response.writeHead(status, { ...headers, 'content-disposition': 'attachment' })
  await pipeline(content ? Readable.fromWeb(content as ReadableStream) : [], response)
}
