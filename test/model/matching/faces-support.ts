import { DIMENSIONS, encodeFace } from '../../../src/model/matching/faces-descriptor'
import type { Directory } from '../../../src/model/subject'
import { buildDirectory } from '../../../src/model/subjects/directory'

/** Of length 1, and nearly square to any other. */
function direction(seed: number): number[] {
  const values = Array.from({ length: DIMENSIONS }, (_, at) => {
    const noise = Math.sin(seed * 12.9898 + at * 78.233) * 43758.5453
    return noise - Math.floor(noise) - 0.5
  })
  const length = Math.hypot(...values)
  return values.map(value => value / length)
}

/**
 * An invented descriptor, about `away` from that person's own, in the direction of `look`.
 * Two people are about 0.8 apart, as real ones are.
 */
export function faceOf(person: number, away = 0, look = 0, weak = false): string {
  const [common, own, offset] = [direction(-1), direction(person), direction(-2 - look)]
  return encodeFace(
    common.map((value, at) => 1.28 * value + 0.57 * own[at]! + away * offset[at]!),
    weak
  )
}

/** Contacts by name, with their confirmed faces. The one named "me" is the owner. */
export function directoryOf(faces: Record<string, string[]>): Directory {
  const blank = { emails: [], phones: [], groupIds: [] }
  return buildDirectory({
    contacts: Object.keys(faces).map(id => ({ ...blank, id, name: id, me: id === 'me' })),
    profiles: [],
    choices: { merged: [], distinct: [], refused: [], faces }
  })
}
