import { followFeeds, hasMoved } from '../cozy/feeds'
import { fileChanges } from '../cozy/files'
import type { Stack } from '../cozy/stack'
import type { Cursors, Header } from '../cozy/tables/header'

export async function hasChangedSince(stack: Stack, cursors: Cursors): Promise<boolean> {
  const [moved, files] = await Promise.all([
    followFeeds(stack, cursors),
    fileChanges(stack, cursors.files, 1)
  ])
  return hasMoved(moved) || files.entries.length > 0
}

/** Whether the Cozy has changed since the cycle that wrote this header. */
export async function isBehind(
  stack: Stack,
  { cursors, rowsUntil = Infinity }: Header
): Promise<boolean> {
  return (await hasChangedSince(stack, cursors)) || rowsUntil < Date.now()
}
