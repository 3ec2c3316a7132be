import { readAddressBook } from '../../src/identify/vcard/address-book'
import { latin1, lines, read, savedForms, utf8 } from './support/files'

const card = (...properties: string[]) => lines('BEGIN:VCARD', ...properties, 'END:VCARD', '')
const book = (...cards: string[]) => readAddressBook(utf8(cards.join('')))
const only = (...properties: string[]) => book(card(...properties)).contacts[0]
const names = ({ contacts }: ReturnType<typeof book>) => contacts.map(({ name }) => name).sort()

const zoe = card(
  'VERSION:3.0',
  'FN:Zoé Lecœur',
  'N:Lecœur;Zoé;;;',
  'EMAIL:zoe@example.org',
  'CATEGORIES:Choir,Team'
)
const marc = card(
  'VERSION:3.0',
  'UID:M1',
  'FN:Marc Petit',
  'EMAIL:marc@example.org',
  'CATEGORIES:choir'
)

test.each(savedForms(zoe + marc))('a file saved as %s gives the same book', (_, bytes) => {
  expect(readAddressBook(bytes)).toEqual(book(zoe, marc))
})

test('2.1: quoted-printable, CHARSET and bare parameters', () => {
  expect(
    only(
      'VERSION:2.1',
      'N;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:Lec=C5=',
      '=93ur;Zo=C3=A9',
      'ORG;CHARSET=windows-1250;QUOTED-PRINTABLE:=A3=F3d=9F;Choir',
      'TEL;HOME:01 99 00 00 01',
      'TEL;CELL;PREF:06 39 98 00 01'
    )
  ).toMatchObject({
    name: 'Zoé Lecœur',
    company: 'Łódź',
    phones: ['06 39 98 00 01', '01 99 00 00 01']
  })
})

test('2.1: an assistant inside a card lends it no address', () => {
  const assistant = card('VERSION:2.1', 'FN:Ana Reis', 'EMAIL:ana@example.org')
  const { contacts } = book(
    card('VERSION:2.1', 'FN:Marc Petit', 'AGENT:', assistant, 'TEL:0639980002')
  )
  expect(contacts).toMatchObject([{ name: 'Marc Petit', emails: [], phones: ['0639980002'] }])
})

test('3.0: group prefixes, escapes, any case, and a photo', () => {
  expect(
    only(
      'fn:Martin\\, Zoé',
      'NICKNAME:Zo,Zouzou',
      'ORG:Bread\\; Butter;Sales',
      'item1.EMAIL;type=INTERNET:work@example.org',
      'item2.email;TYPE="home,pref":Zoé <home@example.org>',
      'PHOTO;ENCODING=b;TYPE=JPEG:AQID',
      ' BA=='
    )
  ).toMatchObject({
    name: 'Martin, Zoé',
    nicknames: ['Zo', 'Zouzou'],
    company: 'Bread; Butter',
    emails: ['home@example.org', 'work@example.org'],
    photo: Uint8Array.of(1, 2, 3, 4)
  })
})

test('4.0: URIs, ranks and quoted colons', () => {
  expect(
    only(
      'FN:Mei Tanaka',
      'TEL;VALUE=uri;LABEL="a:b;c":tel:+33-6-39-98-00-03',
      'EMAIL;PREF=2:b@example.org',
      'EMAIL;PREF=1:MAILTO:a@example.org',
      'PHOTO:https://example.org/mei.jpg',
      'PHOTO:data:image/png;base64,AQI='
    )
  ).toMatchObject({
    phones: ['+33-6-39-98-00-03'],
    emails: ['a@example.org', 'b@example.org'],
    photo: Uint8Array.of(1, 2)
  })
})

test('a fold inside a character does not break it', () => {
  expect(names(readAddressBook(latin1(card('FN:Zo\xc3', ' \xa9'))))).toEqual(['Zoé'])
})

test('a card with no name is kept, and a blank one is not', () => {
  expect(book(card('EMAIL:a@example.org'), card('VERSION:3.0')).contacts).toMatchObject([
    { name: '', emails: ['a@example.org'] }
  ])
})

test.each([
  ['no end', 'BEGIN:VCARD\nFN:Bruno\nEMAIL:bruno@example.org\n', /Line 8: .*no END/],
  ['no beginning', 'FN:Bruno\nEND:VCARD\n', /Line 9: .*no BEGIN/],
  [
    'two run together',
    card('VERSION:3.0', 'FN:Bruno', 'VERSION:3.0', 'EMAIL:x@example.org'),
    /Line 8: two/
  ]
])('a bad card (%s) is reported, and its neighbours are whole', (_, bad, problem) => {
  expect(book(zoe, bad, marc)).toEqual({
    ...book(zoe, marc),
    problems: [expect.stringMatching(problem)]
  })
})

test('a value that is no address is reported and left out', () => {
  expect(book(card('FN:Tom', 'EMAIL:none'))).toMatchObject({
    contacts: [{ name: 'Tom', emails: [] }],
    problems: [expect.stringMatching(/^Line 3/)]
  })
})

test('an encoding that can only be guessed is reported', () => {
  const name = '\xce\xeb\xfc\xe3\xe0'
  expect(readAddressBook(latin1(card(`FN:${name}`))).problems).toEqual([
    expect.stringContaining('UTF-8')
  ])
  expect(readAddressBook(latin1(card(`FN;CHARSET=windows-1251:${name}`)))).toEqual(
    book(card('FN:Ольга'))
  )
})

test('order does not matter, and a card imported twice is one contact', () => {
  expect(book(marc, zoe, marc)).toEqual(book(zoe, marc))
})

test('two people stay two, whatever they share', () => {
  const shared = ['UID:1', 'EMAIL:home@example.org', 'TEL:01 99 00 00 01']
  expect(names(book(card('FN:Ana', ...shared), card('FN:Tom', ...shared)))).toEqual(['Ana', 'Tom'])
})

test('categories and group cards are groups', () => {
  const { contacts, groups } = book(
    card('FN:Family', 'X-ADDRESSBOOKSERVER-KIND:group', 'X-ADDRESSBOOKSERVER-MEMBER:urn:uuid:m1'),
    card(
      'FN:Board',
      'KIND:group',
      'MEMBER:mailto:zoe@example.org',
      'MEMBER:mailto:home@example.org'
    ),
    card('FN:Ana', 'EMAIL:home@example.org'),
    card('FN:Tom', 'EMAIL:home@example.org'),
    zoe,
    marc
  )
  const members = groups.map(({ id, name }) => [
    name,
    contacts
      .filter(({ groupIds }) => groupIds.includes(id))
      .map(({ name }) => name)
      .sort()
  ])
  expect(Object.fromEntries(members)).toEqual({
    Board: ['Zoé Lecœur'],
    Choir: ['Marc Petit', 'Zoé Lecœur'],
    Family: ['Marc Petit'],
    Team: ['Zoé Lecœur']
  })
})

test('a file with no vCard is an error that says so', () => {
  expect(() => book('Name,Email\n')).toThrow('not a vCard file')
})

test('as a document, it is known by its content', async () => {
  expect(await read(marc, 'marc.txt')).toMatchObject({
    kind: 'contact',
    text: 'Marc Petit\nmarc@example.org',
    cards: [{ name: 'Marc Petit' }]
  })
})
