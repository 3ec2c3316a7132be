// A Cozy with the built app, driven as its owner would and judged only by what each link obtains.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Policy } from '../../src/model/policy/policy'
import type { FileOptions, OwnerClient } from '../../src/sandbox/owner-client'
import { succeed, swyswyk } from '../support/command'
import { type CozyOptions, type TestCozy, eventually, startCozy } from '../support/cozy'
import { Recipient, linksMailedTo } from '../support/recipient'

export const PEOPLE = {
  zoe: 'Zoé Martin',
  idris: 'Idris Okafor',
  nora: 'Nora Vidal',
  paul: 'Paul Girard',
  mei: 'Mei Tanaka'
}
export type Who = keyof typeof PEOPLE
export const emailOf = (who: Who) => `${who}@example.org`

/** The paths that each person gets. Anyone else gets nothing. */
export type Access = Partial<Record<Who, string[]>>

type Content = string | Uint8Array

export interface Given {
  /** Each contact's groups. */
  contacts: Partial<Record<Who, string[]>>
  files: Record<string, Content | ({ content: Content } & FileOptions)>
  albums?: Record<string, string[]>
  rules: Policy['rules']
  suspicions?: Policy['suspicions']
}

export const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name))

export class World {
  readonly owner: OwnerClient
  readonly contactIds: Partial<Record<Who, string>> = {}
  private readonly recipients = new Map<Who, Recipient>()

  constructor(readonly cozy: TestCozy) {
    this.owner = cozy.owner
  }

  /** Leaves the pass to `sync` alone, so that a test knows when none has run. */
  async removePassTriggers(): Promise<void> {
    const { data } = await this.owner.call<{ data: { id: string }[] }>(
      'GET',
      '/jobs/triggers?Worker=service'
    )
    for (const { id } of data) await this.owner.call('DELETE', `/jobs/triggers/${id}`)
  }

  async fill({ contacts, files, albums = {}, rules, suspicions }: Given): Promise<void> {
    for (const [who, groups] of Object.entries(contacts)) await this.addContact(who as Who, groups)
    for (const [path, file] of Object.entries(files)) {
      const { content, ...options } =
        typeof file === 'string' || ArrayBuffer.isView(file) ? { content: file } : file
      if (path.endsWith('.cozy-note')) await this.owner.writeNote(path, String(content))
      else await this.owner.writeFile(path, content, options)
    }
    for (const [name, paths] of Object.entries(albums)) await this.owner.addToAlbum(name, ...paths)
    await this.setPolicy(rules, suspicions)
  }

  async addContact(who: Who, groups: string[] = []): Promise<void> {
    const card = { name: PEOPLE[who], email: emailOf(who), groups }
    this.contactIds[who] = await this.owner.addContact(card)
  }

  setGroups(who: Who, groups: string[]): Promise<void> {
    return this.owner.updateContact(this.contactIds[who]!, { groups })
  }

  async deleteContact(who: Who): Promise<void> {
    await this.owner.remove('io.cozy.contacts', this.contactIds[who]!)
    delete this.contactIds[who]
  }

  command(...args: string[]) {
    return swyswyk(args, { env: this.cozy.env })
  }

  succeed(...args: string[]) {
    return succeed(args, { env: this.cozy.env })
  }

  setPolicy(rules: Policy['rules'], suspicions?: Policy['suspicions']) {
    const input = JSON.stringify({ version: 1, rules, suspicions })
    return succeed(['policy', 'import', '-'], { env: this.cozy.env, input })
  }

  decide(decision: 'accept' | 'reject', who: Who, path: string) {
    return this.succeed(decision, '--person', emailOf(who), '--document', path)
  }

  sync() {
    return this.succeed('sync')
  }

  /** By the link in the last mail that they received. */
  async recipient(who: Who): Promise<Recipient> {
    const url = await eventually(async () => {
      const last = (await linksMailedTo(this.cozy, emailOf(who))).at(-1)
      if (!last) throw new Error(`${who} has not been mailed a link.`)
      return last
    })
    if (this.recipients.get(who)?.url !== url) {
      this.recipients.set(who, new Recipient(this.cozy, url))
    }
    return this.recipients.get(who)!
  }

  /** The path of every file and folder, trashed ones included, by id. */
  async paths(): Promise<Map<string, string>> {
    const all = await this.owner.all('io.cozy.files')
    const folders = new Map(all.map(({ _id, path }) => [_id, path as string]))
    return new Map(
      all.map(({ _id, type, path, dir_id, name }) => [
        _id,
        type === 'directory'
          ? (path as string)
          : posix.join(folders.get(dir_id as string) ?? '?', name as string)
      ])
    )
  }

  /** What a link delivers when it asks for every id in the Cozy. Each must be the present content. */
  async obtainable(recipient: Recipient): Promise<string[]> {
    const paths = await this.paths()
    const found: string[] = []
    for (const { id, name, bytes } of await recipient.obtain([...paths.keys()])) {
      const path = paths.get(id)!
      expect(name).toBe(posix.basename(path))
      expect(bytes.equals(await this.owner.readFile(path))).toBe(true)
      found.push(path)
    }
    return found.sort()
  }

  /** The links that exist deliver nothing but this, whatever their listings still show. */
  async expectAtMost(access: Access): Promise<void> {
    for (const [who, recipient] of this.recipients) {
      const excess = (await this.obtainable(recipient)).filter(path => !access[who]?.includes(path))
      expect({ who, excess }).toEqual({ who, excess: [] })
    }
  }

  /** Each link lists and delivers exactly this, and only those who have had something have a link. */
  async expectAccess(access: Access): Promise<void> {
    const everyone = new Set([...(Object.keys(access) as Who[]), ...this.recipients.keys()])
    const mailboxes = new Set<string>()
    const urls: Record<string, string> = {}
    for (const who of everyone) {
      const recipient = await this.recipient(who)
      const paths = [...(access[who] ?? [])].sort()
      const [listed, obtained] = [await recipient.listed(), await this.obtainable(recipient)]
      const names = paths.map(path => posix.basename(path)).sort()
      expect({ who, listed, obtained }).toEqual({ who, listed: names, obtained: paths })
      mailboxes.add((await recipient.permission()).mailbox)
      if (this.contactIds[who]) urls[emailOf(who)] = recipient.url
    }
    expect(mailboxes.size).toBe(everyone.size)
    const { links } = JSON.parse(await this.succeed('links', '--json')) as {
      links: { subject: { emails: string[] }; url: string }[]
    }
    expect(Object.fromEntries(links.map(link => [link.subject.emails[0], link.url]))).toEqual(urls)
  }

  /** One mail for each person who has a link, and none for any other contact. */
  async expectOneMailEach(): Promise<void> {
    const addresses = (Object.keys(PEOPLE) as Who[]).map(emailOf)
    const sent = (await this.cozy.mails()).flatMap(({ to }) => to)
    expect(sent.filter(to => addresses.includes(to)).sort()).toEqual(
      [...this.recipients.keys()].map(emailOf).sort()
    )
  }
}

/** Gives a function that starts a fresh world, which is stopped after the test. */
export function useWorlds() {
  const started: TestCozy[] = []
  afterEach(() => Promise.all(started.splice(0).map(cozy => cozy.stop())))
  return async (given: Given, options: CozyOptions & { unattended?: true } = {}) => {
    const cozy = await startCozy(options)
    started.push(cozy)
    const world = new World(cozy)
    if (!options.unattended) await world.removePassTriggers()
    await world.fill(given)
    return world
  }
}

/** Every test here starts a Cozy and several processes. */
export const TIME_LIMIT_MS = 600_000
