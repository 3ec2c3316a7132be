import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { messageOf } from '../../cozy/errors'
import { decodeText } from '../../identify/decode'
import { readAddressBook, type AddressBook } from '../../identify/vcard/address-book'
import { parsePolicyText } from '../../model/policy/parse'
import type { Policy } from '../../model/policy/policy'

export const USAGE = `Usage: npm start -- [options]

Opens SWYSWYK on a small Cozy that runs on this machine and sends nothing out.

  --files DIR          A copy of this folder, in place of the sample cloud
  --contacts FILE.vcf  Add these contacts; CATEGORIES become groups
  --policy FILE        Start with these rules
  --no-rules           Start with no rule, as on a first visit
  --data DIR           Keep everything here, for the next start (default: forget it all)
  --port N             Listen on this port (default: 8080, or any free one)
  --locale en|fr       The owner's language (default: en)
  --help               Show this`

/** A wrong call: exit status 2. */
export class UsageError extends Error {}

export interface Options {
  help: boolean
  noRules: boolean
  port?: number
  locale?: string
  dataDir?: string
  filesDir?: string
  addressBook?: AddressBook
  policy?: Policy
}

const TEXT = { type: 'string' } as const
const SWITCH = { type: 'boolean', default: false } as const
const FLAGS = {
  files: TEXT,
  contacts: TEXT,
  policy: TEXT,
  data: TEXT,
  port: TEXT,
  locale: TEXT,
  'no-rules': SWITCH,
  help: SWITCH
}

/** Reads and checks every input before anything is started. Paths are relative to `cwd`. */
export function readOptions(args: string[], cwd: string): Options {
  const { values } = explained('', () => parseArgs({ args, options: FLAGS }))
  const read = <T>(flag: keyof typeof FLAGS, parse: (value: string) => T): T | undefined => {
    const value = values[flag]
    if (value === '') throw new UsageError(`--${flag} needs a value.`)
    return typeof value === 'string'
      ? explained(`--${flag} ${value}: `, () => parse(value))
      : undefined
  }
  if (values['no-rules'] && values.policy)
    throw new UsageError('--no-rules and --policy contradict each other.')
  return {
    help: values.help,
    noRules: values['no-rules'],
    port: read('port', parsePort),
    locale: read('locale', parseLocale),
    dataDir: read('data', path => resolve(cwd, path)),
    filesDir: read('files', path => existing('folder', resolve(cwd, path))),
    addressBook: read('contacts', path =>
      readAddressBook(readFileSync(existing('file', resolve(cwd, path))))
    ),
    policy: read('policy', path =>
      parsePolicyText(decodeText(readFileSync(existing('file', resolve(cwd, path)))))
    )
  }
}

function explained<T>(prefix: string, work: () => T): T {
  try {
    return work()
  } catch (cause) {
    throw new UsageError(prefix + messageOf(cause), { cause })
  }
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new Error('a port is a number from 0 to 65535.')
  return Number(text)
}

function parseLocale(text: string): string {
  if (text !== 'en' && text !== 'fr') throw new Error('the languages are en and fr.')
  return text
}

function existing(kind: 'file' | 'folder', path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) throw new Error(`there is no such ${kind}.`)
  if (stats.isDirectory() !== (kind === 'folder')) throw new Error(`this is not a ${kind}.`)
  return path
}
