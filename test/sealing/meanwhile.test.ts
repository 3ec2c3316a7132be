// What she does to a document while it is being sealed or unsealed is not lost with the old file.
import { patchFile } from '../../src/cozy/file-writes'
import { type Sealing, passphraseAdapter, startSealing, textOf } from './support'

const PATH = '/Health/a.md'

let app: Sealing
let zoe: string, id: string
beforeEach(async () => {
  app = await startSealing(passphraseAdapter)
  zoe = await app.owner.addContact({ name: 'Zoé Martin' })
  id = await app.owner.writeFile(PATH, 'First')
  await app.setRules(
    [{ name: 'Health', documents: { folder: '/Health' }, people: { id: zoe } }],
    [{ name: 'Private', documents: { tag: 'private' } }]
  )
  await app.pass()
  await app.confirm()
})
afterEach(async () => {
  jest.restoreAllMocks()
  await app.stop()
})

const files = async () => (await app.owner.all('io.cozy.files')).filter(doc => doc.type === 'file')
const tag = (fileId: string) => patchFile(app.stack, fileId, { tags: ['private'] })

/** Does `work` just before the request that is the `count`th to fit. */
function before(request: RegExp, count: number, work: () => Promise<unknown>) {
  const real = globalThis.fetch
  const spy = jest.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    if (request.test(`${init?.method ?? 'GET'} ${String(url)}`) && --count === 0) {
      spy.mockRestore()
      await work()
    }
    return real(url, init)
  })
}

test('a save during the last reading of the sealed copy is kept', async () => {
  before(new RegExp(`^GET .*/files/download/(?!${id})`), 2, () =>
    app.owner.writeFile(PATH, 'Second')
  )
  await expect(app.keeper.seal(id)).rejects.toThrow('changed while it was being sealed')
  expect((await app.owner.readFile(PATH)).toString()).toBe('Second')
})

test('a tag that she adds after an interruption holds, and no key has left by then', async () => {
  const doctor = await app.device(zoe)
  await app.keeper.pin(zoe, doctor.key)
  await app.confirm()
  before(/^DELETE .*\/files\/trash\//, 1, () => Promise.reject(new Error('Cut.')))
  await expect(app.keeper.seal(id)).rejects.toThrow()
  await tag(id)
  await app.settle()
  const copy = (await files()).find(({ _id }) => _id !== id)!
  expect(await doctor.read(copy._id)).not.toBe('First')

  await expect(app.keeper.seal(id)).rejects.toThrow('Seal it again')
  await app.keeper.seal(id)
  await app.settle()
  expect(await files()).toMatchObject([{ name: 'a.md.age', tags: ['private'] }])
  expect(await app.listed(zoe)).toEqual([])
})

test('a tag that she adds during an unsealing stops it, and leaves nothing in clear', async () => {
  const sealedId = await app.keeper.seal(id)
  before(/^POST .*\.part/, 1, () => tag(sealedId))
  await expect(app.keeper.unseal(sealedId, PATH)).rejects.toThrow('changed while')
  expect(await files()).toMatchObject([{ name: 'a.md.age', tags: ['private'] }])
  expect(await app.keeper.open(sealedId).then(textOf)).toBe('First')
})

test('unsealing does not take the tags off a clear copy that is there', async () => {
  const sealedId = await app.keeper.seal(id)
  await app.owner.writeFile(PATH, 'First', { tags: ['private'] })
  await expect(app.keeper.unseal(sealedId, PATH)).rejects.toThrow('is there in clear')
  expect(await files()).toContainEqual(expect.objectContaining({ name: 'a.md', tags: ['private'] }))
})
