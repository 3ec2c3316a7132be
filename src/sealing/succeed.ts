// A file that takes another's place takes all that rules, clauses and decisions know it by.
import { fetchApprovals, fetchChoices } from '../cozy/choices/read'
import { updateApprovals, updateExceptions, updatePolicy } from '../cozy/choices/write'
import { addToAlbums, patchFile } from '../cozy/file-writes'
import type { Stack } from '../cozy/stack'
import { type Approval, type Exception, follow, indexExceptions } from '../model/decisions'
import type { Document } from '../model/document'
import { type Policy, listOf, partsOf } from '../model/policy/policy'
import { same } from '../model/same'
import type { Confirmed } from '../token/state'

function alsoNaming(policy: Policy, from: string, to: string): Policy {
  const copy = structuredClone(policy)
  for (const part of [...copy.rules, ...(copy.suspicions ?? [])].flatMap(({ documents }) =>
    partsOf(documents)
  )) {
    const ids = listOf(part.id)
    if (ids.includes(from) && !ids.includes(to)) part.id = [...ids, to]
  }
  return copy
}

async function succeedInRules(stack: Stack, old: Document, id: string): Promise<void> {
  const { policy, exceptions } = await fetchChoices(stack)
  const ids = indexExceptions(exceptions)(old).map(({ _id }) => _id)
  await updateExceptions(stack, ids, current => current && follow(current, { id, path: old.path }))
  if (!same(policy, alsoNaming(policy, old.id, id)))
    await updatePolicy(stack, current => alsoNaming(current, old.id, id))
}

const approvalsOf = async (stack: Stack, id: string): Promise<Approval[]> =>
  (await fetchApprovals(stack, [id])).get(id) ?? []

export async function succeedInCozy(stack: Stack, old: Document, id: string): Promise<void> {
  await succeedInRules(stack, old, id)
  await patchFile(stack, id, { tags: old.tags, updated_at: new Date(old.modifiedAt).toISOString() })
  await addToAlbums(stack, id, old.albumIds)
  const approvals = await approvalsOf(stack, old.id)
  await updateApprovals(stack, [id], () => approvals)
}

/** While both files stood she may have held back either, so only what both allow is kept. */
export async function catchUpInCozy(stack: Stack, old: Document, id: string): Promise<void> {
  await succeedInRules(stack, old, id)
  const approvals = await approvalsOf(stack, old.id)
  await updateApprovals(stack, [id], current =>
    current.flatMap(approval => {
      const other = approvals.find(({ contactId }) => contactId === approval.contactId)
      const actions = approval.actions.filter(action => other?.actions.includes(action))
      return actions.length > 0 ? { ...approval, actions } : []
    })
  )
}

/** Approvals are left out: those of a clear file are only the Cozy's word, and go to review. */
export function succeedInToken(confirmed: Confirmed, old: Document, id: string): Confirmed {
  const applying = new Set<Exception>(indexExceptions(confirmed.exceptions)(old))
  return {
    ...confirmed,
    policy: alsoNaming(confirmed.policy, old.id, id),
    exceptions: confirmed.exceptions.map(one =>
      applying.has(one) ? follow(one, { id, path: old.path }) : one
    )
  }
}
