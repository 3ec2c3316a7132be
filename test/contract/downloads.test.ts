import { unzipSync } from 'fflate'
import { fetchFiles } from '../../src/cozy/files'
import { connect } from '../../src/cozy/stack'
import { encodePng } from '../../src/sandbox/sample/png'
import { eventually } from '../support/cozy'
import { attributes, useProbe } from './probe'

const { app, as, cozy } = useProbe()
const anyone = as('')

test('a download URL needs no token, and serves whichever file is at the path', async () => {
  const id = await cozy.owner.writeFile('/Bound/report.txt', 'first')
  const url = (await app('POST', `/files/downloads?Id=${id}`)).body.links.related
  expect(url).toMatch(/^\/files\/downloads\/\w+\/report.txt$/)
  expect((await anyone('GET', url)).body).toBe('first')
  expect((await anyone('GET', url.replace('report', 'other'))).body).toBe('first')
  await cozy.owner.rename('/Bound/report.txt', 'moved.txt')
  expect((await anyone('GET', url)).status).toBe(404)
  await cozy.owner.writeFile('/Bound/report.txt', 'second')
  expect((await anyone('GET', url)).body).toBe('second')
  expect((await anyone('GET', '/files/downloads/0123456789abcdef/report.txt')).status).toBe(400)
  expect((await anyone('GET', `/files/download/${id}`)).status).toBe(401)
})

test('a download is dated and says nothing against caching, so a browser may reuse it', async () => {
  const modified = new Date('2026-01-02T03:04:05Z')
  const id = await cozy.owner.writeFile('/old.txt', 'x', { modified })
  const { headers } = await cozy.fetch(cozy.ownerToken, 'GET', `/files/download/${id}`)
  expect([headers.get('last-modified'), headers.get('cache-control')]).toEqual([
    modified.toUTCString(),
    null
  ])
})

test('a download URL ends with the name, unescaped', async () => {
  const id = await cozy.owner.writeFile('/50% #1?.txt', 'x')
  expect((await app('POST', `/files/downloads?Id=${id}`)).body.links.related).toMatch(
    /\/50% #1\?\.txt$/
  )
})

test('an HTML file is served as a page, unless a download is asked for', async () => {
  const id = await cozy.owner.writeFile('/page.html', '<p>Hello</p>')
  const url = (await app('POST', `/files/downloads?Id=${id}`)).body.links.related
  expect((await cozy.fetch('', 'GET', url)).headers.get('content-type')).toBe('text/html')
  expect((await cozy.fetch('', 'GET', `${url}?Dl=1`)).headers.get('content-disposition')).toMatch(
    /^attachment/
  )
})

test('an archive needs no token, and shows names but no folder', async () => {
  const ids = [
    await cozy.owner.writeFile('/Secret/a.txt', 'a'),
    await cozy.owner.writeFile('/Other/Deep/b.txt', 'b')
  ]
  const { body } = await app('POST', '/files/archive', attributes({ name: 'All', ids }))
  const zip = unzipSync(
    new Uint8Array(await (await cozy.fetch('', 'GET', body.links.related)).arrayBuffer())
  )
  expect(Object.entries(zip).map(([name, bytes]) => [name, Buffer.from(bytes).toString()])).toEqual(
    [
      ['All/a.txt', 'a'],
      ['All/b.txt', 'b']
    ]
  )
})

test('thumbnail URLs come in bulk, need no token, and each serves one file', async () => {
  const picture = encodePng({ width: 8, height: 8, pixels: new Uint8Array(8 * 8 * 3) })
  const modified = new Date('2024-05-06T07:08:09Z')
  const keys = [
    await cozy.owner.writeFile('/one.png', picture, { modified }),
    await cozy.owner.writeFile('/two.png', picture),
    await cozy.owner.writeFile('/three.txt', 'text')
  ]
  const [one, two, three] = (await app('POST', '/files/_all_docs', { keys })).body.data
  expect(new Date(one.attributes.metadata.datetime)).toEqual(modified)
  expect(three.links.small).toBeUndefined()
  await eventually(async () => {
    const thumbnail = await cozy.fetch('', 'GET', one.links.small)
    expect([thumbnail.status, (await thumbnail.arrayBuffer()).byteLength > 0]).toEqual([200, true])
  })
  expect((await anyone('GET', one.links.small.replace(one.id, two.id))).status).toBe(400)
})

test('a picture that was just replaced has no thumbnails, which could still show the earlier one', async () => {
  const stack = connect(cozy.url, cozy.appToken)
  const id = await cozy.owner.writeFile('/replaced.png', 'first')
  expect((await fetchFiles(stack, [id]))[0].thumbnails).toBeDefined()
  await cozy.owner.writeFile('/replaced.png', 'second')
  expect((await fetchFiles(stack, [id]))[0].thumbnails).toBeUndefined()
})
