import { loadAssetInCommand } from '../identify/faces/hosts/command'
import { createNodeReader } from '../identify/node-reader'
import type { Reader } from '../identify/reader'

export async function withReader<Result>(
  work: (reader: Reader) => Promise<Result>
): Promise<Result> {
  const reader = createNodeReader({ loadAsset: loadAssetInCommand })
  try {
    return await work(reader)
  } finally {
    await reader.close()
  }
}
