// The end of an OAuth login: the browser comes back to this machine with a code (RFC 8252).
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Redirect {
  uri: string
  /** Rejects if the owner declines, or does not answer in time. */
  code(): Promise<string>
  close(): void
}

const PATIENCE_MINUTES = 10

export async function listenForRedirect(state: string): Promise<Redirect> {
  const server = createServer((request, response) => {
    const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ''))
    const code = query.get('code') ?? ''
    // The Cozy's "Deny" button comes back with no state. All that a forged one can do is cancel.
    const isDenial = query.has('error') && (query.get('state') ?? state) === state
    const isAnswer = isDenial || (query.get('state') === state && code !== '')
    response.writeHead(isAnswer ? 200 : 400, {
      'Content-Type': 'text/plain; charset=utf-8',
      'Cache-Control': 'no-store',
      Connection: 'close'
    })
    if (!isAnswer) response.end('This is not the answer that swyswyk is waiting for.\n')
    else {
      response.once('close', () => server.emit('answer', isDenial ? '' : code))
      response.end('You can close this page, and go back to the terminal.\n')
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    uri: `http://127.0.0.1:${(server.address() as AddressInfo).port}/callback`,
    async code() {
      const signal = AbortSignal.timeout(PATIENCE_MINUTES * 60_000)
      const [code] = (await once(server, 'answer', { signal }).catch((cause: unknown) => {
        throw new Error(`Nobody answered within ${PATIENCE_MINUTES} minutes.`, { cause })
      })) as string[]
      if (!code) throw new Error('The access was declined. Nothing was saved.')
      return code
    },
    close: () => server.close().closeAllConnections()
  }
}
