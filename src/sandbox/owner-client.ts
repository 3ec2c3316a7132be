import { posix } from 'node:path'

const CONTACTS = 'io.cozy.contacts'
const GROUPS = 'io.cozy.contacts.groups'
const ALBUMS = 'io.cozy.photos.albums'

export interface StoredDoc {
  _id: string
  _rev: string
  [field: string]: unknown
}

export interface FileOptions {
  tags?: string[] | undefined
  modified?: Date | undefined
  mime?: string | undefined
}

export interface Person {
  name?: string | undefined
  email?: string | string[] | undefined
  phone?: string | string[] | undefined
  company?: string | undefined
  /** Names of groups, which are made if need be. */
  groups?: string[] | undefined
  /** Any other field of io.cozy.contacts. */
  fields?: object | undefined
}

interface Resource {
  data: { id: string }
}

const NOTE_SCHEMA = {
  nodes: [
    ['doc', { content: 'block+' }],
    ['paragraph', { content: 'inline*', group: 'block' }],
    ['text', { group: 'inline' }]
  ],
  marks: [],
  topNode: 'doc'
}

/** What the owner does in Drive, Photos, Notes and Contacts, through the API of any Cozy. */
export class OwnerClient {
  private readonly naming = new Map<string, Promise<string>>()

  constructor(
    private readonly url: string,
    private readonly token: string
  ) {}

