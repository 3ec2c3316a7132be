import { join } from 'node:path'
import * as v from 'valibot'
import { SealError } from '../token/errors'
import type { Safe, TokenState } from '../token/state'
import { decryptState, encryptState } from '../token/state-cipher'
import type { Token } from '../token/token'
import { readStored, writeStored } from './disk'

export const STATE_FILE = 'state.json'

const storedSchema = v.object({ state: v.string() })

export async function writeState(dir: string, token: Token, state: TokenState): Promise<string> {
  const text = await encryptState(token, state)
  await writeStored(join(dir, STATE_FILE), { state: text })
  return text
}

/** The state on the device's own disk, where the Cozy can neither change it nor put it back. */
export function diskSafe(dir: string, token: Token): Safe {
  const path = join(dir, STATE_FILE)
  const read = async (): Promise<string | undefined> =>
    (await readStored(path, storedSchema))?.state
  let known: { text: string; state: TokenState } | undefined

  return {
    async load() {
      const text = await read()
      if (text === undefined) {
        throw new SealError(
          'state-damaged',
          `${path} is missing. Make a token in another folder with "swyswyk token init --move".`
        )
      }
      const state = text === known?.text ? known.state : await decryptState(token, text)
      if (state.counter < (known?.state.counter ?? 0))
        throw new SealError('rolled-back', `${path} was replaced by an older copy.`)
      known = { text, state }
      return structuredClone(state)
    },
    async save(state) {
      if (!known) throw new Error('The state was saved before it was loaded.')
      if ((await read()) !== known.text)
        throw new SealError('changed-meanwhile', `Another program has changed ${path}.`)
      const saved = structuredClone(state)
      known = { text: await writeState(dir, token, saved), state: saved }
    }
  }
}
