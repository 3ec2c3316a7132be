// Who a change is put down to, given a Cozy's sharings as its API lists them.
import { entryOfDoc } from '../../src/cozy/file-entry'
import { connect } from '../../src/cozy/stack'
import { fetchSurroundings } from '../../src/cozy/surroundings'
import { placingOf } from '../../src/model/writes/arrivals'
import { unrecordedWrite } from '../../src/model/writes/notice'
import { outsiderOf } from '../../src/model/writes/outsider'

const HOME = 'https://alice.example.org/'
const SHARED_AT = '2026-03-01T10:00:00Z'
const BEFORE = '2026-02-01T10:00:00Z'
const AFTER = '2026-03-02T10:00:00Z'
const ALBUM = { selector: 'referenced_by', values: ['io.cozy.photos.albums/trip'] }

function surroundingsOf(sharing: object) {
  const attributes = { created_at: SHARED_AT, owner: true, members: [{}, {}], ...sharing }
  const request = async (_: string, path: string) => ({
    data: path.startsWith('/sharings/') ? [{ attributes }] : []
  })
  return fetchSurroundings({ ...connect(HOME, 'token'), request })
}

function documentOf(cozyMetadata: object, albums = ['trip'], path = '/a.jpg') {
  const referenced_by = albums.map(id => ({ type: 'io.cozy.photos.albums', id }))
  const file = entryOfDoc('a', { path, referenced_by, cozyMetadata })
  if (file.type !== 'document') throw new Error('Not a document.')
  return file.document
}

const writerOf = async (sharing: object, cozyMetadata: object, albums?: string[]) =>
  outsiderOf(documentOf(cozyMetadata, albums), await surroundingsOf(sharing))

const unsigned = { uploadedAt: AFTER, updatedAt: AFTER, uploadedOn: HOME }
const hersOf = (date: string) => ({
  uploadedAt: date,
  uploadedOn: HOME,
  uploadedBy: { slug: 'drive' },
  updatedByApps: [{ date, instance: HOME }]
})
const hers = hersOf(BEFORE)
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

test.each([
  ['/a (2).jpg', AFTER, undefined, true],
  ['/a (12)', AFTER, undefined, true],
  ['/a (2).jpg', AFTER, '/a.jpg', true],
  ['/a (2).jpg', AFTER, '/a (2).jpg', false],
  ['/a (2).jpg', BEFORE, undefined, false],
  ['/a (1).jpg', AFTER, undefined, false],
  ['/a (2) b.jpg', AFTER, undefined, false]
])('her %s of %s, last seen as %s, may come from a conflict: %s', async (path, date, was, is) => {
  const at = (where: string, albums?: string[]) => documentOf(hersOf(date), albums, where)
  const seen = was ? { document: at(was) } : undefined
  const surroundings = await surroundingsOf({ rules: [ALBUM] })
  expect(unrecordedWrite(at(path), undefined, seen, surroundings)?.conflict ?? false).toBe(is)
  expect(unrecordedWrite(at(path, []), undefined, undefined, surroundings)).toBeUndefined()
})

test('a folder that is older than the sharing that brought it is from the Cozy that made it', async () => {
  const surroundings = await surroundingsOf({ owner: false, rules: [] })
  const placerOf = (createdOn: string) => {
    const cozyMetadata = { createdAt: BEFORE, updatedAt: BEFORE, createdOn }
    const entry = entryOfDoc('d', { type: 'directory', path: '/Drop', cozyMetadata })
    if (entry.type !== 'folder') throw new Error('Not a folder.')
    const seen = {
      policy: { version: 1, rules: [] },
      catalog: { folder: [], album: [], group: [] }
    }
    return placingOf(entry, seen, surroundings)?.by
  }
  expect(placerOf('https://bob.example.net/')).toEqual({ type: 'cozy', host: 'bob.example.net' })
  expect(placerOf(HOME)).toBeUndefined()
})

test.each([
  ['just before her save, and arrived after it', '2026-03-02T09:59:55Z', { type: 'link' }],
  ['long before her save', '2026-03-01T12:00:00Z', undefined]
])('who moved her file, if a member renamed its folder %s', async (_, date, writer) => {
  const at = (path: string) => documentOf(hersOf(AFTER), [], path)
  const touch = { at: Date.parse(date), unsigned: true as const }
  const folders = [{ id: 'd', path: '/Open', touch }]
  const surroundings = { ...(await surroundingsOf({ rules: [ALBUM] })), folders }
  const seen = { document: at('/Closed/a.jpg') }
  expect(unrecordedWrite(at('/Open/a.jpg'), undefined, seen, surroundings)?.by).toEqual(writer)
})
