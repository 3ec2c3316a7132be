// What the owner teaches face recognition, and how she erases it.
import { updatePeople } from '../cozy/choices/write'
import type { Stack } from '../cozy/stack'
import { fetchRows } from '../cozy/tables/rows'
import { fetchCommitted } from '../cozy/tables/terms'
import { createFaceMatcher } from '../model/matching/faces'
import { type Lesson, forgetFaces, learnFaces } from '../model/matching/faces-learning'
import type { Sighting } from '../model/reading'
import { identificationIn } from '../model/row'
import type { Subject } from '../model/subject'
import { eraseRecordedFaces } from './recorded-faces'

interface Decided {
  subject: Subject
  document: { id: string }
}

/** Each person, with what the pass saw in each of their photos among these. */
async function picturesOf(
  stack: Stack,
  pairs: Decided[]
): Promise<{ subject: Subject; photos: Sighting[][] }[]> {
  const known = pairs.filter(({ subject }) => subject.traits.faces.length > 0)
  if (known.length === 0) return []
  const rows = await fetchRows(stack, [...new Set(known.map(({ document }) => document.id))])
  const people = new Map<string, { subject: Subject; photos: Sighting[][] }>()
  for (const { subject, document } of known) {
    const row = rows.get(document.id)
    const sightings = row && identificationIn(row, 'faces')?.sightings
    if (!sightings) continue
    if (!people.has(subject.id)) people.set(subject.id, { subject, photos: [] })
    people.get(subject.id)?.photos.push(sightings)
  }
  return [...people.values()]
}

/** An OK to a photo confirms the face for which it was proposed. */
export async function confirmFaces(stack: Stack, accepted: Decided[]): Promise<void> {
  const people = await picturesOf(stack, accepted)
  if (people.length === 0) return
  const matcher = createFaceMatcher((await fetchCommitted(stack)).terms.directory)
  await updatePeople(stack, current =>
    people.reduce((choices, { subject, photos }) => {
      const lessons = photos
        .flatMap(sightings => matcher.match(sightings))
        .flatMap(({ subjectId, sighting: { face } }) =>
          subjectId === subject.id && face ? { face } : []
        )
      return lessons.length > 0 ? learnFaces(choices, subject.id, lessons) : choices
    }, current)
  )
}

/** Taking an OK back takes back what it taught. */
export async function unconfirmFaces(stack: Stack, withdrawn: Decided[]): Promise<void> {
  const people = await picturesOf(stack, withdrawn)
  if (people.length === 0) return
  await updatePeople(stack, current =>
    people.reduce(
      (choices, { subject, photos }) =>
        forgetFaces(
          choices,
          subject.contactIds,
          photos.flat().flatMap(({ face }) => face ?? [])
        ),
      current
    )
  )
}

export function nameFaces(stack: Stack, contactId: string, lessons: Lesson[]): Promise<void> {
  return updatePeople(stack, choices => learnFaces(choices, contactId, lessons))
}

export function unnameFaces(stack: Stack, contactId: string, faces: string[]): Promise<void> {
  return updatePeople(stack, choices => forgetFaces(choices, [contactId], faces))
}

/** The next pass takes their faces out of every stored reading, and keeps none afterwards. */
export async function eraseFacesOf(stack: Stack, { contactIds }: Subject): Promise<void> {
  await eraseRecordedFaces(stack)
  return updatePeople(stack, choices => ({
    ...forgetFaces(choices, contactIds),
    faceless: [...new Set([...(choices.faceless ?? []), ...contactIds])]
  }))
}

export function allowFacesOf(stack: Stack, { contactIds }: Subject): Promise<void> {
  return updatePeople(stack, choices => ({
    ...choices,
    faceless: choices.faceless?.filter(id => !contactIds.includes(id))
  }))
}

/** Recognition then stays off, or the photos would be analysed again at once. */
export async function eraseAllFaces(stack: Stack): Promise<void> {
  await eraseRecordedFaces(stack)
  return updatePeople(stack, choices => ({ ...choices, faces: {}, facesOff: true }))
}

export function allowFaces(stack: Stack): Promise<void> {
  return updatePeople(stack, choices => ({ ...choices, facesOff: undefined }))
}
