// Who may talk to the device: its own page, on this machine, with the secret that it printed.
import { createHash, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string
  ) {
    super(message)
    this.name = 'Refusal'
  }
}

/** On any port, since an SSH tunnel may give it another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d{1,5})?$/

/** Gives the address that was asked for. */
export function checkSource({ headers, url = '' }: IncomingMessage): URL {
  const { host = '', origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers
  // Any other name could be made to point here by whoever owns it.
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'The device answers only as 127.0.0.1.')
  const own = `http://${host}`
  if (!url.startsWith('/') || !URL.canParse(own + url)) throw new Refusal(400, 'Bad address.')
  const address = new URL(own + url)
  const isOpening = address.pathname === '/' && destination === 'document'
  const isForeign = site !== undefined && site !== 'same-origin' && !isOpening
  if (isForeign || (origin ?? own) !== own)
    throw new Refusal(403, 'The device answers only its own page.')
  return address
}

export function checkSecret(secret: string, given: unknown): void {
  const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest()
  if (typeof given === 'string' && timingSafeEqual(digestOf(given), digestOf(secret))) return
  throw new Refusal(401, 'Open the "Owner" address that "swyswyk token serve" printed last.')
}
