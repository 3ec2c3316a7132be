import type { Bitmap } from './png'

/** `0xRRGGBB`. */
export type Colour = number

/** How far a point is outside a shape, in pixels; negative inside. */
export type Shape = (x: number, y: number) => number

export class Canvas implements Bitmap {
  readonly width = 640
  readonly height = 480
  readonly pixels = new Uint8Array(this.width * this.height * 3)

  /** Starts as a gradient from top to bottom. */
  constructor(top: Colour, bottom: Colour) {
    this.blend(top, () => 1)
    this.blend(bottom, (_x, y) => y / this.height)
  }

  fill(colour: Colour, shape: Shape): void {
    this.blend(colour, (x, y) => Math.min(1, 0.5 - shape(x, y)))
  }

  private blend(colour: Colour, opacityAt: (x: number, y: number) => number): void {
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const opacity = opacityAt(x, y)
        for (let channel = 0; opacity > 0 && channel < 3; channel++) {
          const index = (y * this.width + x) * 3 + channel
          const under = this.pixels[index] ?? 0
          this.pixels[index] = under + (((colour >> (16 - 8 * channel)) & 0xff) - under) * opacity
        }
      }
    }
  }
}

export function disc(centreX: number, centreY: number, radius: number): Shape {
  return (x, y) => Math.sqrt((x - centreX) ** 2 + (y - centreY) ** 2) - radius
}

export function box(left: number, top: number, width: number, height: number): Shape {
  return (x, y) => Math.max(left - x, x - left - width, top - y, y - top - height)
}

/** All that is below a wavy line. */
export function wave(level: number, height: number, length: number): Shape {
  return (x, y) => level + height * Math.sin((x + level * 7) / length) - y
}

export function minus(shape: Shape, hole: Shape): Shape {
  return (x, y) => Math.max(shape(x, y), -hole(x, y))
}
