// When her device last reached the Cozy. It is for her information, and decides nothing.
import * as v from 'valibot'
import { getDocs, updateDocs } from './data'
import { TOKEN } from './doctypes'
import { FORMAT, parseStored } from './format'
import type { Stack } from './stack'

const HEARTBEAT_ID = 'heartbeat'

export const HEARTBEAT_EVERY_MS = 60_000

/** By the device's clock. Undefined if no device has ever served. */
export async function fetchHeartbeat(stack: Stack): Promise<number | undefined> {
  const [doc] = await getDocs(stack, TOKEN, [HEARTBEAT_ID])
  return doc && parseStored(v.object({ at: v.number() }), doc).at
}

export function saveHeartbeat(stack: Stack, at: number): Promise<void> {
  return updateDocs(stack, TOKEN, [HEARTBEAT_ID], () => ({ format: FORMAT, at }))
}