  async call<T>(
    method: string,
    path: string,
    body?: object,
    type = 'application/json'
  ): Promise<T> {
    const response = await this.send(method, path, body, type)
    const text = await response.text()
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`)
    return JSON.parse(text || 'null') as T
  }

  async idOf(path: string): Promise<string> {
    const id = await this.find(path)
    if (!id) throw new Error(`There is nothing at ${path}`)
    return id
  }

  async makeFolder(path: string): Promise<string> {
    const query = new URLSearchParams({ Type: 'directory', Path: path, Recursive: 'true' })
    return (
      (await this.find(path)) ??
      (await this.call<Resource>('POST', `/files/?${query.toString()}`)).data.id
    )
  }

  /** Creates the file and its folders, or overwrites it, which drops its tags. Gives its id. */
  async writeFile(
    path: string,
    content: string | Uint8Array,
    options: FileOptions = {}
  ): Promise<string> {
    const query = new URLSearchParams({
      Type: 'file',
      Name: posix.basename(path),
      Tags: options.tags?.join() ?? ''
    })
    if (options.modified)
      for (const key of ['CreatedAt', 'UpdatedAt']) query.set(key, options.modified.toISOString())
    const existing = await this.find(path)
    const target = `/files/${existing ?? (await this.makeFolder(posix.dirname(path)))}?${query.toString()}`
    const type = options.mime ?? 'application/octet-stream'
    return (
      await this.call<Resource>(existing ? 'PUT' : 'POST', target, Buffer.from(content), type)
    ).data.id
  }

  async readFile(path: string): Promise<Buffer> {
    const response = await this.send('GET', `/files/download/${await this.idOf(path)}`)
    if (!response.ok) throw new Error(`Reading ${path} answered ${response.status}`)
    return Buffer.from(await response.arrayBuffer())
  }

  /** `path` ends in `.cozy-note`. Each line becomes a paragraph. */
  async writeNote(path: string, text: string): Promise<string> {
    const lines = text.split('\n').filter(Boolean)
    const attributes = {
      title: posix.basename(path, '.cozy-note'),
      dir_id: await this.makeFolder(posix.dirname(path)),
      schema: NOTE_SCHEMA,
      content: {
        type: 'doc',
        content: lines.map(line => ({ type: 'paragraph', content: [{ type: 'text', text: line }] }))
      }
    }
    return (
      await this.call<Resource>('POST', '/notes', {
        data: { type: 'io.cozy.notes.documents', attributes }
      })
    ).data.id
  }

  /** Moves or renames a file or folder. `to` is its whole new path. */
  async move(from: string, to: string): Promise<void> {
    await this.patch(from, {
      name: posix.basename(to),
      dir_id: await this.makeFolder(posix.dirname(to))
    })
  }

  async rename(path: string, name: string): Promise<void> {
    await this.patch(path, { name })
  }

  async tag(path: string, tags: string[]): Promise<void> {
    await this.patch(path, { tags })
  }

  /** Gives the id, which `restore` and `destroy` take. */
  async trash(path: string): Promise<string> {
    return (await this.call<Resource>('DELETE', `/files/${await this.idOf(path)}`)).data.id
  }

  async restore(id: string): Promise<void> {
    await this.call('POST', `/files/trash/${id}`)
  }

  async destroy(id: string): Promise<void> {
    await this.call('DELETE', `/files/trash/${id}`)
  }

  /** The id of the album of that name, which is made if need be. */
  album(name: string): Promise<string> {
    return this.named(ALBUMS, name)
  }

  async addToAlbum(name: string, ...paths: string[]): Promise<void> {
    await this.refer('POST', name, paths)
  }

  async removeFromAlbum(name: string, ...paths: string[]): Promise<void> {
    await this.refer('DELETE', name, paths)
  }

  /** The id of the group of that name, which is made if need be. */
  group(name: string): Promise<string> {
    return this.named(GROUPS, name)
  }

  async addContact(person: Person): Promise<string> {
    return (
      await this.call<{ id: string }>(
        'POST',
        `/data/${CONTACTS}/`,
        await this.contactFields(person)
      )
    ).id
  }

  /** Replaces the fields that are given. */
  async updateContact(id: string, person: Person): Promise<void> {
    await this.update(CONTACTS, id, await this.contactFields(person))
  }

  /** The id of the owner's own contact. */
  async me(): Promise<string> {
    const me = (await this.all(CONTACTS)).find(contact => contact.me === true)
    return me?._id ?? this.addContact({ fields: { me: true } })
  }

  async all(doctype: string): Promise<StoredDoc[]> {
    const response = await this.send('GET', `/data/${doctype}/_all_docs?include_docs=true`)
    const text = await response.text()
    if (response.status === 404) return []
    if (!response.ok) throw new Error(`Listing ${doctype} answered ${response.status}: ${text}`)
    const { rows } = JSON.parse(text) as { rows: { doc: StoredDoc }[] }
    return rows.map(row => row.doc).filter(doc => !doc._id.startsWith('_design/'))
  }

  async update(doctype: string, id: string, fields: object): Promise<void> {
    const path = `/data/${doctype}/${encodeURIComponent(id)}`
    await this.call('PUT', path, { ...(await this.call<StoredDoc>('GET', path)), ...fields })
  }

  async remove(doctype: string, id: string): Promise<void> {
    const path = `/data/${doctype}/${encodeURIComponent(id)}`
    await this.call('DELETE', `${path}?rev=${(await this.call<StoredDoc>('GET', path))._rev}`)
  }

  private send(
    method: string,
    path: string,
    body?: object,
    type = 'application/json'
  ): Promise<Response> {
    return fetch(this.url + path, {
      method,
      headers: {
        authorization: `Bearer ${this.token}`,
        accept: 'application/json',
        'content-type': type
      },
      body: Buffer.isBuffer(body) ? new Uint8Array(body) : JSON.stringify(body)
    })
  }

  private async find(path: string): Promise<string | undefined> {
    const response = await this.send(
      'GET',
      `/files/metadata?Path=${encodeURIComponent(path)}&page[limit]=1`
    )
    return ((await response.json()) as Partial<Resource>).data?.id
  }

  private async patch(path: string, attributes: object): Promise<void> {
    const id = await this.idOf(path)
    await this.call('PATCH', `/files/${id}`, { data: { type: 'io.cozy.files', id, attributes } })
  }

  private async refer(method: string, album: string, paths: string[]): Promise<void> {
    const data = await Promise.all(
      paths.map(async path => ({ type: 'io.cozy.files', id: await this.idOf(path) }))
    )
    await this.call(method, `/data/${ALBUMS}/${await this.album(album)}/relationships/references`, {
      data
    })
  }

  /** Callers that ask at the same time get the same document. */
  private named(doctype: string, name: string): Promise<string> {
    const findOrMake = async (): Promise<string> => {
      const found = (await this.all(doctype)).find(doc => doc.name === name && !doc.trashed)
      return (
        found?._id ?? (await this.call<{ id: string }>('POST', `/data/${doctype}/`, { name })).id
      )
    }
    const key = `${doctype} ${name}`
    const id = this.naming.get(key) ?? findOrMake().finally(() => this.naming.delete(key))
    this.naming.set(key, id)
    return id
  }

  private async contactFields({
    name,
    email,
    phone,
    company,
    groups,
    fields
  }: Person): Promise<object> {
    const [givenName, ...rest] = name?.split(' ') ?? []
    const list = (key: string, values: string | string[]): object[] =>
      [values].flat().map((value, index) => ({ [key]: value, primary: index === 0 }))
    const ids = await Promise.all(groups?.map(group => this.group(group)) ?? [])
    return {
      ...(name !== undefined && {
        fullname: name,
        displayName: name,
        name: { givenName, familyName: rest.join(' ') }
      }),
      ...(email !== undefined && { email: list('address', email) }),
      ...(phone !== undefined && { phone: list('number', phone) }),
      ...(company !== undefined && { company }),
      ...(groups && {
        relationships: { groups: { data: ids.map(_id => ({ _id, _type: GROUPS })) } }
      }),
      ...fields
    }
  }
}
