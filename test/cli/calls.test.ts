import { join } from 'node:path'
import { version } from '../../package.json'
import { parseDate } from '../../src/cli/inputs'
import { parseLink } from '../../src/cozy/link-url'
import { swyswyk, useFolders } from '../support/command'

const makeFolder = useFolders()
const LINK = 'http://swyswyk.localhost/public/?sharecode=s3cr3tc0de'

test.each([
  [['--help'], 'swyswyk pull URL DIR'],
  [['policy', '--help'], 'swyswyk policy import FILE'],
  [['preview', '-h'], 'CATEGORIES are groups'],
  [['--version'], version]
])('%j is status 0, on standard output', async (args, text) => {
  expect(await swyswyk(args)).toEqual({
    status: 0,
    stdout: expect.stringContaining(text),
    stderr: ''
  })
})

test.each([
  [[], 'Usage:'],
  [['frobnicate'], 'no command "frobnicate"'],
  [['policy'], '"swyswyk policy import" or "swyswyk policy export"'],
  [['preview', '--files', '.'], 'Missing: --contacts FILE.vcf, --policy FILE'],
  [['acl', '--jsno'], 'no option --jsno'],
  [['acl', '--json=no'], 'takes no value'],
  [['accept', '--person', '--document', '/a'], '--person needs a value'],
  [['reject', '--person', 'a', '--person', 'b', '--document', '/a'], 'given twice'],
  [['policy', 'import', 'no-such-file.json'], 'it does not exist'],
  [['sync', '--timeout', 'soon'], 'a number of seconds'],
  [['sync'], 'You are not logged in'],
  [['login', 'ftp://localhost'], 'the address of a Cozy'],
  [['pull', 'http://localhost/public/', 'out'], 'the whole link'],
  [['pull', 'out', 'there', LINK], 'one argument too many'],
  [[LINK], 'no command']
])('%j is status 2, and says why', async (args, text) => {
  const ran = await swyswyk(args)
  expect(ran).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) })
  expect(ran.stderr).not.toContain('s3cr3tc0de')
})

test('a saved login is never used for another Cozy, nor misread', async () => {
  const secrets = { clientId: 'a', clientSecret: 'b', registrationToken: 'c', refreshToken: 'd' }
  const aclWith = async (stored: string, env = {}) => {
    const XDG_CONFIG_HOME = await makeFolder({ [join('swyswyk', 'credentials.json')]: stored })
    return swyswyk(['acl'], { env: { XDG_CONFIG_HOME, ...env } })
  }
  const login = JSON.stringify({ format: 1, url: 'https://alice.invalid', ...secrets })
  expect(await aclWith(login, { COZY_URL: 'bob.invalid' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not logged in to https://bob.invalid')
  })
  expect((await aclWith('{"format":2}')).stderr).toContain('has format 2')
  expect((await aclWith(login.slice(0, -5))).stderr).toContain('is damaged')
})

test('a date is ISO, exists, and is UTC unless it says otherwise', () => {
  const iso = (text: string) => new Date(parseDate('--now', text)).toISOString()
  expect(iso('2026-03-31')).toBe('2026-03-31T00:00:00.000Z')
  expect(iso('2026-03-31T10:30')).toBe('2026-03-31T10:30:00.000Z')
  expect(iso('2026-03-31T10:30:00.5+02:00')).toBe('2026-03-31T08:30:00.500Z')
  for (const text of [
    '2026-02-30',
    '2026-13-01',
    '03/04/2026',
    '2026',
    '2026-03-31T25:00',
    'now'
  ]) {
    expect(() => parseDate('--now', text)).toThrow('--now must be an ISO date')
  }
})

test.each([
  ['https://swyswyk.alice.example.org/public/?sharecode=abc', 'https://alice.example.org'],
  ['https://alice-swyswyk.example.org/public?sharecode=abc#stop-mail', 'https://alice.example.org'],
  [
    'https://swyswyk.al-swyswyk.example.org/public/?sharecode=abc',
    'https://al-swyswyk.example.org'
  ],
  [' <http://swyswyk.localhost:8080/public/?sharecode=abc>\n', 'http://localhost:8080']
])('the link %j leads to its Cozy', (link, cozyUrl) => {
  expect(parseLink(link)).toMatchObject({ cozyUrl, code: 'abc' })
})
