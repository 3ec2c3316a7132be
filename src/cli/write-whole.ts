import { randomBytes } from 'node:crypto'
import { rmSync } from 'node:fs'
import { type FileHandle, open, rename, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * Writes beside `path`, then renames: the file is the old one or the whole new one, never a part,
 * and nothing is ever written through a link.
 */
export async function writeWhole(
  path: string,
  write: (file: FileHandle) => Promise<void>,
  mode = 0o666
): Promise<void> {
  const draft = join(dirname(path), `.swyswyk-${randomBytes(8).toString('hex')}.part`)
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true })
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.once(signal, abandon)
  try {
    const file = await open(draft, 'wx', mode)
    await write(file).finally(() => file.close())
    await rename(draft, path)
  } finally {
    await rm(draft, { force: true })
    for (const signal of SIGNALS) process.off(signal, abandon)
  }
}
