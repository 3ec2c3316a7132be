// The paper's example 2: holiday photos go to the friends who are in them.
import { fetchContacts } from '../../../src/cozy/contacts'
import { mailboxOf } from '../../../src/cozy/links'
import { fetchItems } from '../../../src/cozy/mailbox/listing'
import { connect } from '../../../src/cozy/stack'
import type { Policy } from '../../../src/model/policy/policy'
import type { TestCozy } from '../../support/cozy'
import { iptc, packet } from './pictures'
import { fixture, labels, sample } from './support'

export const holidayRule = (more: object = {}): Policy => ({
  version: 1,
  rules: [
    {
      name: 'Holiday photos to the friends in them',
      documents: { folder: '/Holiday' },
      identify: 'faces',
      people: { group: 'Friends' },
      ...more
    }
  ]
})

/** The samples' faces, under invented names. Inès has no portrait, and Paul is no friend. */
const CAST = {
  zoe: ['Zoé Martin', 'c03.jpg'],
  leo: ['Léo Petit', 'c05.jpg'],
  ines: ['Inès Roux', 'c09.jpg'],
  paul: ['Paul Blanc', 'c11.jpg']
} as const
export type Role = keyof typeof CAST

export function photosOf(role: Role): Buffer[] {
  const { portraits, photos } = labels()
  return Object.keys(photos)
    .filter(file => photos[file]!.includes(portraits[CAST[role][1]]!))
    .map(file => sample(`faces/photos/${file}`))
}

export function cardOf(role: Role): string {
  const [name, portrait] = CAST[role]
  const photo = sample(`faces/portraits/${portrait}`).toString('base64')
  return `BEGIN:VCARD\r\nVERSION:3.0\r\nFN:${name}\r\nEMAIL:${role}@example.org\r\nPHOTO;ENCODING=b;TYPE=JPEG:${photo}\r\nEND:VCARD\r\n`
}

export const albumOf = (role: Role): string[] => [1, 2, 3, 4].map(number => `${role}-${number}.jpg`)

export async function stageHoliday({ owner }: TestCozy): Promise<void> {
  for (const role of Object.keys(CAST) as Role[]) {
    const groups = role === 'paul' ? [] : ['Friends']
    await owner.addContact({ name: CAST[role][0], email: `${role}@example.org`, groups })
    for (const [at, photo] of photosOf(role).entries())
      await owner.writeFile(`/Holiday/${albumOf(role)[at]}`, photo, { mime: 'image/jpeg' })
  }
  await owner.writeFile('/Contacts/friends.vcf', cardOf('zoe') + cardOf('leo') + cardOf('paul'))
  await owner.writeFile('/Holiday/drawing.jpg', fixture('drawn.jpg'), { mime: 'image/jpeg' })
  await owner.writeFile('/Holiday/drawing.xmp', packet(iptc('Léo Petit', 'Gaston Leroy')))
  await owner.writeFile('/Private/zoe.jpg', photosOf('zoe')[0]!, { mime: 'image/jpeg' })
}

/** The names of the documents in that person's mailbox. */
export async function listedFor(cozy: TestCozy, role: Role): Promise<string[]> {
  const stack = connect(cozy.url, cozy.appToken)
  const contact = (await fetchContacts(stack)).find(({ name }) => name === CAST[role][0])!
  return (await fetchItems(stack, mailboxOf(contact.id))).map(({ name }) => name).sort()
}
