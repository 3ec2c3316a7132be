// A judgement rests on several reads. If the owner changes things between them, their mix can allow
// what was never allowed: her old rules with a file's new place, say. So it is then made again.
import {
  ALLOWANCE_PREFIX,
  APPROVAL_PREFIX,
  LEDGER_PREFIX,
  LINK_PREFIX,
  SYNC_ID
} from '../cozy/choices/schemas'
import { followFeeds } from '../cozy/feeds'
import type { Stack } from '../cozy/stack'
import type { Present } from './present'

export class Overtaken extends Error {
  constructor() {
    super('The rules, people or folders changed while a request was being judged.')
    this.name = 'Overtaken'
  }
}

/** Whether anything that bears on this subject and these documents has changed since `present`. */
export async function hasMovedOn(
  stack: Stack,
  { cursors, terms }: Present,
  subjectId: string,
  documentIds: string[]
): Promise<boolean> {
  const { choices, ...others } = (await followFeeds(stack, cursors)).ids
  const contactIds = terms.directory.subjects.find(({ id }) => id === subjectId)?.contactIds ?? []
  const asked: [prefix: string, ids: string[]][] = [
    [LINK_PREFIX, contactIds],
    [APPROVAL_PREFIX, documentIds],
    [ALLOWANCE_PREFIX, documentIds],
    [LEDGER_PREFIX, documentIds]
  ]
  // What another recipient does with their own link and documents must not keep this one waiting.
  const bears = (id: string): boolean => {
    const [prefix, ids] = asked.find(([start]) => id.startsWith(start)) ?? []
    return ids ? ids.includes(id.slice(prefix?.length)) : id !== SYNC_ID
  }
  return choices.some(bears) || Object.values(others).some(ids => ids.length > 0)
}
