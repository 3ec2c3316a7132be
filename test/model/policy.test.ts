import { after, parseDuration } from '../../src/model/filters/duration'
import { compileGlob } from '../../src/model/filters/glob'
import { PolicyError, parsePolicy, parsePolicyText } from '../../src/model/policy/parse'
import { withNames } from '../../src/model/policy/references'

const rule = { name: 'R', documents: { tag: 'a' }, people: { group: 'Team' } }
const withRule = (changes: object) => ({ version: 1, rules: [rule, { ...rule, ...changes }] })

function problemsOf(parse: () => unknown): string[] {
  try {
    parse()
  } catch (error) {
    if (error instanceof PolicyError) return error.problems
    throw error
  }
  return []
}

test('a policy comes back as it was written', () => {
  const policy = {
    version: 1,
    region: 'FR',
    rules: [
      { name: 'A', documents: { path: '/Meetings/minutes-*' }, identify: 'attendees' },
      {
        ...rule,
        documents: { extension: ['xls', '.xlsx'], not: { anyOf: [{ kind: 'pdf' }] } },
        actions: ['read']
      }
    ],
    suspicions: [{ name: 'Boss', people: { email: 'boss@example.org' } }]
  }
  expect(parsePolicy(policy)).toStrictEqual(policy)
  expect(parsePolicy({ version: 1, rules: [] })).toStrictEqual({ version: 1, rules: [] })
})

test.each([
  [{ documents: { tags: 'a' } }, 'rules[1].documents.tags is an unknown key'],
  [
    { documents: { tag: 'a', not: { foldr: '/x' } } },
    'rules[1].documents.not.foldr is an unknown key'
  ],
  [{ peple: {} }, 'rules[1].peple is an unknown key'],
  [{ documents: {} }, 'rules[1].documents is an empty filter'],
  [{ documents: [] }, 'rules[1].documents must be an object'],
  [{ documents: undefined }, 'rules[1].documents must be an object'],
  [{ documents: { anyOf: [{ tag: 'a' }, {}] } }, 'rules[1].documents.anyOf[1] is an empty filter'],
  [{ documents: { anyOf: [] } }, 'rules[1].documents.anyOf must not be an empty list'],
  [{ documents: { tag: [] } }, 'rules[1].documents.tag must not be an empty list'],
  [{ documents: { folder: '' } }, 'rules[1].documents.folder must not be empty'],
  [{ documents: { contains: ' ' } }, 'rules[1].documents.contains must not be empty'],
  [{ documents: { tag: null, kind: 'pdf' } }, 'rules[1].documents.tag must be text'],
  [{ documents: { all: false } }, 'rules[1].documents.all can only be true'],
  [{ documents: { kind: 'picture' } }, 'rules[1].documents.kind must be one of photo'],
  [{ documents: { path: '*.pdf' } }, 'rules[1].documents.path must start with "/"'],
  [{ documents: { extension: '*.pdf' } }, 'rules[1].documents.extension must be like'],
  [
    { documents: { modifiedWithin: '3 months' } },
    'rules[1].documents.modifiedWithin must be an ISO'
  ],
  [{ people: undefined }, 'rules[1] needs "people" or "identify"'],
  [{ people: { not: {} } }, 'rules[1].people.not is an empty filter'],
  [{ people: { email: 'boss' } }, 'rules[1].people.email must be an email address'],
  [{ identify: 'attendee' }, 'rules[1].identify must be one of'],
  [{ actions: [] }, 'rules[1].actions must not be an empty list'],
  [{ review: 'true' }, 'rules[1].review must be true or false']
])('a slip never widens a rule: %j', (changes, problem) => {
  expect(problemsOf(() => parsePolicy(withRule(changes)))).toEqual([
    expect.stringContaining(problem)
  ])
})

test.each([
  ['{"version":2,"rules":[]}', 'cannot read version 2'],
  ['\n', 'the file is empty'],
  ['{"version":1}', 'rules is missing'],
  ['{"version":1,"rules":[],"suspicion":[]}', 'suspicion is an unknown key'],
  ['{"version":1,"rules":[],"suspicions":[{"name":"x"}]}', 'suspicions[0] needs "people"'],
  ['{"version":1,"rules":[],"region":"France"}', 'region must be a country code'],
  ['{"version":1,\n"rules":[],\n}', 'not JSON on line 3'],
  [
    '{"version":1,"rules":[{"name":"a:","documents":{"not":{"tag":"a"},\n"not":{"tag":"b"}}}]}',
    '"not" is repeated on line 2'
  ],
  [
    '{"version":1,"rules":[{"name":"a","identify":"mentions","documents":{"tag":"a","__proto__":{}}}]}',
    'unknown key'
  ],
  [
    '{"version":1,"rules":[{"name":"a","identify":"mentions","documents":{"tag":"a","constructor":1}}]}',
    'unknown key'
  ],
  ['['.repeat(50) + ']'.repeat(50), 'nested more than'],
  [' '.repeat(1_000_001), 'longer than']
])('a bad file is refused with its cause (%#)', (text, problem) => {
  expect(problemsOf(() => parsePolicyText(text))).toEqual([expect.stringContaining(problem)])
})

test('a policy with thousands of slips names the first ones', () => {
  const problems = problemsOf(() => parsePolicy({ version: 1, rules: Array(5000).fill(0) }))
  expect(problems).toHaveLength(51)
  expect(problems.at(-1)).toBe('and 4950 more')
})

test.each([
  ['/Meetings/minutes-*', '/meetings/minutes-03.md', true],
  ['/Meetings/minutes-*', '/meetings/minutes-old/secret.md', false],
  ['/Meetings/**', '/meetings/a/b.md', true],
  ['/Meetings/**', '/meetings-private/b.md', false],
  ['/Meetings/', '/meetings/a/b.md', true],
  ['**/*.{jpg,png}', '/a/b.png', true],
  ['**/*.pdf', '/top.pdf', true],
  ['/a/?.md', '/a/ab.md', false],
  ['/Photos (2020) [raw]/*', '/photos (2020) [raw]/a.jpg', true],
  ['/Sante\u0301/*', '/santé/a.pdf', true],
  [`/${'*a'.repeat(40)}b`, `/${'a'.repeat(200)}`, false]
])('the glob %s on %s is %s', (glob, path, expected) => {
  expect(compileGlob(glob)(path.split('/').slice(1))).toBe(expected)
})

test.each([
  ['2026-01-31T10:00Z', 'P1M', '2026-02-28T10:00Z'],
  ['2024-02-29T00:00Z', 'P1Y', '2025-02-28T00:00Z'],
  ['2026-01-01T00:00Z', 'P2W1DT1H30M', '2026-01-16T01:30Z']
])('%s and %s make %s', (start, duration, end) => {
  expect(after(Date.parse(start), parseDuration(duration)!)).toBe(Date.parse(end))
})

test('an export names a group by its present name, unless another has the same', () => {
  const group = [
    { id: 'g1', name: 'Crew' },
    { id: 'g2', name: 'Twins' },
    { id: 'g3', name: 'twins' }
  ]
  const references = ['g1', 'g2', 'gone'].map(id => ({ id, name: 'Old' }))
  const policy = parsePolicy(withRule({ people: { not: { group: references } } }))
  expect(withNames(policy, { folder: [], album: [], group }).rules[1].people).toEqual({
    not: { group: ['Crew', group[1], references[2]] }
  })
})
