// Writes the stored sample of the present format. Once a format is released, its sample never changes.
//   npx jest --testMatch '**/make-sample.ts'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { START } from '../../src/cozy/data'
import { CONTACTS, GROUPS } from '../../src/cozy/doctypes'
import { allFileChanges } from '../../src/cozy/files'
import { FORMAT } from '../../src/cozy/format'
import { fetchLinks } from '../../src/cozy/links'
import { doctypeOf } from '../../src/cozy/mailbox/protocol'
import { makeBackup } from '../../src/owner/backup/backup'
import { OWN_DOCTYPES, allDocs, startScene } from './scene'

test('the sample is written', async () => {
  const app = await startScene()
  const files: object[] = []
  for (const entry of (await allFileChanges(app.stack, START)).entries) {
    if (entry.type === 'folder') files.push({ id: entry.id, path: entry.folder.name })
    if (entry.type !== 'document') continue
    const { id, path, derivedFrom } = entry.document
    const bytes = await app.stack.bytes(`/files/download/${id}`)
    const [{ name }] = (await app.owner.all('io.cozy.files')).filter(({ _id }) => _id === id)
    const stored = path.replace(/[^/]*$/, name as string)
    files.push({ id, path: stored, derivedFrom, base64: Buffer.from(bytes).toString('base64') })
  }
  const mailboxes = (await fetchLinks(app.stack)).map(({ _id }) => doctypeOf(_id))
  const docs = await allDocs(app, [CONTACTS, GROUPS, ...OWN_DOCTYPES, ...mailboxes])
  docs[CONTACTS] = docs[CONTACTS]!.filter(({ me }) => !me)
  const sample = { now: app.clock.now, host: new URL(app.cozy.url).host, files, docs }
  const folder = join(__dirname, `../fixtures/format-${FORMAT}`)
  const text = JSON.stringify(sample, (key, value) => (key === '_rev' ? undefined : value), 1)
  await writeFile(join(folder, 'cozy.json'), `${text}\n`)
  await writeFile(join(folder, 'backup.json'), await makeBackup(app.stack))
  await app.stop()
})
