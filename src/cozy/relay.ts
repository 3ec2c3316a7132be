// The requests that a device passes on for the owner's page.
import { StackError } from './errors'
import type { Stack } from './stack'

const API = /^\/(data|files|jobs|permissions|settings|sharings\/doctype)\//
/** These carry their own short-lived secret, and are opened by elements that can send no header. */
const SELF_AUTHORIZED = /^\/files\/(downloads\/\w+|archive\/\w+|\w+\/thumbnails\/[\w-]+)\/[^/]+$/

export interface Relayed {
  method: string
  /** As the URL parser leaves them. */
  pathname: string
  search: string
  headers: Record<string, string>
  body?: Uint8Array<ArrayBuffer>
  signal: AbortSignal
}

export function isSelfAuthorized(method: string, pathname: string): boolean {
  return method === 'GET' && SELF_AUTHORIZED.test(pathname)
}

export async function relay(
  stack: Stack,
  { pathname, search, headers, ...request }: Relayed
): Promise<Response> {
  if (!API.test(pathname)) throw new StackError(404, 'The device does not relay this.')
  const proof = isSelfAuthorized(request.method, pathname)
    ? undefined
    : { authorization: `Bearer ${stack.token()}` }
  return fetch(stack.url + pathname + search, {
    ...request,
    headers: { ...headers, ...proof },
    redirect: 'error'
  }).catch((cause: unknown) => {
    throw new StackError(502, 'The device got no answer from the Cozy.', { cause })
  })
}
