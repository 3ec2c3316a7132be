// Step 6: write the rows and their index.
import type { Stack } from '../cozy/stack'
import { type Posting, appendPostings, replacePostings } from '../cozy/tables/postings'
import { saveRows } from '../cozy/tables/rows'
import { keysOfRow } from '../model/impact'
import type { Policy } from '../model/policy/policy'
import type { Row } from '../model/row'
import type { Worktable } from './worktable'

/** `afresh` needs every row in hand, and is a must when the policy changed: keys hold rules' places in it. */
export async function store(
  stack: Stack,
  table: Worktable,
  policy: Policy,
  afresh: boolean
): Promise<void> {
  const postingsOf = (id: string, row: Row | undefined, known?: Row): Posting[] => {
    const indexed = known && keysOfRow(known, policy)
    return [...(row ? keysOfRow(row, policy) : [])]
      .filter(key => !indexed?.has(key))
      .map(key => [key, id])
  }
  const changed = table.changed()
  await saveRows(stack, changed)
  if (afresh)
    await replacePostings(
      stack,
      table.all().flatMap(({ id, after }) => postingsOf(id, after))
    )
  else
    await appendPostings(
      stack,
      changed.flatMap(({ id, before, after }) => postingsOf(id, after, before))
    )
}
