// A file's earlier versions, read only to tell whether one of them has been put back.
import * as v from 'valibot'
import type { Document } from '../model/document'
import type { Surroundings } from '../model/writes/outsider'
import { mayBeReverted } from '../model/writes/reverts'
import { inParallel } from './batches'
import { FILE_VERSIONS } from './doctypes'
import { unlessMissing } from './errors'
import { instantOf, originSchema } from './file-origin'
import type { Stack } from './stack'

const fileSchema = v.optional(
  v.object({
    included: v.nullish(
      v.array(
        v.object({
          type: v.string(),
          attributes: v.object({ cozyMetadata: v.nullish(originSchema) })
        })
      ),
      []
    )
  }),
  {}
)

/** By id: when each of these went back to an earlier version. `seen` is from its stored row. */
export async function fetchReverts(
  stack: Stack,
  files: { document: Document; seen?: Document }[],
  surroundings: Surroundings
): Promise<Map<string, number>> {
  const suspects = files.filter(({ document, seen }) => mayBeReverted(document, seen, surroundings))
  const reverts = new Map<string, number>()
  await inParallel(suspects, async ({ document: { id, upload } }) => {
    const file = await unlessMissing(stack.request('GET', `/files/${encodeURIComponent(id)}`))
    const versions = v
      .parse(fileSchema, file)
      .included.filter(({ type }) => type === FILE_VERSIONS)
      .map(({ attributes }) => attributes.cozyMetadata ?? {})
    // A version is created at the moment when it is set aside.
    if (versions.some(({ uploadedAt }) => (instantOf(uploadedAt) ?? 0) > (upload?.at ?? 0)))
      reverts.set(id, Math.max(...versions.map(({ createdAt }) => instantOf(createdAt) ?? 0)))
  })
  return reverts
}
