import { once } from 'node:events'
import { startCommand } from '../support/command'
import { CONTACTS, card, toZoe, usePreview } from './support'

const { argumentsOf, preview, run } = usePreview()

test('without --json it prints a table', async () => {
  const { stdout } = await run({
    files: { 'plan.md': 'a', 'keys.zip': 'b' },
    policy: {
      rules: [{ name: 'Team', documents: { all: true }, people: { group: 'Team' } }],
      suspicions: [{ name: 'Boss', people: { email: 'marc@example.org' } }]
    }
  })
  expect(stdout.split('\n')).toEqual([
    '/plan.md',
    '  pending  read  Marc Petit <marc@example.org>  Team: Team',
    '                                                Held: The suspicion clause "Boss" matches.',
    '  granted  read  Zoé Martin <zoe@example.org>   Team: Team',
    '',
    'Skipped',
    expect.stringMatching(/^ {2}\/keys.zip {2}The file is in a format that cannot be viewed/),
    '',
    '1 granted, 1 pending, 0 excluded; 1 document skipped.',
    ''
  ])
})

test('users’ text cannot steer the terminal, and keeps its value in JSON', async () => {
  const odd = '\x1b[2J\x9b\u202e\r\nFAKE'
  const trial = {
    files: { [`${odd}.md`]: 'a', [`${odd}.zip`]: 'b' },
    policy: { rules: [{ ...toZoe({ anyOf: [{ all: true }, { folder: odd }] }), name: odd }] }
  }
  const [table, json, invalid] = [
    await run(trial),
    await preview(trial),
    await run({ policy: { rules: [], [odd]: 1 } })
  ]
  for (const text of [table.stdout, table.stderr, json.stdout, invalid.stderr]) {
    expect(text).toContain('FAKE')
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
    expect(text).not.toMatch(/^FAKE/m)
  }
  expect(json.acl).toMatchObject([{ document: `/${odd}.md`, reasons: [{ rule: odd }] }])
})

describe('a large result', () => {
  const numbers = Array.from({ length: 100 }, (_, number) => number)
  const trial = {
    files: Object.fromEntries(numbers.map(number => [`${number}.md`, ''])),
    contacts: CONTACTS + numbers.map(n => card(`Person ${n}`, `p${n}@example.org`)).join(''),
    policy: { rules: [{ name: 'All', documents: { all: true }, people: { all: true } }] }
  }

  test('reaches a pipe whole', async () => {
    const { acl, stdout } = await preview(trial)
    expect(stdout.length).toBeGreaterThan(2_000_000)
    expect(acl).toHaveLength(100 * 102)
  })

  test('ends quietly when its reader has seen enough', async () => {
    const { child, ended } = startCommand(await argumentsOf({ ...trial, args: ['--json'] }))
    await once(child.stdout, 'data')
    child.stdout.destroy()
    const { status, stderr } = await ended
    expect(status).toBe(0)
    expect(stderr).not.toMatch(/EPIPE|error/i)
  })
})
