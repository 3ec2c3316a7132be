import { place, type Frame, type Picture, type Point } from '../picture/pixels'
import { frameAround, type Candidate } from './detector'
import { CHIP_SIDE } from './recogniser'
import { loadNetwork, type Network } from './tflite'

/** A face whose features were found. Its `score` is the landmark model's own. */
export interface Located extends Candidate {
  /** Where to cut the picture that the recogniser expects. */
  chip: Frame
  /** How far the head is turned aside, in radians. */
  yaw: number
}

const SIDE = 192
const POINTS = 468
/** Face Mesh expects the face to fill two thirds of its input. */
const MARGIN = 1.5
const [LEFT_EYE, RIGHT_EYE] = [33, 263]

/** Points of the mesh, and where dlib puts them when it aligns a face: eye corners, nose base. */
const ANCHORS: [index: number, x: number, y: number][] = [
  [33, 0.1206, 0.2137],
  [133, 0.3341, 0.2291],
  [362, 0.6461, 0.229],
  [263, 0.8596, 0.2135],
  [2, 0.4901, 0.6278]
]
const CHIP_PADDING = 0.25

/** MediaPipe publishes the model inside a pack of several; its loader gives these offsets. */
export function loadLandmarks(pack: Uint8Array): Network {
  return loadNetwork(pack.subarray(2_495_952, 3_737_848))
}

export function locate(network: Network, picture: Picture, candidate: Candidate): Located {
  const step = (candidate.side * MARGIN) / SIDE
  const frame = frameAround(candidate.centre, step, candidate.tilt, { x: SIDE, y: SIDE })
  const rgb = picture.sample(frame, SIDE, SIDE)
  for (let index = 0; index < rgb.length; index++) rgb[index] = (rgb[index] ?? 0) / 255
  const [mesh = [], presence = []] = network(rgb, SIDE, SIDE)
  const axis = (offset: number): number[] =>
    Array.from({ length: POINTS }, (_, index) => mesh[3 * index + offset] ?? 0)
  const [xs, ys, depths] = [axis(0), axis(1), axis(2)]
  const point = (index: number): Point => place(frame, { x: xs[index] ?? 0, y: ys[index] ?? 0 })

  const [left, top] = [Math.min(...xs), Math.min(...ys)]
  const [right, bottom] = [Math.max(...xs), Math.max(...ys)]
  const eyes = {
    x: point(RIGHT_EYE).x - point(LEFT_EYE).x,
    y: point(RIGHT_EYE).y - point(LEFT_EYE).y
  }
  const depth = ((depths[RIGHT_EYE] ?? 0) - (depths[LEFT_EYE] ?? 0)) * step
  return {
    centre: place(frame, { x: (left + right) / 2, y: (top + bottom) / 2 }),
    side: Math.max(right - left, bottom - top) * step,
    tilt: Math.atan2(eyes.y, eyes.x),
    score: 1 / (1 + Math.exp(-(presence[0] ?? 0))),
    yaw: Math.atan2(Math.abs(depth), Math.hypot(eyes.x, eyes.y)),
    chip: fitFrame(ANCHORS.map(([index, x, y]) => [{ x: onChip(x), y: onChip(y) }, point(index)]))
  }
}

function onChip(fraction: number): number {
  return ((CHIP_PADDING + fraction) / (1 + 2 * CHIP_PADDING)) * CHIP_SIDE
}

/** The turn, scale and shift that best take each first point to its second, by least squares. */
function fitFrame(pairs: [Point, Point][]): Frame {
  const mean = (of: (from: Point, to: Point) => number): number =>
    pairs.reduce((sum, pair) => sum + of(...pair), 0) / pairs.length
  const middle = { x: mean(from => from.x), y: mean(from => from.y) }
  const target = { x: mean((_, to) => to.x), y: mean((_, to) => to.y) }
  const spread = mean(from => (from.x - middle.x) ** 2 + (from.y - middle.y) ** 2)
  const step = {
    x: mean((from, to) => (from.x - middle.x) * to.x + (from.y - middle.y) * to.y) / spread,
    y: mean((from, to) => (from.x - middle.x) * to.y - (from.y - middle.y) * to.x) / spread
  }
  return { origin: place({ origin: target, step }, { x: -middle.x, y: -middle.y }), step }
}
