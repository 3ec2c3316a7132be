// `swyswyk seal` on a 1 GB file, beside a bare upload of it.
import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { appendFile, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { destroyFile, uploadFile } from '../src/cozy/file-writes'
import { connect } from '../src/cozy/stack'
import { createDevice } from '../src/device/device'
import { streamOf } from '../src/device/streams'
import { type TestCozy, startCozy } from '../test/support/cozy'

const [MEGABYTES, MAX_MEMORY_MEGABYTES] = [1000, 300]
const COMMAND = join(__dirname, '../dist/cli.js')
/** The kernel's own record of the peak. `maxRSS` would count the parent's, from before the exec. */
const REPORT = `import { readFileSync } from 'node:fs'
process.on('exit', () => {
  const [, kilobytes] = /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))
  console.log(JSON.stringify({ kilobytes, ...process.cpuUsage() }))
})`

const contentOf = (path: string) => streamOf(createReadStream(path)[Symbol.asyncIterator]())
const secondsOf = ({ user, system }: NodeJS.CpuUsage) => (user + system) / 1e6

async function timed(work: () => Promise<unknown>) {
  const [start, usage] = [performance.now(), process.cpuUsage()]
  await work()
  return { wall: (performance.now() - start) / 1000, cpu: secondsOf(process.cpuUsage(usage)) }
}

async function measure(cozy: TestCozy, folder: string): Promise<void> {
  const [file, dir] = [join(folder, 'large.bin'), join(folder, 'token')]
  for (let done = 0; done < MEGABYTES; done += 10) await appendFile(file, randomBytes(10e6))
  await createDevice(dir, randomBytes(16).toString('hex'))
  const stack = connect(cozy.url, cozy.ownerToken)

  const target = { folderId: await cozy.owner.idOf('/'), name: 'bare.bin' }
  const bare = { target, mime: 'application/octet-stream', tags: [], modifiedAt: Date.now() }
  const upload = await timed(() => uploadFile(stack, bare, contentOf(file)))
  await destroyFile(stack, await cozy.owner.idOf('/bare.bin'))

  const hook = ['--import', `data:text/javascript,${encodeURIComponent(REPORT)}`]
  const call = [...hook, COMMAND, 'seal', file, '/', '--dir', dir]
  let stdout = ''
  const { wall } = await timed(async () => {
    ;({ stdout } = await promisify(execFile)(process.execPath, call, { env: cozy.env }))
  })
  await destroyFile(stack, await cozy.owner.idOf('/large.bin.age'))

  const report = JSON.parse(stdout.trim().split('\n').at(-1)!)
  const megabytes = Math.round((report.kilobytes * 1024) / 1e6)
  const met = megabytes < MAX_MEMORY_MEGABYTES
  const times = (one: typeof upload) =>
    `${one.wall.toFixed(1)} s (${one.cpu.toFixed(1)} s of processor)`
  console.log(`Sealing ${MEGABYTES} MB, on the ${cozy.kind} Cozy`)
  console.log(`  a bare upload: ${times(upload)}`)
  console.log(`  swyswyk seal: ${times({ wall, cpu: secondsOf(report) })}`)
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${megabytes} MB of memory at most`)
  if (!met) process.exitCode = 1
}

async function main(): Promise<void> {
  const cozy = await startCozy({ services: false })
  const folder = await mkdtemp(join(tmpdir(), 'swyswyk-seal-'))
  await measure(cozy, folder).finally(async () => {
    await rm(folder, { recursive: true, force: true })
    await cozy.stop()
  })
}

void main()
