import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { storageIn } from '../../src/sandbox/storage'

const DESCRIPTORS = '/proc/self/fd'
const onLinux = existsSync(DESCRIPTORS) ? test : test.skip

function targetOf(descriptor: string): string {
  try {
    return readlinkSync(join(DESCRIPTORS, descriptor))
  } catch {
    return 'closed meanwhile'
  }
}

onLinux('closing a database closes the files of its indexes', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'swyswyk-storage-'))
  const open = () =>
    readdirSync(DESCRIPTORS)
      .map(targetOf)
      .filter(path => path.startsWith(folder))
  const database = storageIn(folder).openDatabase('io.cozy.files')
  await database.createIndex({ index: { fields: ['name'] } })
  expect(open()).toContainEqual(expect.stringContaining('-mrview-'))
  await database.close()
  const left = open()
  rmSync(folder, { recursive: true })
  expect(left).toEqual([])
})
