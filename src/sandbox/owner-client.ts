import { DriveClient } from './drive-client'

const CONTACTS = 'io.cozy.contacts'
const GROUPS = 'io.cozy.contacts.groups'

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

/** What the owner does in Drive, Photos, Notes and Contacts, through the API of any Cozy. */
export class OwnerClient extends DriveClient {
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
