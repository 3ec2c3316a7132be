import { base64 } from '@scure/base'
import { SealError } from './errors'
import type { TokenState } from './state'
import type { Token } from './token'

const NONCE_BYTES = 12
/** The length of the state would otherwise tell of small changes in it. */
const BLOCK_BYTES = 4096

export async function encryptState({ stateKey }: Token, state: TokenState): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(state))
  const padded = new Uint8Array(Math.ceil(json.length / BLOCK_BYTES) * BLOCK_BYTES).fill(0x20)
  padded.set(json)
  const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES))
  const encrypted = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, stateKey, padded)
  return base64.encode(iv) + base64.encode(new Uint8Array(encrypted))
}

export async function decryptState({ stateKey }: Token, stored: string): Promise<TokenState> {
  let state: { format?: unknown }
  try {
    const bytes = new Uint8Array(base64.decode(stored))
    const iv = bytes.subarray(0, NONCE_BYTES)
    const json = await crypto.subtle.decrypt(
      { name: 'AES-GCM', iv },
      stateKey,
      bytes.subarray(NONCE_BYTES)
    )
    state = JSON.parse(new TextDecoder().decode(json)) as typeof state
  } catch (cause) {
    throw new SealError(
      'state-damaged',
      "The token's stored state is damaged, or is another token's.",
      { cause }
    )
  }
  if (state.format === 1) return state as TokenState
  throw new SealError(
    'state-damaged',
    "The token's state is from a later release. Update SWYSWYK; nothing was changed."
  )
}
