import { followFeeds, hasMoved } from '../cozy/feeds'
import { fileChanges } from '../cozy/files'
import type { Stack } from '../cozy/stack'
import type { Header } from '../cozy/tables/header'

/** Whether the Cozy has changed since the cycle that wrote this header. */
export async function isBehind(
  stack: Stack,
  { cursors, rowsUntil = Infinity }: Header
): Promise<boolean> {
  const [moved, files] = await Promise.all([
    followFeeds(stack, cursors),
    fileChanges(stack, cursors.files, 1)
  ])
  return hasMoved(moved) || files.entries.length > 0 || rowsUntil < Date.now()
}
