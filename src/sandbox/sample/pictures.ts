import { box, Canvas, disc, minus, wave, type Colour } from './canvas'
import { encodePng } from './png'

export interface Landscape {
  sky: [Colour, Colour]
  sun: { colour: Colour; x: number; y: number }
  /** From the horizon to the foreground. */
  layers: Colour[]
  swell: number
}

export interface Guest {
  name: string
  skin: Colour
  hair: Colour
  shirt: Colour
}

const HEAD = { y: 230, radius: 58 }
const INK = 0x2b2d42
const BUNTING = [0xef476f, 0xffd166, 0x06d6a0, 0x118ab2]

export function paintLandscape({ sky, sun, layers, swell }: Landscape): Buffer {
  const canvas = new Canvas(...sky)
  canvas.fill(sun.colour, disc(sun.x, sun.y, 54))
  layers.forEach((colour, depth) =>
    canvas.fill(colour, wave(250 + depth * 55, swell / (1 + depth / 2), swell * 2.4))
  )
  return encodePng(canvas)
}

/** A drawing of a party, in which each guest's name is on their face, as photo managers record it. */
export function drawParty(guests: Guest[]): Buffer {
  const canvas = new Canvas(0xfff3d6, 0xffd9c7)
  for (let flag = 0; flag < 11; flag++) {
    canvas.fill(
      BUNTING[flag % BUNTING.length] ?? INK,
      disc(20 + flag * 60, 30 + 34 * Math.sin((flag * Math.PI) / 10), 19)
    )
  }
  const placed = guests.map((guest, index) => ({
    ...guest,
    x: (canvas.width * (index + 0.5)) / guests.length
  }))
  for (const guest of placed) drawGuest(canvas, guest, guest.x)
  drawCake(canvas)
  return encodePng(canvas, regionsXmp(canvas, placed))
}

function drawGuest(canvas: Canvas, { skin, hair, shirt }: Guest, x: number): void {
  const { y, radius } = HEAD
  canvas.fill(shirt, disc(x, y + 150, 98))
  canvas.fill(hair, disc(x, y - 12, radius + 7))
  canvas.fill(skin, minus(disc(x, y, radius), disc(x - 24, y - 84, 60)))
  for (const side of [-21, 21]) canvas.fill(INK, disc(x + side, y, 5))
  canvas.fill(INK, minus(disc(x, y + 16, 22), disc(x, y + 3, 29)))
}

function drawCake(canvas: Canvas): void {
  canvas.fill(0x8d5a3b, box(0, 420, 640, 60))
  canvas.fill(0xf7a8b8, box(250, 370, 140, 56))
  canvas.fill(0xffffff, box(250, 364, 140, 16))
  for (const x of [280, 320, 360]) {
    canvas.fill(0x118ab2, box(x - 3, 338, 6, 26))
    canvas.fill(0xffb703, disc(x, 330, 6))
  }
}

function regionsXmp({ width, height }: Canvas, faces: { name: string; x: number }[]): string {
  const side = 2 * HEAD.radius
  const regions = faces.map(
    ({ name, x }) => `<rdf:li><rdf:Description mwg-rs:Name="${name}" mwg-rs:Type="Face">
      <mwg-rs:Area stArea:x="${x / width}" stArea:y="${HEAD.y / height}" stArea:w="${side / width}"
        stArea:h="${side / height}" stArea:unit="normalized"/>
    </rdf:Description></rdf:li>`
  )
  return `<x:xmpmeta xmlns:x="adobe:ns:meta/">
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:mwg-rs="http://www.metadataworkinggroup.com/schemas/regions/"
        xmlns:stArea="http://ns.adobe.com/xmp/sType/Area#">
        <mwg-rs:Regions rdf:parseType="Resource">
          <mwg-rs:RegionList><rdf:Bag>${regions.join('')}</rdf:Bag></mwg-rs:RegionList>
        </mwg-rs:Regions>
      </rdf:Description>
    </rdf:RDF>
  </x:xmpmeta>`
}
