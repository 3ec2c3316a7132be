// A browser token's state rests in the Cozy, encrypted. The Cozy cannot forge it, but could put
// an older copy back, so each browser remembers how far it has seen the counter go.
import { hasStatus } from '../cozy/errors'
import type { Stack } from '../cozy/stack'
import {
  type Door,
  type TokenHead,
  fetchTokenHead,
  fetchTokenState,
  saveTokenState
} from '../cozy/token-store'
import { SealError } from '../token/errors'
import { lockLabel, openLabel } from '../token/label'
import type { Recovery } from '../token/recovery'
import { NOTHING_CONFIRMED, type Safe, type TokenState, firstState } from '../token/state'
import { decryptState, encryptState } from '../token/state-cipher'
import type { Token } from '../token/token'

/** The highest counter seen, kept where the Cozy's storage cannot reach. */
export interface Mark {
  get(): number
  set(counter: number): void
}

export interface Stored {
  head: TokenHead
  state: TokenState
}

export async function fetchStored(stack: Stack, token: Token): Promise<Stored> {
  for (let head = await fetchTokenHead(stack); head;) {
    const text = await fetchTokenState(stack, head)
    // Another tab may have replaced the parts meanwhile.
    const latest = await fetchTokenHead(stack)
    if (latest?._rev === head._rev) return { head, state: await decryptState(token, text) }
    head = latest
  }
  throw new SealError('no-token', 'This Cozy has no token.')
}

export async function store(
  stack: Stack,
  token: Token,
  earlier: TokenHead | undefined,
  door: Door,
  state: TokenState
): Promise<TokenHead> {
  try {
    return await saveTokenState(stack, earlier, door, await encryptState(token, state))
  } catch (cause) {
    if (!hasStatus(cause, 409)) throw cause
    throw earlier
      ? new SealError(
          'changed-meanwhile',
          'The token was used elsewhere at the same moment. Try again.',
          { cause }
        )
      : new SealError('token-exists', 'This Cozy has a token already. Move from it instead.', {
          cause
        })
  }
}

export function cozySafe(stack: Stack, token: Token, mark: Mark): Safe {
  let known: Stored | undefined
  return {
    async load() {
      if (!known || (await fetchTokenHead(stack))?._rev !== known.head._rev)
        known = await fetchStored(stack, token)
      if (known.state.counter < mark.get()) {
        throw new SealError(
          'rolled-back',
          'The Cozy holds an older state of the token than this browser has seen. No key is released.'
        )
      }
      mark.set(known.state.counter)
      return structuredClone(known.state)
    },
    async save(state) {
      if (!known) throw new Error('The state was saved before it was loaded.')
      known = {
        head: await store(stack, token, known.head, known.head.door, state),
        state: structuredClone(state)
      }
      mark.set(state.counter)
    }
  }
}

/** The state for a new token: empty, or an earlier token's with every key locked again. */
export async function stateFor(
  token: Token,
  recovery: Pick<Recovery, 'recipient'>,
  earlier?: { token: Token; state: TokenState }
): Promise<TokenState> {
  const recipients = [token.recipient, recovery.recipient]
  if (!earlier) return firstState(recipients)
  const state = {
    ...structuredClone(earlier.state),
    recipients,
    counter: earlier.state.counter + 1
  }
  for (const record of Object.values(state.documents)) {
    record.locked = await lockLabel(recipients, await openLabel(earlier.token, record.locked))
    record.toReseal = true
  }
  return state
}

/** What is left of a state that may be out of date: her documents, with no rule or key still trusted. */
export function distrusted(state: TokenState, counter: number): TokenState {
  const documents = Object.entries(state.documents).map(
    ([id, record]) => [id, { ...record, released: {} }] as const
  )
  return {
    ...state,
    counter,
    confirmed: NOTHING_CONFIRMED,
    pins: [],
    documents: Object.fromEntries(documents)
  }
}

/** After a rollback, such as a restored backup: she confirms rules and pins keys again. */
export async function startAgainFromStored(stack: Stack, token: Token, mark: Mark): Promise<void> {
  const { head, state } = await fetchStored(stack, token)
  await store(
    stack,
    token,
    head,
    head.door,
    distrusted(state, Math.max(state.counter, mark.get()) + 1)
  )
}
