import { checkPhoto, strippedPhoto } from '../../src/identify/derive/photo'
import { readContainer } from '../../src/identify/faces/picture/container'
import {
  backdrop,
  decode,
  iptc,
  packet,
  pngWithXmp,
  toJpeg,
  toPng,
  webpWithXmp,
  withExtendedXmp,
  withOrientation
} from '../identify/faces/pictures'
import { fixture, loadAsset } from '../identify/faces/support'

const XMP = packet(iptc('Hugo Blanc'))
const SECRET = Buffer.from('48.8584 N, 2.2945 E')

async function strip(bytes: Uint8Array) {
  const derived = await strippedPhoto(bytes, loadAsset)
  if ('failure' in derived) throw new Error(derived.failure)
  return Buffer.from(derived.value.bytes)
}
const segment = (marker: number, body: Buffer) =>
  Buffer.concat([Buffer.of(0xff, marker, (body.length + 2) >> 8, body.length + 2), body])
const pixelsOf = async (bytes: Uint8Array) => {
  const { width, height, data } = await decode(bytes)
  return [width, height, Buffer.from(data).toString('base64')]
}

test('no segment, thumbnail, second picture or trailer has any effect on a JPEG', async () => {
  const plain = fixture('drawn.jpg')
  const other = await toJpeg(backdrop(16, 16))
  const markers = [...Array.from({ length: 16 }, (_, at) => 0xe0 + at), 0xfe]
  const loaded = Buffer.concat([
    plain.subarray(0, 2),
    ...markers.map(marker => segment(marker, Buffer.concat([SECRET, other]))),
    SECRET,
    plain.subarray(2, -2),
    segment(0xfe, SECRET),
    plain.subarray(-2),
    other,
    SECRET
  ])
  const stripped = await strip(withExtendedXmp(loaded, XMP))
  expect(stripped.equals(await strip(plain))).toBe(true)
  expect(await pixelsOf(stripped)).toEqual(await pixelsOf(plain))
})

test('the orientation is kept, and nothing else of the EXIF that gave it', async () => {
  const plain = await toJpeg(backdrop(32, 16))
  const turned = withOrientation(plain, 6)
  const exif = turned.subarray(6, 4 + turned.readUInt16BE(4))
  const located = [plain.subarray(0, 2), segment(0xe1, Buffer.concat([exif, SECRET]))]
  const stripped = await strip(Buffer.concat([...located, plain.subarray(2)]))
  expect(stripped.includes(SECRET)).toBe(false)
  expect(await pixelsOf(stripped)).toEqual(await pixelsOf(turned))
  expect((await decode(stripped)).width).toBe(16)
})

test.each([
  ['PNG', () => toPng(backdrop(32, 16)), pngWithXmp],
  ['WebP', async () => fixture('drawn.webp'), webpWithXmp]
])('a %s keeps its pixels alone', async (_, make, tag) => {
  const plain = await make()
  const stripped = await strip(Buffer.concat([tag(plain, XMP), SECRET]))
  expect(stripped.equals(await strip(plain))).toBe(true)
  expect(await pixelsOf(stripped)).toEqual(await pixelsOf(plain))
})

test('a HEIC photo becomes a bare JPEG', async () => {
  const heic = fixture('tagged.heic')
  expect(readContainer(heic)?.xmp).not.toEqual([])
  const { width, height } = await decode(heic)
  expect(readContainer(await strip(heic))).toEqual({
    format: 'jpeg',
    cutShort: false,
    xmp: [],
    width,
    height
  })
})

test('what cannot be stripped, or is cut short, is refused', async () => {
  for (const start of ['GIF89a', 'II*\0', '<svg>', ''])
    expect(checkPhoto(Buffer.from(start.padEnd(40)))).toEqual({ failure: 'cannot-strip' })
  for (const whole of [fixture('drawn.jpg'), fixture('drawn.webp'), await toPng(backdrop(32, 16))])
    expect(checkPhoto(whole.subarray(0, whole.length >> 1))).toEqual({ failure: 'damaged' })
})
