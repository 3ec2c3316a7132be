// Who a change is put down to, given a Cozy's sharings as its API lists them.
import { entryOfDoc } from '../../src/cozy/file-entry'
import { connect } from '../../src/cozy/stack'
import { fetchSurroundings } from '../../src/cozy/surroundings'
import { outsiderOf } from '../../src/model/writes/outsider'

const HOME = 'https://alice.example.org/'
const SHARED_AT = '2026-03-01T10:00:00Z'
const BEFORE = '2026-02-01T10:00:00Z'
const AFTER = '2026-03-02T10:00:00Z'
const ALBUM = { selector: 'referenced_by', values: ['io.cozy.photos.albums/trip'] }

async function writerOf(sharing: object, cozyMetadata: object, albums = ['trip']) {
  const attributes = { created_at: SHARED_AT, owner: true, members: [{}, {}], ...sharing }
  const request = async (_: string, path: string) => ({
    data: path.startsWith('/sharings/') ? [{ attributes }] : []
  })
  const surroundings = await fetchSurroundings({ ...connect(HOME, 'token'), request })
  const referenced_by = albums.map(id => ({ type: 'io.cozy.photos.albums', id }))
  const file = entryOfDoc('a', { path: '/a.jpg', referenced_by, cozyMetadata })
  if (file.type !== 'document') throw new Error('Not a document.')
  return outsiderOf(file.document, surroundings)
}

const unsigned = { uploadedAt: AFTER, updatedAt: AFTER, uploadedOn: HOME }
const hers = { uploadedAt: BEFORE, uploadedOn: HOME, uploadedBy: { slug: 'drive' } }
const renamedOn = (instance: string) => ({
  ...hers,
  updatedAt: AFTER,
  updatedByApps: [{ date: AFTER, instance }]
})

test('an upload that credits no app is doubtful wherever a sharing lets others write', async () => {
  expect(await writerOf({ rules: [ALBUM] }, unsigned)).toEqual({ type: 'link' })
  expect(await writerOf({ rules: [ALBUM] }, unsigned, [])).toBeUndefined()
  expect(
    await writerOf({ rules: [{ selector: 'class', values: ['image'] }] }, unsigned, [])
  ).toEqual({ type: 'link' })
  const readOnly = { rules: [ALBUM], members: [{}, { read_only: true }] }
  expect(await writerOf(readOnly, unsigned)).toBeUndefined()
  expect(await writerOf({ ...readOnly, owner: false }, unsigned)).toEqual({ type: 'link' })
})

test("a rename on another Cozy is theirs, and the Cozy's own mark on what she shares is not", async () => {
  const sharing = { rules: [{ values: ['a'] }] }
  expect(await writerOf(sharing, renamedOn('https://bob.example.net/'))).toEqual({
    type: 'cozy',
    host: 'bob.example.net'
  })
  expect(await writerOf(sharing, renamedOn(HOME))).toBeUndefined()
  expect(await writerOf(sharing, { ...hers, updatedAt: SHARED_AT })).toBeUndefined()
  expect(await writerOf(sharing, { ...hers, updatedAt: AFTER })).toEqual({ type: 'link' })
})
