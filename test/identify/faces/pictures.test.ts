import { findFaces } from '../../../src/identify/faces'
import { upright } from '../../../src/identify/faces/picture/pixels'
import { decodeFace, distance } from '../../../src/model/matching/faces-descriptor'
import * as make from './pictures'
import { fixture, loadAsset, read, sightingsOf } from './support'

const jpeg = fixture('drawn.jpg')
const apart = (a?: string, b?: string) => distance(decodeFace(a!)!, decodeFace(b!)!)

test('a decoder that cannot be loaded is not the photo’s fault, and is tried again', async () => {
  const content = { name: '', mime: '', bytes: jpeg }
  await expect(findFaces(content, () => Promise.reject(new Error('offline')))).rejects.toThrow(
    'offline'
  )
  expect(await findFaces(content, loadAsset)).toHaveProperty('value.sightings.length', 1)
})

test('one face gives nearly one descriptor in every format, whatever the file is called', async () => {
  const [expected] = await sightingsOf(jpeg)
  const png = await make.toPng(await make.decode(jpeg))
  for (const bytes of [png, fixture('drawn.webp'), fixture('tagged.heic')]) {
    const [found, ...others] = await sightingsOf(bytes)
    expect(others).toEqual([])
    expect(apart(found!.face, expected!.face)).toBeLessThan(0.25)
  }
})

// Where EXIF says that the first stored pixel belongs, and where the first row ends.
test.each([
  [2, [3, 2, 1, 6, 5, 4]],
  [3, [6, 5, 4, 3, 2, 1]],
  [4, [4, 5, 6, 1, 2, 3]],
  [5, [1, 4, 2, 5, 3, 6]],
  [6, [4, 1, 5, 2, 6, 3]],
  [7, [6, 3, 5, 2, 4, 1]],
  [8, [3, 6, 2, 5, 1, 4]]
])('orientation %d turns the pixels, and the regions with them', async (orientation, order) => {
  const data = new Uint8Array(Uint32Array.of(1, 2, 3, 4, 5, 6).buffer)
  const turned = upright({ data, width: 3, height: 2 }, orientation)
  expect([...new Uint32Array(turned.data.buffer)]).toEqual(order)

  const photo = make.backdrop(900, 700)
  make.paste(photo, await make.decode(jpeg), 20, 20, 0.7)
  const stored = await make.toJpeg(upright(photo, { 6: 8, 8: 6 }[orientation] ?? orientation))
  const { x, y, width, height } = (await sightingsOf(await make.toJpeg(photo)))[0]!.box!
  const [u, v] = [x + width / 2, y + height / 2]
  const [across, down] = {
    2: [1 - u, v],
    3: [1 - u, 1 - v],
    4: [u, 1 - v],
    5: [v, u],
    6: [v, 1 - u],
    7: [1 - v, 1 - u],
    8: [1 - v, u]
  }[orientation]!
  const xmp = make.packet(make.mwg(['Zoé Martin', [across!, down!, 0.2, 0.2]]))
  expect(await sightingsOf(make.withOrientation(stored, orientation), xmp)).toMatchObject([
    {
      name: 'Zoé Martin',
      face: expect.any(String),
      box: { x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) }
    }
  ])
})

test('a picture without a face shows nobody', async () => {
  for (const side of [1, 600])
    expect(await sightingsOf(await make.toJpeg(make.backdrop(side, side)))).toEqual([])
})

test('too many pixels are refused before anything is loaded', async () => {
  const png = await make.toPng(make.backdrop(8, 8))
  png.writeUInt32BE(30_000, 16)
  png.writeUInt32BE(30_000, 20)
  const load = jest.fn(loadAsset)
  expect(await findFaces({ name: '', mime: '', bytes: png }, load)).toEqual({
    failure: 'too-large'
  })
  expect(load).not.toHaveBeenCalled()
})

test('a file cut short is damaged, and the next one is read', async () => {
  const png = await make.toPng(await make.decode(jpeg))
  for (const whole of [jpeg, png, fixture('drawn.webp'), fixture('tagged.heic')]) {
    for (const length of [14, 40, 700])
      expect(await read(whole.subarray(0, length))).toEqual({ failure: 'damaged' })
    expect(await sightingsOf(whole)).toHaveLength(1)
  }
})
