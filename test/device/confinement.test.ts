import { execFileSync } from 'node:child_process'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { confinedNode } from '../../src/device/confinement'
import { createNodeReader } from '../../src/identify/node-reader'
import { useFolders } from '../support/command'
import { describeWithProgram } from '../support/programs'

const makeFolder = useFolders()
const MINUTES = { name: 'a.md', mime: '', bytes: Buffer.from('Present: Zoé Martin') }
const QUESTIONS = { contains: ['martin'] }

describeWithProgram('bwrap', 'the reading process of a device', () => {
  test('has no interface but its own loopback, and sees none of her files', async () => {
    const dir = await makeFolder({ 'token.json': '{}' })
    const paths = [join(dir, 'token.json'), homedir(), __dirname, '/proc/1', '/run', '/etc/passwd']
    const look = `JSON.stringify({
      interfaces: Object.keys(os.networkInterfaces()),
      seen: ${JSON.stringify(paths)}.filter(path => fs.existsSync(path))
    })`
    const seenBy = (program: string, args: string[]) =>
      JSON.parse(execFileSync(program, [...args, '--print', look], { env: {} }).toString())
    const { program, args } = await confinedNode([dir])
    expect(seenBy(process.execPath, []).seen).toEqual(paths)
    expect(seenBy(program, args)).toEqual({ interfaces: ['lo'], seen: [] })
  })

  test('reads a document, and is ended by its cap on memory', async () => {
    const launcher = await confinedNode([])
    const readers = [
      createNodeReader({ launcher }),
      createNodeReader({ launcher, memoryBytes: 200e6 })
    ]
    try {
      const found = async (index: number, content: typeof MINUTES) =>
        (await readers[index].read(content, QUESTIONS)).contains![0].found
      expect(await found(0, MINUTES)).toEqual({ value: true })
      const large = { ...MINUTES, bytes: Buffer.alloc(95e6, 'é ') }
      expect(await found(1, large)).toEqual({ failure: 'too-large' })
    } finally {
      await Promise.all(readers.map(reader => reader.close()))
    }
  })

  test('is refused if it could see the token', async () => {
    await expect(confinedNode(['/usr/lib/swyswyk-token'])).rejects.toThrow('can see')
  })
})
