import { updateDocs } from '../data'
import { STATE } from '../doctypes'
import { ownData, ownDoc } from '../format'
import type { Mailbox } from '../mailbox/protocol'
import type { Stack } from '../stack'

/** What a link has cost since the hour began for it. */
export interface Usage {
  since: number
  bells: number
  requests: number
}

const HOUR_MS = 60 * 60_000

/** Undefined starts the count again. */
export async function addUsage(
  stack: Stack,
  mailbox: Mailbox,
  now: number,
  added: Omit<Usage, 'since'> | undefined
): Promise<Usage> {
  let usage: Usage = { since: now, bells: 0, requests: 0 }
  const fresh = usage
  await updateDocs(stack, STATE, [`usage:${mailbox}`], (id, doc) => {
    const stored = doc && (ownData(doc) as Usage)
    const { since, bells, requests } = stored && now - stored.since < HOUR_MS ? stored : fresh
    usage = added
      ? { since, bells: bells + added.bells, requests: requests + added.requests }
      : fresh
    return ownDoc(id, undefined, usage)
  })
  return usage
}
