import { compareText } from '../text'
import { decodeFace, DIMENSIONS, distance, type Descriptor } from './faces-descriptor'

/** Tighter than a proposal: every face of a group is proposed once its first face has a name. */
const GROUP_DISTANCE = 0.47
/** Past this many groups, a face is compared only with those whose sketch is like its own. */
const FEW_GROUPS = 256
/** Of 128 bits. Two faces of one person differ in about 35, two strangers in about 64. */
const SKETCH_BITS = 52
const WORDS = DIMENSIONS / 32

export interface UnknownFace {
  face: string
  /** Two faces of one photo are two people. */
  documentId: string
}

interface Group<Face> {
  first: Descriptor
  members: Face[]
  documents: Set<string>
}

/**
 * Groups faces that look alike, largest group first, whatever order they come in. Each is compared
 * with a group's first face alone, so a chain of resemblances cannot join two people.
 */
export function groupFaces<Face extends UnknownFace>(faces: readonly Face[]): Face[][] {
  const groups: Group<Face>[] = []
  const sketches = new Int32Array(faces.length * WORDS)
  let average: number[] | undefined
  // Clear faces sort before weak ones, and so get to lead.
  const ordered = faces.toSorted(
    (a, b) => compareText(a.face, b.face) || compareText(a.documentId, b.documentId)
  )
  for (const member of ordered) {
    const descriptor = decodeFace(member.face)
    if (!descriptor) continue
    if (groups.length === FEW_GROUPS) average ??= averageOf(groups.map(group => group.first))
    const sketch = average && sketchOf(descriptor, average)
    let nearest = GROUP_DISTANCE
    let home: Group<Face> | undefined
    for (let index = 0; index < groups.length; index++) {
      if (sketch && index >= FEW_GROUPS && differing(sketch, sketches, index) > SKETCH_BITS)
        continue
      const group = groups[index]
      const apart = group ? distance(descriptor, group.first, nearest) : Infinity
      if (apart < nearest && !group?.documents.has(member.documentId)) {
        nearest = apart
        home = group
      }
    }
    if (!home) {
      if (sketch) sketches.set(sketch, groups.length * WORDS)
      groups.push((home = { first: descriptor, members: [], documents: new Set() }))
    }
    home.members.push(member)
    home.documents.add(member.documentId)
  }
  return groups.map(group => group.members).sort((a, b) => b.length - a.length)
}

function averageOf(faces: Descriptor[]): number[] {
  return Array.from(
    { length: DIMENSIONS },
    (_, index) => faces.reduce((sum, { values }) => sum + (values[index] ?? 0), 0) / faces.length
  )
}

/** One bit a value: whether it is above the average. */
function sketchOf({ values }: Descriptor, average: number[]): Int32Array {
  const sketch = new Int32Array(WORDS)
  for (const [index, middle] of average.entries())
    if ((values[index] ?? 0) > middle) sketch[index >> 5] = (sketch[index >> 5] ?? 0) | (1 << index)
  return sketch
}

function differing(sketch: Int32Array, sketches: Int32Array, index: number): number {
  let count = 0
  for (let word = 0; word < WORDS; word++) {
    let bits = (sketch[word] ?? 0) ^ (sketches[index * WORDS + word] ?? 0)
    bits -= (bits >>> 1) & 0x55555555
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333)
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
  }
  return count
}
