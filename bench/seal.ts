// `swyswyk seal` on a 1 GB file, beside the library's own encryption and a bare upload of it.
import { strictEqual } from 'node:assert'
import { execFile } from 'node:child_process'
import { createHash, randomBytes } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { appendFile, mkdtemp, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { Decrypter } from 'age-encryption'
import { downloadStream, uploadFile } from '../src/cozy/file-streams'
import { destroyFile } from '../src/cozy/file-writes'
import { connect } from '../src/cozy/stack'
import { createDevice } from '../src/device/device'
import { streamOf } from '../src/device/streams'
import { type TestCozy, startCozy } from '../test/support/cozy'
import { figure, target } from './support/report'

const [MEGABYTES, MAX_MEMORY_MEGABYTES] = [1000, 300]
const COMMAND = join(__dirname, '../dist/cli.js')
/** The kernel's own record of the peak. `maxRSS` would count the parent's, from before the exec. */
const REPORT = `import { readFileSync } from 'node:fs'
process.on('exit', () => {
  const [, kilobytes] = /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))
  console.log(JSON.stringify({ kilobytes, ...process.cpuUsage() }))
})`

/** In a process of its own, since the library is several times slower under the TypeScript loader. */
const ENCRYPT = `import { createReadStream } from 'node:fs'
import { Encrypter } from 'age-encryption'
const [file, recipient] = process.argv.slice(1)
const encrypter = new Encrypter()
encrypter.addRecipient(recipient)
await (await encrypter.encrypt(ReadableStream.from(createReadStream(file)))).pipeTo(new WritableStream())`

const run = promisify(execFile)
const contentOf = (path: string) => streamOf(createReadStream(path)[Symbol.asyncIterator]())
const secondsOf = ({ user, system }: NodeJS.CpuUsage) => (user + system) / 1e6

async function timed(work: () => Promise<unknown>) {
  const [start, usage] = [performance.now(), process.cpuUsage()]
  await work()
  return { wall: (performance.now() - start) / 1000, cpu: secondsOf(process.cpuUsage(usage)) }
}

async function digestOf(content: ReadableStream<Uint8Array>): Promise<string> {
  const hash = createHash('sha256')
  await content.pipeTo(new WritableStream({ write: chunk => void hash.update(chunk) }))
  return hash.digest('hex')
}

async function measure(cozy: TestCozy, folder: string): Promise<void> {
  const [file, dir] = [join(folder, 'large.bin'), join(folder, 'token')]
  for (let done = 0; done < MEGABYTES; done += 10) await appendFile(file, randomBytes(10e6))
  const { token, recoveryKey } = await createDevice(dir, randomBytes(16).toString('hex'))
  const stack = connect(cozy.url, cozy.ownerToken)

  const library = ['--input-type=module', '--eval', ENCRYPT, file, token.recipient]
  const encryption = await timed(() => run(process.execPath, library, { cwd: __dirname }))

  const place = { folderId: await cozy.owner.idOf('/'), name: 'bare.bin' }
  const bare = { target: place, mime: 'application/octet-stream', tags: [], modifiedAt: Date.now() }
  const content = Object.assign(contentOf(file), { byteLength: (await stat(file)).size })
  const upload = await timed(() => uploadFile(stack, bare, content))
  await destroyFile(stack, await cozy.owner.idOf('/bare.bin'))

  const hook = ['--import', `data:text/javascript,${encodeURIComponent(REPORT)}`]
  const call = [...hook, COMMAND, 'seal', file, '/', '--dir', dir]
  let stdout = ''
  const { wall } = await timed(async () => {
    ;({ stdout } = await run(process.execPath, call, { env: cozy.env }))
  })
  const sealedId = await cozy.owner.idOf('/large.bin.age')
  const decrypter = new Decrypter()
  decrypter.addIdentity(recoveryKey)
  const opened = await decrypter.decrypt(await downloadStream(stack, sealedId))
  strictEqual(await digestOf(opened), await digestOf(contentOf(file)))
  await destroyFile(stack, sealedId)

  const report = JSON.parse(stdout.trim().split('\n').at(-1)!)
  const megabytes = Math.round((report.kilobytes * 1024) / 1e6)
  const ratio = wall / (encryption.wall + upload.wall)
  const times = (one: typeof upload) =>
    `${one.wall.toFixed(1)} s (${one.cpu.toFixed(1)} s of processor)`
  console.log(`Sealing ${MEGABYTES} MB, on the ${cozy.kind} Cozy`)
  console.log(`  the library's encryption: ${encryption.wall.toFixed(1)} s`)
  console.log(`  a bare upload: ${times(upload)}`)
  console.log(`  swyswyk seal: ${times({ wall, cpu: secondsOf(report) })}`)
  target(ratio <= 1.5, `${figure(ratio)} times the encryption plus the upload (at most 1.5)`)
  target(megabytes < MAX_MEMORY_MEGABYTES, `${megabytes} MB of memory at most`)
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
