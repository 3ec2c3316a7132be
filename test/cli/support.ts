import { join } from 'node:path'
import { swyswyk, useFolders } from '../support/command'

export const card = (name: string, email: string, ...lines: string[]) =>
  ['BEGIN:VCARD', 'VERSION:3.0', `FN:${name}`, `EMAIL:${email}`, ...lines, 'END:VCARD', ''].join(
    '\r\n'
  )

export const CONTACTS =
  card('Zoé Martin', 'zoe@example.org', 'TEL:06 12 34 56 78', 'CATEGORIES:Team') +
  card('Marc Petit', 'marc@example.org', 'CATEGORIES:Team')

export const toZoe = (documents: object) => ({
  name: 'To Zoé',
  documents,
  people: { email: 'zoe@example.org' }
})

export interface Trial {
  files?: Record<string, string | Uint8Array>
  contacts?: string | Uint8Array
  /** What goes with `"version": 1`, or the file's bytes. */
  policy: object
  /** Changes the folder before the command runs. */
  prepare?: (folder: string) => Promise<unknown>
  args?: string[]
}

export function usePreview() {
  const makeFolder = useFolders()
  async function argumentsOf({ files, contacts = CONTACTS, policy, prepare, args = [] }: Trial) {
    const folder = await makeFolder(files)
    await prepare?.(folder)
    const inputs = await makeFolder({
      people: contacts,
      policy: Buffer.isBuffer(policy) ? policy : JSON.stringify({ version: 1, ...policy })
    })
    const named = ['--contacts', join(inputs, 'people'), '--policy', join(inputs, 'policy')]
    return ['preview', '--files', folder, ...named, ...args]
  }
  const run = async (trial: Trial) => swyswyk(await argumentsOf(trial))
  async function preview(trial: Trial) {
    const { status, stdout, stderr } = await run({
      ...trial,
      args: [...(trial.args ?? []), '--json']
    })
    if (status !== 0) throw new Error(`It exited with ${status}: ${stderr}`)
    const { acl, skipped } = JSON.parse(stdout)
    const states = acl.map(entry => `${entry.state} ${entry.subject.name} ${entry.document}`)
    return { acl, skipped, states, stdout, stderr }
  }
  return { argumentsOf, run, preview }
}
