import { same } from '../../model/same'
import type { Allowance } from '../../model/sealed'
import { getDocs, updateDocs } from '../data'
import { CHOICES } from '../doctypes'
import { ownData, ownDoc } from '../format'
import type { Stack } from '../stack'
import { ALLOWANCE_PREFIX } from './schemas'
import { WAKE } from './write'

/** By document id. */
export async function fetchAllowances(
  stack: Stack,
  documentIds: string[]
): Promise<Map<string, Allowance>> {
  const docs = await getDocs(
    stack,
    CHOICES,
    documentIds.map(id => ALLOWANCE_PREFIX + id)
  )
  return new Map(
    docs.map(doc => [doc._id.slice(ALLOWANCE_PREFIX.length), ownData(doc) as Allowance])
  )
}

/** Undefined deletes one. */
export function saveAllowances(
  stack: Stack,
  wanted: Map<string, Allowance | undefined>
): Promise<void> {
  const ids = [...wanted.keys()].map(id => ALLOWANCE_PREFIX + id)
  return updateDocs(stack, CHOICES, ids, (id, current) => {
    const allowance = wanted.get(id.slice(ALLOWANCE_PREFIX.length))
    if (!allowance) return current && { _deleted: true }
    return same(current?.data, allowance)
      ? undefined
      : { ...ownDoc(id, undefined, allowance), ...WAKE }
  })
}
