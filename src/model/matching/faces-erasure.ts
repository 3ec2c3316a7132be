import type { Profile, Reading, Sighting } from '../reading'
import type { Directory } from '../subject'
import type { PeopleChoices } from '../subjects/directory'
import { createMatcher } from './matcher'

export type Erasure = Pick<PeopleChoices, 'faceless' | 'facesOff'>

export function isFaceless({ faceless = [], facesOff }: Erasure, contactIds: string[]): boolean {
  return facesOff === true || contactIds.some(id => faceless.includes(id))
}

/**
 * Takes out of a reading the faces that must not be kept; the names stay. `directory` is the one
 * from before the erasure, which still knows what those people look like.
 */
export function createEraser(
  erasure: Erasure,
  directory: Directory
): (reading: Reading) => Reading {
  const matcher = createMatcher(directory)
  const erased = new Set(
    directory.subjects
      .filter(subject => isFaceless(erasure, subject.contactIds))
      .map(({ id }) => id)
  )
  const facesToErase = (sightings: Sighting[]): (string | undefined)[] => {
    if (erasure.facesOff) return sightings.map(({ face }) => face)
    const alone = sightings.map(sighting => matcher.match({ sightings: [sighting] }))
    return [...alone, matcher.match({ sightings })]
      .flatMap(({ matches }) => matches)
      .flatMap(({ subjectId, face }) => (erased.has(subjectId) ? [face] : []))
  }
  const sightingOf = (card: Profile | undefined, face: string): Sighting => ({
    name: card?.name,
    email: card?.emails[0],
    face,
    evidence: ''
  })

  return reading => {
    const { identified, profiles, portraits } = reading
    const pictured =
      identified?.faces && 'value' in identified.faces ? identified.faces.value : undefined
    const cards = profiles && 'value' in profiles ? profiles.value : []
    const gone = new Set([
      ...facesToErase(pictured?.sightings ?? []),
      ...(portraits ?? []).flatMap((face, at) =>
        face ? facesToErase([sightingOf(cards[at], face)]) : []
      )
    ])
    gone.delete(undefined)
    // While recognition is off, photos are read without their faces.
    if (gone.size === 0 && !(erasure.facesOff && (identified?.faces ?? portraits))) return reading

    const sightings = pictured?.sightings.flatMap(sighting => {
      const { face, ...named } = sighting
      return !gone.has(face) ? sighting : named.name === undefined ? [] : named
    })
    return {
      ...reading,
      faceData: 'erased',
      ...(sightings && { identified: { ...identified, faces: { value: { sightings } } } }),
      ...(portraits && { portraits: portraits.map(face => (gone.has(face) ? '' : face)) })
    }
  }
}

/** Has an erased reading made again. Its names go on counting meanwhile. */
export function restored(reading: Reading): Reading {
  return reading.faceData === 'erased' ? { ...reading, faceData: 'wanted' } : reading
}

export function liftsErasure(before: Erasure, after: Erasure): boolean {
  if (after.facesOff) return false
  return before.facesOff === true || (before.faceless ?? []).some(id => !isFaceless(after, [id]))
}
