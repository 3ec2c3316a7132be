import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http'
import * as v from 'valibot'

export interface Request {
  method: string
  url: URL
  query: URLSearchParams
  headers: IncomingHttpHeaders
  body: Buffer
}

export interface Reply {
  status: number
  headers?: OutgoingHttpHeaders
  body?: Uint8Array | string
}

/** `params` are the decoded segments that the route's pattern marks with a colon, in order. */
export type Handler = (request: Request, ...params: string[]) => Reply | Promise<Reply>

/** Keyed by `METHOD /pattern`. The first route that fits answers. */
export type Routes = Record<string, Handler>

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** Set when CouchDB, not the stack, would have raised the error. */
    readonly couchName?: string
  ) {
    super(message)
  }
}

/** A refusal of the token, which the stack reports in a shape of its own. */
export class AccessError extends HttpError {}

export function json(body: unknown, status = 200, type = 'application/json'): Reply {
  return { status, headers: { 'content-type': type }, body: JSON.stringify(body) }
}

export function jsonApi(body: object, status = 200): Reply {
  return json(body, status, 'application/vnd.api+json')
}

export function resource(type: string, doc: { _id: string; _rev?: string }): object {
  return { type, id: doc._id, attributes: doc, meta: { rev: doc._rev } }
}

export function redirect(location: string, headers: OutgoingHttpHeaders = {}): Reply {
  return { status: 303, headers: { ...headers, location } }
}

export function parseBody<T>(request: Request, schema: v.GenericSchema<unknown, T>): T {
  try {
    return v.parse(schema, JSON.parse(request.body.toString()))
  } catch (error) {
    throw new HttpError(400, `Bad request body: ${(error as Error).message}`)
  }
}

export function parseAttributes<T>(request: Request, attributes: v.GenericSchema<unknown, T>): T {
  return parseBody(request, v.object({ data: v.object({ attributes }) })).data.attributes
}

export function parseForm(request: Request): URLSearchParams {
  return new URLSearchParams(request.body.toString())
}

export function cookie(request: Pick<Request, 'headers'>, name: string): string | undefined {
  const pairs = (request.headers.cookie ?? '').split(/;\s*/)
  return pairs.find(pair => pair.startsWith(`${name}=`))?.slice(name.length + 1)
}

export function refuseOtherParameters({ query }: Request, allowed: string[]): void {
  const other = [...query.keys()].find(key => !allowed.includes(key))
  if (other) throw new HttpError(400, `Unsupported query parameter '${other}'`)
}

/** One page of a list, and the link to the next. The cursor is opaque to clients. */
export function paginate<T>(
  { url, query }: Request,
  all: T[],
  size: { usual: number; most: number }
): { page: T[]; links: { next?: string } } {
  const limit = Math.min(Number(query.get('page[limit]')) || size.usual, size.most)
  const start = Number(query.get('page[cursor]') ?? query.get('page[skip]')) || 0
  const end = start + limit
  const next = new URLSearchParams({ 'page[cursor]': String(end), 'page[limit]': String(limit) })
  return {
    page: all.slice(start, end),
    links: end < all.length ? { next: `${url.pathname}?${next.toString()}` } : {}
  }
}

/** Gives a function that answers by these routes, or gives undefined when none fits. */
export function router(routes: Routes): (request: Request) => Reply | Promise<Reply> | undefined {
  const patterns = Object.entries(routes).map(([pattern, handler]) => ({
    parts: pattern.split('/').map(part => (part.startsWith(':') ? undefined : part)),
    handler
  }))
  return request => {
    const method = request.method === 'HEAD' ? 'GET' : request.method
    const asked = `${method} ${request.url.pathname}`.split('/')
    const found = patterns.find(
      ({ parts }) =>
        parts.length === asked.length &&
        parts.every((part, index) =>
          part === undefined ? asked[index] !== '' : part === asked[index]
        )
    )
    const params = asked.filter((_, index) => found?.parts[index] === undefined)
    return found?.handler(request, ...params.map(decodeSegment))
  }
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    throw new HttpError(400, 'Bad Request')
  }
}
