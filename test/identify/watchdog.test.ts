import { spawn } from 'node:child_process'
import { once } from 'node:events'

const MEGABYTE = 2 ** 20
const WATCHDOG = JSON.stringify(require.resolve('../../src/identify/isolation/watchdog.ts'))

/** It never yields, as a parser need not, and ends well if it is left to take 1.6 GB. */
async function endOf(take: string) {
  const program = `require(${WATCHDOG}).startWatchdog(${250 * MEGABYTE}).then(() => {
    const [kept, memory] = [[], new WebAssembly.Memory({ initial: 0 })]
    for (let step = 0; step < 100; step++) {
      ${take}
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
  })`
  return once(spawn(process.execPath, ['--import', 'tsx', '--eval', program]), 'exit')
}

test.each([
  ['buffers', `kept.push(Buffer.alloc(${16 * MEGABYTE}, 1))`],
  [
    'WebAssembly',
    'const end = memory.grow(256) * 65536; new Uint8Array(memory.buffer).fill(1, end)'
  ]
])('the cap on memory counts %s', async (_, take) => {
  expect(await endOf(take)).toEqual([null, 'SIGKILL'])
})

test('a process that keeps within it is left alone', async () => {
  expect(await endOf('')).toEqual([0, null])
})
