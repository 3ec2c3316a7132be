import { once } from 'node:events'
import { stat } from 'node:fs/promises'
import { createServer } from 'node:net'
import { hasCode } from './disk'

/**
 * Gives the function that lets go of the folder. The lock is one of Linux's abstract sockets, which
 * the kernel frees when the process ends, so that a crash leaves nothing to clear.
 */
export async function lockFolder(dir: string): Promise<() => void> {
  const { dev, ino } = await stat(dir, { bigint: true })
  const server = createServer(socket => socket.destroy()).unref()
  server.listen(`\0swyswyk-token-${String(dev)}-${String(ino)}`)
  await once(server, 'listening').catch((cause: unknown) => {
    if (!hasCode(cause, 'EADDRINUSE')) throw cause
    throw new Error(`Another "swyswyk token serve" is running on ${dir}.`, { cause })
  })
  return () => void server.close()
}
