import { directoryOf } from '../matching/support'

const HOME = ['home@example.org']
const atHome = (...names) => names.map((name, at) => ({ id: 'abcd'[at], name, emails: HOME }))
const groupsOf = (cards, choices = {}) =>
  directoryOf(cards, { choices }).subjects.map(subject => subject.contactIds.join(''))

describe('cards at one address', () => {
  test.each([
    [['Zoé Martin', 'MARTIN, Zoe'], ['ab']],
    [['Zoé Martin', 'Dr Zoé A. Martin'], ['ab']],
    [['Mum', 'mum'], ['ab']],
    [['', ''], ['ab']],
    [
      ['Anne Roy', 'Luc Roy'],
      ['a', 'b']
    ],
    [
      ['Anne Roy', '', 'Luc Roy'],
      ['a', 'b', 'c']
    ],
    [
      ['Anne Roy', 'Roy', 'Luc Roy'],
      ['a', 'b', 'c']
    ],
    [
      ['Tom Reed', 'Tom Reed Jr.'],
      ['a', 'b']
    ],
    [
      ['M. Jean Roy', 'Mme Jean Roy'],
      ['a', 'b']
    ],
    [
      ['Jean Roy (father)', 'Jean Roy (son)'],
      ['a', 'b']
    ],
    [
      ['Tom A. Reed', 'Tom Reed', 'Tom B. Reed', 'Tom A Reed'],
      ['ad', 'b', 'c']
    ]
  ])('%j are %j', (names, expected) => {
    expect(groupsOf(atHome(...names))).toEqual(expected)
  })

  test('are parted by the owner’s word, and the others stay together', () => {
    const cards = atHome('Zoé Martin', 'Zoé Martin', 'Zoé Martin')
    expect(
      groupsOf(cards, {
        distinct: [
          ['a', 'b'],
          ['c', 'a']
        ]
      })
    ).toEqual(['a', 'bc'])
  })
})

test('a name or a number in common merges nobody', () => {
  const cards = ['a', 'b'].map(id => ({ id, name: 'Jean Roy', phones: ['01 99 00 12 34'] }))
  expect(groupsOf(cards)).toEqual(['a', 'b'])
})

test('the owner’s merge joins addresses, groups and faces', () => {
  const cards = [
    { id: 'b', name: 'Zoé Roy', emails: ['b@example.org'], groupIds: ['work'], company: 'Acme' },
    {
      id: 'a',
      name: 'Zoé Martin',
      emails: ['A@example.org'],
      phones: ['01 99 00 12 34'],
      groupIds: ['club']
    }
  ]
  const choices = { merged: [['b', 'a', 'deleted']], faces: { b: ['face'] } }
  expect(directoryOf(cards, { choices }).subjects).toMatchObject([
    {
      id: 'a',
      name: 'Zoé Martin',
      emails: ['a@example.org', 'b@example.org'],
      phones: ['+33199001234'],
      groupIds: ['club', 'work'],
      companies: ['Acme'],
      traits: { names: [{ full: 'Zoé Martin' }, { full: 'Zoé Roy' }], faces: ['face'] }
    }
  ])
})

test('a second card for the owner is no recipient, but her husband is', () => {
  const [me, ...others] = atHome('Anne Roy', 'ROY Anne', '', 'Luc Roy')
  expect(groupsOf([{ ...me, me: true }, ...others])).toEqual(['d'])
})

test('a card with no name still has something to show', () => {
  const { subjects } = directoryOf([
    ...atHome(''),
    { id: 'b', phones: ['0199001234'] },
    { id: 'constructor' }
  ])
  expect(subjects.map(subject => subject.name)).toEqual([HOME[0], '+33199001234', 'constructor'])
})

describe('a profile', () => {
  const ZOE = { id: 'z', name: 'Zoé Martin', emails: ['zoe@example.org'] }
  const traitsOf = (cards, ...profiles) =>
    directoryOf(cards, { profiles }).subjects.map(subject => subject.traits)

  test('adds to the traits, never to where the link goes', () => {
    const profiles = [
      {
        name: 'MARTIN Zoé',
        emails: ['new@example.org', 'zoe@example.org'],
        phones: ['0199001234'],
        faces: ['f']
      }
    ]
    expect(directoryOf([ZOE], { profiles }).subjects).toMatchObject([
      {
        emails: ['zoe@example.org'],
        phones: [],
        traits: {
          emails: ['zoe@example.org', 'new@example.org'],
          phones: ['+33199001234'],
          faces: ['f']
        }
      }
    ])
  })

  test.each([
    [
      'fits namesakes',
      [ZOE, { id: 'y', name: 'Zoé Martin' }],
      [{ name: 'Zoé Martin', faces: ['f'] }]
    ],
    ['has a first name alone', [ZOE], [{ name: 'Zoé', faces: ['f'] }]],
    [
      'is her husband’s, at her address',
      [ZOE],
      [{ name: 'Luc Martin', emails: ZOE.emails, faces: ['f'] }]
    ],
    [
      'is his wife’s, at a card with his first name',
      atHome('Luc'),
      [{ name: 'Anne Roy', emails: HOME }]
    ],
    [
      'has her name and another’s address',
      [ZOE, ...atHome('Luc Roy')],
      [{ name: 'Zoé Martin', emails: HOME, faces: ['f'] }]
    ],
    [
      'is one of a couple’s, at a card with no name',
      atHome(''),
      ['Anne Roy', 'Luc Roy'].map(name => ({ name, emails: HOME }))
    ]
  ])('changes nothing if it %s', (_, cards, profiles) => {
    expect(traitsOf(cards, ...profiles)).toEqual(traitsOf(cards))
  })

  test('names a card that had only an address', () => {
    expect(traitsOf(atHome(''), { name: 'Anne Roy', emails: HOME })[0].names).toEqual([
      { full: 'Anne Roy' }
    ])
  })

  test('does not take another contact’s address or name', () => {
    const profile = {
      name: 'Zoé Martin',
      givenName: 'Luc',
      familyName: 'Martin',
      nicknames: ['Luc'],
      emails: [...ZOE.emails, ...HOME]
    }
    const cards = [...atHome('Luc Martin'), ZOE]
    expect(traitsOf(cards, profile)).toEqual(traitsOf(cards))
  })

  test('does not vouch for another profile', () => {
    const first = { name: 'Zoé Martin', emails: ['new@example.org'] }
    expect(traitsOf([ZOE], first, { emails: first.emails, phones: ['0199001234'] })).toEqual(
      traitsOf([ZOE], first)
    )
  })
})
