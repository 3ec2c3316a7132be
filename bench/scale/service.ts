// Runs the built pass as a Cozy does, and measures it from outside.
import { spawn } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { Instance } from '../../src/sandbox/instance'

export interface Cost {
  runs: number
  /** Those that were still going at their time limit. */
  killed: number
  requests: number
  downloads: number
  /** In both directions, headers included. */
  bytes: number
  /** By doctype, with all mailboxes as one. */
  bytesOf: Map<string, number>
  seconds: number
  /** The service's own, without the process that parses documents. */
  cpuSeconds: number
  peakMegabytes: number
}

/** A third of what a Cozy allows, so that the largest cloud needs several runs. */
export const TIME_LIMIT_S = Number(process.env.SCALE_TIME_LIMIT ?? 100)
const SERVICE = join(__dirname, '../../build/services/pass.js')
const MAX_RUNS = 30
// On Linux, a child's maxRSS starts from its parent's, which here holds the whole sandbox.
const PROBE = `process.on('exit', () => {
  const usage = process.resourceUsage()
  if (process.platform === 'linux')
    usage.maxRSS = Number(/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1])
  console.log(JSON.stringify({ usage }))
})
require(process.argv[1])`

let traffic: { path: string; bytes: number }[] | undefined
const counted = new WeakMap<Socket, number>()
subscribe('http.server.response.finish', message => {
  const { request, socket } = message as { request: IncomingMessage; socket: Socket }
  const total = socket.bytesRead + socket.bytesWritten
  traffic?.push({ path: request.url ?? '', bytes: total - (counted.get(socket) ?? 0) })
  counted.set(socket, total)
})

async function runOnce(cozy: Instance, cost: Cost): Promise<boolean> {
  const flags = process.env.SCALE_NODE_FLAGS?.split(' ') ?? []
  const child = spawn(process.execPath, [...flags, '-e', PROBE, SERVICE], {
    env: {
      COZY_URL: cozy.url,
      COZY_CREDENTIALS: cozy.auth.appToken,
      COZY_TIME_LIMIT: String(TIME_LIMIT_S)
    },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: TIME_LIMIT_S * 1000,
    killSignal: 'SIGKILL'
  })
  const [output] = await Promise.all([text(child.stdout), once(child, 'close')])
  cost.runs++
  if (child.signalCode) {
    cost.killed++
    return false
  }
  const lines = output.trim().split('\n')
  const logged = lines.map(
    line => JSON.parse(line) as { type?: string; message?: string; usage?: NodeJS.ResourceUsage }
  )
  // More than 200 invitations use up the hour's mail. The rest leaves in later hours.
  const trouble = logged.find(
    ({ type, message = '' }) => type && type !== 'debug' && !message.includes('Rate limit')
  )
  if (trouble) throw new Error(`The service said: ${trouble.message ?? ''}`)
  const { userCPUTime, systemCPUTime, maxRSS } = logged.at(-1)!.usage!
  cost.cpuSeconds += (userCPUTime + systemCPUTime) / 1e6
  cost.peakMegabytes = Math.max(cost.peakMegabytes, (maxRSS * 1024) / 1e6)
  return logged.some(({ message }) => message === 'done' || message === 'idle')
}

/** One run after another, each from cold, until one leaves nothing to do. */
export async function runUntilDone(cozy: Instance): Promise<Cost> {
  const cost = { runs: 0, killed: 0, cpuSeconds: 0, peakMegabytes: 0 } as Cost
  const seen: NonNullable<typeof traffic> = (traffic = [])
  const start = performance.now()
  while (!(await runOnce(cozy, cost)))
    if (cost.runs === MAX_RUNS) throw new Error(`${MAX_RUNS} runs did not finish the work.`)
  traffic = undefined
  const bytesOf = new Map<string, number>()
  for (const { path, bytes } of seen) {
    const kind = /^\/(?:data\/io\.cozy\.(?:swyswyk\.)?)?(\w+)/.exec(path)?.[1] ?? ''
    bytesOf.set(kind, (bytesOf.get(kind) ?? 0) + bytes)
  }
  return {
    ...cost,
    seconds: (performance.now() - start) / 1000,
    requests: seen.length,
    downloads: seen.filter(({ path }) => path.startsWith('/files/download')).length,
    bytes: seen.reduce((sum, { bytes }) => sum + bytes, 0),
    bytesOf
  }
}
