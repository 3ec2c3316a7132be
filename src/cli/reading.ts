import { loadAssetInCommand } from '../identify/faces/hosts/command'
import { type Launcher, createNodeReader } from '../identify/node-reader'
import type { Reader } from '../identify/reader'

export async function withReader<Result>(
  work: (reader: Reader) => Promise<Result>,
  launcher?: Launcher
): Promise<Result> {
  const reader = createNodeReader({ loadAsset: loadAssetInCommand, launcher })
  try {
    return await work(reader)
  } finally {
    await reader.close()
  }
}
