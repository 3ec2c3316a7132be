import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import type { Contact } from '../../model/subject'
import { caseless, compareText } from '../../model/text'
import { decodeText, isInUnknownEncoding } from '../decode'
import type { Card } from './card'
import { readCards } from './read-cards'

export interface AddressBook {
  /** Sorted by id, as are the groups. */
  contacts: (Contact & { photo?: Uint8Array })[]
  groups: { id: string; name: string }[]
  problems: string[]
}

/** A vCard file as an address book. Throws if the file holds no vCard at all. */
export function readAddressBook(bytes: Uint8Array): AddressBook {
  const { cards, problems } = readCards(bytes)
  if (cards.length === 0) {
    throw new Error(
      problems[0]
        ? `No card of this vCard file can be read. ${problems[0]}`
        : 'This is not a vCard file: it has no BEGIN:VCARD line.'
    )
  }
  if (isInUnknownEncoding(bytes) && !/CHARSET=/i.test(decodeText(bytes))) {
    problems.push(
      'The encoding of this file is not known, so accents may be wrong. Save it as UTF-8.'
    )
  }
  const groups = new Map<string, string>()
  const groupId = (name: string): string => {
    const id = digest(['group', caseless(name)])
    const known = groups.get(id)
    if (known === undefined || name < known) groups.set(id, name)
    return id
  }
  const groupsOfMember = new Map<string, string[]>()
  for (const group of cards.filter(({ kind, name }) => kind === 'group' && name)) {
    const id = groupId(group.name)
    for (const key of group.members.map(memberKey)) {
      groupsOfMember.set(key, [...(groupsOfMember.get(key) ?? []), id])
    }
  }

  const people = cards.filter(card => card.kind !== 'group' && !isBlank(card))
  const owners = ownersOfKeys(people)
  const contacts = new Map<string, AddressBook['contacts'][number]>()
  for (const card of people) {
    const { kind, uid, categories, members, nicknames, ...fields } = card
    const id = idOf(card)
    const twin = contacts.get(id)
    const groupIds = [
      ...(twin?.groupIds ?? []),
      ...categories.map(groupId),
      // An address that two people share does not say which of them is the member.
      ...keysOf(card).flatMap(key =>
        owners.get(key)?.size === 1 ? (groupsOfMember.get(key) ?? []) : []
      )
    ]
    contacts.set(id, {
      ...twin,
      ...fields,
      ...(nicknames.length > 0 && { nicknames }),
      id,
      groupIds: [...new Set(groupIds)].sort(compareText)
    })
  }
  const byId = (a: { id: string }, b: { id: string }): number => compareText(a.id, b.id)
  return {
    contacts: [...contacts.values()].sort(byId),
    groups: [...groups].map(([id, name]) => ({ id, name })).sort(byId),
    problems
  }
}

/**
 * Made of all that identifies the card, so only true copies share one. A UID alone would not do:
 * some exporters give the same to every card.
 */
function idOf(card: Card): string {
  const { uid, name, givenName, familyName, nicknames, emails, phones, company } = card
  return digest([uid, name, givenName, familyName, nicknames, emails, phones, company])
}

function digest(parts: unknown[]): string {
  return bytesToHex(sha256(new TextEncoder().encode(JSON.stringify(parts)))).slice(0, 32)
}

function isBlank({ name, emails, phones, company }: Card): boolean {
  return !name && !company && emails.length === 0 && phones.length === 0
}

function memberKey(reference: string): string {
  return caseless(reference).replace(/^urn:uuid:/, '')
}

function keysOf({ uid, emails }: Card): string[] {
  return [...(uid ? [uid] : []), ...emails.map(email => `mailto:${email}`)].map(memberKey)
}

function ownersOfKeys(people: Card[]): Map<string, Set<string>> {
  const owners = new Map<string, Set<string>>()
  for (const card of people) {
    for (const key of keysOf(card)) {
      owners.set(key, (owners.get(key) ?? new Set<string>()).add(caseless(card.name)))
    }
  }
  return owners
}
