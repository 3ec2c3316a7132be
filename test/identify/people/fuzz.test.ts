import fc from 'fast-check'
import { findAttendees, findMentions, findProfiles } from '../../../src/identify/people'
import { createMatcher } from '../../../src/model/matching/matcher'
import { directoryOf } from '../../model/matching/support'
import { plain } from './support'

const matcher = createMatcher(directoryOf(['Zoé Martin', 'Jean-Luc de Roy', '山田 花子']))

function readAll(text) {
  findProfiles(plain(text), 'cv.txt', 'FR')
  return [findAttendees, findMentions].map(find => {
    const found = find(plain(text), 'FR')
    return 'value' in found ? matcher.match(found.value).matches : []
  })
}

const PIECES = [
  ...[
    'Present',
    'Absent',
    'Attendance',
    'Members',
    'Name',
    'Status',
    'Experience',
    'pouvoir à',
    'for'
  ],
  ...[
    'Zoé',
    'Martin',
    'MARTIN',
    'Zoé Martin',
    'de',
    'M.',
    '山田',
    'a@b.org',
    '01 99',
    'http://',
    'was absent'
  ],
  ...[
    ' ',
    '  ',
    '\n',
    '\n\n',
    '\n- ',
    '\t',
    ':',
    ', ',
    ';',
    '. ',
    '-',
    '(',
    ')',
    '[',
    '<',
    '☒',
    '☐',
    '~~',
    '|',
    '"',
    '@',
    '\ud83d',
    '\u0301'
  ]
]

test('no text makes an identifier or the matcher throw', () => {
  const text = fc.array(
    fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(...PIECES) },
      fc.string({ unit: 'binary', maxLength: 3 })
    ),
    { maxLength: 60, size: 'max' }
  )
  let matched = 0
  fc.assert(
    fc.property(fc.constantFrom('', 'Present: ', 'Present\n'), text, (head, pieces) => {
      matched += readAll(head + pieces.join('')).flat().length
    }),
    { seed: 5, numRuns: 1500 }
  )
  expect(matched).toBeGreaterThan(100)
})

test('whatever surrounds it, a name that is only listed as absent is never sure', () => {
  const noise = fc.array(fc.constantFrom(...PIECES.filter(piece => !/Zoé|Martin/i.test(piece))), {
    maxLength: 25
  })
  const property = fc.property(
    noise,
    noise,
    fc.constantFrom('Absent: ', 'Excusés :\n- '),
    (before, after, label) => {
      const [attendees] = readAll(
        `Present: Ann Lee${before.join('')}\n${label}Zoé Martin\n${after.join('')}`
      )
      return attendees.every(match => match.subjectId !== 'Zoé Martin' || match.doubt !== undefined)
    }
  )
  fc.assert(property, { seed: 5, numRuns: 3000 })
})

// At this size, work that grows with the square of the text outlasts jest's time-out.
test.each([
  ' ',
  '(',
  'a',
  '1 ',
  'A-\n',
  'Zoé Martin, ',
  '- Zoé Martin\n',
  'Present: Zoé\n',
  '☒',
  '山田',
  'Name\t'
])('a long run of %j is read to its end', piece => {
  const [, mentions] = readAll(
    `Present: ${piece.repeat(300_000 / piece.length)}x\n\nAsk Jean-Luc de Roy.`
  )
  expect(mentions.map(match => match.subjectId)).toContain('Jean-Luc de Roy')
})
