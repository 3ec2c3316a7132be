import { place, type Frame, type Picture, type Point } from '../picture/pixels'
import type { Network } from './tflite'

/** A square that may hold a face, in the picture's pixels. */
export interface Candidate {
  centre: Point
  side: number
  /** Of the line through the eyes, in radians. */
  tilt: number
  score: number
}

/** BlazeFace sees faces of about 15 to 130 pixels, so the picture is shown at these sizes. */
const LONG_SIDES = [128, 384, 1168]
const SMALLEST_SEEN = 15
/** In the picture's own pixels. A smaller face looks like anyone. */
export const SMALLEST_FACE = 36
/** Low, since the landmark model checks each candidate. */
const MIN_SCORE = 0.2
const CELL = 4
const VALUES_PER_CELL = 16
/** The network halves its input five times. */
const STRIDE = 32

/** Likeliest first. */
export function detect(network: Network, picture: Picture): Candidate[] {
  const long = Math.max(picture.width, picture.height)
  // A panorama is shown at the area of an ordinary photo, not at its length.
  const extent = Math.min(long, Math.sqrt((picture.width * picture.height * 4) / 3))
  const finest = SMALLEST_FACE / SMALLEST_SEEN
  const steps = LONG_SIDES.map((side, level) =>
    level ? Math.max(extent / side, finest) : long / side
  ).filter((step, level, all) => level === 0 || step < (all[level - 1] ?? 0) / 1.5)
  return distinct(steps.flatMap(step => scan(network, picture, step, 0)))
}

/** For a picture that lies on its side or upside down, and does not say so. */
export function detectTurned(network: Network, picture: Picture): Candidate[] {
  const step = Math.max(picture.width, picture.height) / 192
  return distinct([1, 2, 3].flatMap(quarters => scan(network, picture, step, quarters)))
}

/** A grid of the given size whose middle is on `centre`. */
export function frameAround(centre: Point, step: number, tilt: number, size: Point): Frame {
  const frame = { origin: centre, step: { x: step * Math.cos(tilt), y: step * Math.sin(tilt) } }
  return { ...frame, origin: place(frame, { x: -size.x / 2, y: -size.y / 2 }) }
}

function scan(network: Network, picture: Picture, step: number, quarters: number): Candidate[] {
  const { width, height } = picture
  const fit = (length: number): number => Math.ceil((length / step + 16) / STRIDE) * STRIDE
  const size = quarters % 2 ? { x: fit(height), y: fit(width) } : { x: fit(width), y: fit(height) }
  const frame = frameAround({ x: width / 2, y: height / 2 }, step, (quarters * Math.PI) / 2, size)
  const rgb = picture.sample(frame, size.x, size.y)
  for (let index = 0; index < rgb.length; index++) rgb[index] = (rgb[index] ?? 0) / 127.5 - 1
  const [shapes = [], logits = []] = network(rgb, size.x, size.y)

  const found: Candidate[] = []
  const columns = size.x / CELL
  logits.forEach((logit, cell) => {
    const score = 1 / (1 + Math.exp(-logit))
    if (score < MIN_SCORE) return
    // A cell gives a centre, a size, then the eyes, relative to its own middle.
    const value = (index: number): number => shapes[cell * VALUES_PER_CELL + index] ?? 0
    const point = (index: number): Point =>
      place(frame, {
        x: ((cell % columns) + 0.5) * CELL + value(index),
        y: (Math.floor(cell / columns) + 0.5) * CELL + value(index + 1)
      })
    const [left, right] = [point(4), point(6)]
    const tilt = Math.atan2(right.y - left.y, right.x - left.x)
    found.push({ centre: point(0), side: Math.max(value(2), value(3)) * step, tilt, score })
  })
  return found
}

function sameFace(a: Candidate, b: Candidate): boolean {
  const apart = Math.hypot(a.centre.x - b.centre.x, a.centre.y - b.centre.y)
  const [small, large] = [Math.min(a.side, b.side), Math.max(a.side, b.side)]
  return apart < 0.4 * large && small > 0.4 * large
}

export function distinct<Face extends Candidate>(candidates: Face[]): Face[] {
  const kept: Face[] = []
  for (const candidate of candidates.toSorted((a, b) => b.score - a.score))
    if (!kept.some(other => sameFace(candidate, other))) kept.push(candidate)
  return kept
}
