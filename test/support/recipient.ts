import { type Visit, openVisit } from '../../src/cozy/mailbox/visit'
import type { TestCozy } from './cozy'

const LINK = /https?:\/\/\S+\?sharecode=[\w.-]+/

export interface Obtained {
  id: string
  name: string
  bytes: Buffer
}

/** The link in each mail sent to an address, oldest first. */
export async function linksMailedTo(cozy: TestCozy, email: string): Promise<string[]> {
  const mails = (await cozy.mails()).filter(({ to }) => to.includes(email))
  return mails.flatMap(({ text }) => LINK.exec(text)?.[0] ?? [])
}

/** Someone who holds a link and nothing else. Each look also checks the link's permission. */
export class Recipient {
  readonly code: string
  // Kept, as by a page that stays open: a new visit is quicker to spend one of the Cozy's jobs.
  private visit: Visit | undefined

  constructor(
    private readonly cozy: TestCozy,
    readonly url: string
  ) {
    this.code = new URL(url).searchParams.get('sharecode') ?? ''
  }

  /** Throws unless the permission names one mailbox and nothing else. */
  async permission(): Promise<{ id: string; mailbox: string }> {
    const response = await this.cozy.fetch(this.code, 'GET', '/permissions/self')
    expect(response.status).toBe(200)
    const { id, attributes } = (await response.json()).data
    const types = Object.values<{ type: string }>(attributes.permissions).map(({ type }) => type)
    expect(types).toEqual([expect.stringMatching(/^io\.cozy\.swyswyk\.mailbox\.[a-z0-9]+$/)])
    return { id, mailbox: types[0] }
  }

  async listing() {
    return (await this.open()).listing()
  }

  /** The names in the listing, sorted. */
  async listed(): Promise<string[]> {
    return (await this.listing()).items.map(({ name }) => name).sort()
  }

  async ask(...request: Parameters<Visit['ask']>) {
    return (await this.open()).ask(...request)
  }

  /** Asks the monitor for these ids, listed or not, and downloads whatever it delivers. */
  async obtain(ids: string[]): Promise<Obtained[]> {
    const reply = await this.ask('files', ids)
    expect(reply.status).not.toBe('failed')
    return Promise.all(
      reply.files.map(async ({ id, name, path }) => ({
        id,
        name,
        bytes: await this.download(path)
      }))
    )
  }

  /** With no token, as a browser does. */
  async download(path: string): Promise<Buffer> {
    const response = await fetch(this.cozy.url + path)
    expect(response.status).toBe(200)
    return Buffer.from(await response.arrayBuffer())
  }

  private async open(): Promise<Visit> {
    await this.permission()
    return (this.visit ??= await openVisit(this.cozy.url, this.code))
  }
}
