import { Worker } from 'node:worker_threads'

const WATCH = `
const { maxBytes, parent } = require('node:worker_threads').workerData
const used = () => {
  try {
    return process.memoryUsage.rss()
  } catch {
    return process.resourceUsage().maxRSS * 1024
  }
}
setInterval(() => {
  if (used() > maxBytes || process.ppid !== parent) process.kill(process.pid, 'SIGKILL')
}, 25)
`

/**
 * Ends this process when it takes too much memory, or when its host is gone. It has its own thread,
 * since a parser may never yield; and V8's own cap counts neither Buffers nor WebAssembly.
 */
export function startWatchdog(maxBytes: number): Promise<void> {
  const thread = new Worker(WATCH, {
    eval: true,
    execArgv: [],
    workerData: { maxBytes, parent: process.ppid },
    // A Cozy may limit a service's address space.
    resourceLimits: { codeRangeSizeMb: 16, maxOldGenerationSizeMb: 32 }
  })
  return new Promise((resolve, reject) => {
    thread.once('error', reject).once('online', () => {
      thread.unref()
      resolve()
    })
  })
}
