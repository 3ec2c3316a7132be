// What the rest of the app knows of a file that sealing or unsealing is about to replace.
import { fetchLedgers, setStandIns, updateLedgers } from '../cozy/choices/ledgers'
import { askForSync } from '../cozy/choices/write'
import { allDerivedFiles, destroyDerivedFile } from '../cozy/derived-files'
import { dropKept } from '../cozy/kept'
import type { Stack } from '../cozy/stack'
import { fetchRows } from '../cozy/tables/rows'
import type { Document } from '../model/document'
import { SealError } from '../token/errors'
import type { Session } from './session'

/**
 * The new file would be the owner's own upload, which would end the hold on what someone else wrote,
 * and the copy of her version could not stay in clear. So she keeps or undoes the change first.
 */
export async function refuseUnreviewed(
  { stack, cloud }: Session,
  { id, path, version }: Document
): Promise<void> {
  const row = cloud.translator.rows.get(id)
  if (row?.document.version !== version || row.document.path !== path)
    throw new SealError('changed-meanwhile', `${path} has just changed. Try again.`)
  if (row.written ?? (await fetchLedgers(stack, [id])).get(id)?.record)
    throw new SealError(
      'unreviewed',
      `Someone else changed ${path}. Keep or undo that change first.`
    )
}

/** All that was made or learnt from a clear file that is gone. */
export async function destroyRemains(stack: Stack, id: string): Promise<void> {
  const [rows, derived] = await Promise.all([fetchRows(stack, [id]), allDerivedFiles(stack)])
  const results = [
    ...(rows.get(id)?.made ?? []).map(({ document }) => document),
    ...derived.filter(({ derivedFrom }) => derivedFrom === id)
  ]
  for (const result of results) await destroyDerivedFile(stack, result.id)
  await updateLedgers(stack, [id], current => current && { path: current.path, reviewed: 'gone' })
  await setStandIns(stack, new Map([[id, []]]))
  await dropKept(stack, id)
  // A full check writes the index afresh, without the traits that were found in it.
  await askForSync(stack)
}
