// The page reaches the Cozy through the device. What comes back is data, whatever it claims to be:
// as a page or a script in this origin, it could confirm a rule or open a sealed document.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { RELAY_PATH } from '../../cozy/loopback'
import { isSelfAuthorized, relay } from '../../cozy/relay'
import type { Stack } from '../../cozy/stack'
import { bodyOf, sendForeign } from './content'
import { Refusal, checkSecret } from './guard'

const INERT_TYPE =
  /^(application\/(vnd\.api\+)?json|image\/(jpeg|png|gif|webp|avif|bmp)|(audio|video)\/[\w.-]+)$/
/** A `document` is a download, since every answer is an attachment. */
const INERT_DESTINATIONS = ['empty', 'image', 'audio', 'video', 'document']

function picked(names: string[], get: (name: string) => unknown): Record<string, string> {
  const found = names.map(name => [name, get(name)] as const)
  return Object.fromEntries(
    found.filter((pair): pair is [string, string] => typeof pair[1] === 'string')
  )
}

export async function relayToCozy(
  { stack, secret }: { stack: Stack; secret: string },
  request: IncomingMessage,
  response: ServerResponse,
  address: URL
): Promise<void> {
  const { method = '', headers } = request
  const pathname = address.pathname.slice(RELAY_PATH.length)
  if (!isSelfAuthorized(method, pathname))
    checkSecret(secret, headers.authorization?.replace(/^Bearer /, ''))
  if (!INERT_DESTINATIONS.includes(headers['sec-fetch-dest'] ?? 'empty'))
    throw new Refusal(403, 'Nothing from the Cozy runs here.')

  const abandoned = new AbortController()
  response.once('close', () => abandoned.abort())
  const body = await bodyOf(request)
  const answer = await relay(stack, {
    method,
    pathname,
    search: address.search,
    headers: picked(['accept', 'content-type', 'range'], name => headers[name]),
    body: body.length > 0 ? body : undefined,
    signal: abandoned.signal
  })
  const type =
    answer.headers
      .get('content-type')
      ?.replace(/\s*;.*/, '')
      .toLowerCase() ?? ''
  const lengths = answer.headers.has('content-encoding') ? [] : ['content-length', 'content-range']
  const passed = {
    ...picked(['accept-ranges', ...lengths], name => answer.headers.get(name)),
    'content-type': INERT_TYPE.test(type) ? type : 'application/octet-stream'
  }
  await sendForeign(response, answer.status, passed, answer.body)
}
