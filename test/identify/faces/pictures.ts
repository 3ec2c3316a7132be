// Makes pictures, and writes tags into them as photo tools do.
import createJpegEncoder from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js'
import { defaultOptions as jpegOptions } from '@jsquash/jpeg/meta.js'
import initPng, { encode as pngOf } from '@jsquash/png/codec/pkg/squoosh_png.js'
import { readFileSync } from 'node:fs'
import { crc32, deflateSync } from 'node:zlib'
import { readContainer } from '../../../src/identify/faces/picture/container'
import { decodePicture } from '../../../src/identify/faces/picture/decode'
import { Picture, type Pixels } from '../../../src/identify/faces/picture/pixels'
import { loadAsset } from './support'

export async function decode(bytes: Uint8Array): Promise<Pixels> {
  const container = readContainer(bytes)!
  return (await decodePicture(bytes, { ...container, format: container.format! }, loadAsset))!
}

export async function toJpeg({ data, width, height }: Pixels): Promise<Buffer> {
  const wasmBinary = readFileSync(require.resolve('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'))
  const encoder = await createJpegEncoder({ wasmBinary, locateFile: String })
  const options = { ...jpegOptions, quality: 92, progressive: false, baseline: true }
  return Buffer.from(encoder.encode(data, width, height, options))
}

export async function toPng({ data, width, height }: Pixels): Promise<Buffer> {
  await initPng(await loadAsset('png.wasm'))
  return Buffer.from(pngOf(new Uint8Array(data), width, height, 8))
}

/** A grainy background, which costs a decoder about as much as a real photo. */
export function backdrop(width: number, height: number): Pixels {
  const data = new Uint8Array(width * height * 4)
  let seed = 1
  for (let at = 0; at < data.length; at += 4) {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0
    const shade = 90 + (60 * at) / data.length + (seed >>> 28)
    data[at] = shade
    data[at + 1] = shade + 20
    data[at + 2] = shade - 10
    data[at + 3] = 255
  }
  return { data, width, height }
}

export function paste(onto: Pixels, pixels: Pixels, left: number, top: number, scale = 1): void {
  const [width, height] = [Math.floor(pixels.width * scale), Math.floor(pixels.height * scale)]
  const frame = { origin: { x: 0, y: 0 }, step: { x: 1 / scale, y: 0 } }
  const rgb = new Picture(pixels).sample(frame, width, height)
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const from = (y * width + x) * 3
      onto.data.set(rgb.subarray(from, from + 3), ((top + y) * onto.width + left + x) * 4)
    }
}

/** Twelve megapixels, with the given pictures spread over them. */
export function groupPhoto(people: Pixels[], scale: number): Pixels {
  const photo = backdrop(4000, 3000)
  people.forEach((one, at) => paste(photo, one, 150 + 300 * at, 300 + 900 * (at % 3), scale))
  return photo
}

export function packet(properties: string): string {
  return `<?xpacket begin="\uFEFF"?><x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="">${properties}</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`
}

/** Centre, then size. */
export type Area = [x: number, y: number, width: number, height: number]

export function mwg(...regions: [name: string, area: Area, attributes?: string][]): string {
  const items = regions.map(
    ([name, [x, y, w, h], attributes = 'mwg-rs:Type="Face"']) =>
      `<rdf:li><rdf:Description mwg-rs:Name="${name}" ${attributes}><mwg-rs:Area stArea:x="${x}" stArea:y="${y}" stArea:w="${w}" stArea:h="${h}"/></rdf:Description></rdf:li>`
  )
  return `<mwg-rs:Regions rdf:parseType="Resource"><mwg-rs:RegionList><rdf:Bag>${items.join('')}</rdf:Bag></mwg-rs:RegionList></mwg-rs:Regions>`
}

export function microsoft(name: string, [x, y, w, h]: Area): string {
  return `<MP:RegionInfo rdf:parseType="Resource"><MPRI:Regions><rdf:Bag><rdf:li rdf:parseType="Resource"><MPReg:PersonDisplayName>${name}</MPReg:PersonDisplayName><MPReg:Rectangle>${x - w / 2}, ${y - h / 2}, ${w}, ${h}</MPReg:Rectangle></rdf:li></rdf:Bag></MPRI:Regions></MP:RegionInfo>`
}

export function iptc(...names: string[]): string {
  const items = names.map(name => `<rdf:li>${name}</rdf:li>`).join('')
  return `<Iptc4xmpExt:PersonInImage><rdf:Bag>${items}</rdf:Bag></Iptc4xmpExt:PersonInImage>`
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

function withSegment(jpeg: Buffer, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  const header = word(0xffe10000 + body.length + 2)
  return Buffer.concat([jpeg.subarray(0, 2), header, body, jpeg.subarray(2)])
}

export function withXmp(jpeg: Buffer, xmp: string): Buffer {
  return withSegment(jpeg, Buffer.from(`http://ns.adobe.com/xap/1.0/\0${xmp}`))
}

/** In two parts, the last one first. */
export function withExtendedXmp(jpeg: Buffer, xmp: string): Buffer {
  const bytes = Buffer.from(xmp)
  const prefix = Buffer.from(`http://ns.adobe.com/xmp/extension/\0${'0'.repeat(32)}`)
  const add = (to: Buffer, start: number, end?: number) =>
    withSegment(to, prefix, word(bytes.length), word(start), bytes.subarray(start, end))
  return add(add(jpeg, 0, 200), 200)
}

export function withOrientation(jpeg: Buffer, orientation: number): Buffer {
  const tiff = `4d4d002a000000080001011200030000000100${`0${orientation}`}000000000000`
  return withSegment(jpeg, Buffer.from('Exif\0\0'), Buffer.from(tiff, 'hex'))
}

export function pngWithXmp(png: Buffer, xmp: string): Buffer {
  const chunk = Buffer.concat([Buffer.from('iTXtXML:com.adobe.xmp\0\x01\0\0\0'), deflateSync(xmp)])
  const whole = [word(chunk.length - 4), chunk, word(crc32(chunk))]
  return Buffer.concat([png.subarray(0, 33), ...whole, png.subarray(33)])
}

export function webpWithXmp(webp: Buffer, xmp: string): Buffer {
  const text = Buffer.from(xmp)
  const padding = Buffer.alloc(text.length % 2)
  const whole = Buffer.concat([
    webp,
    Buffer.from('XMP '),
    word(text.length).reverse(),
    text,
    padding
  ])
  whole.writeUInt32LE(whole.length - 8, 4)
  return whole
}
