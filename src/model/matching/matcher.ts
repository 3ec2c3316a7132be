import type { Box, Doubt, Identification, Sighting } from '../reading'
import type { Directory } from '../subject'
import { compareText } from '../text'
import { createFaceMatcher, type FaceMatcher } from './faces'
import { indexPeople, type PeopleIndex, type Person } from './people-index'
import { createProseReader, type ProseReader } from './prose'
import { aliased, type Aliases, type Resolution, resolveName, resolveSighting } from './resolve'

export interface Match {
  subjectId: string
  evidence: string
  /** The name, address or number as written. */
  trait: string
  doubt?: Doubt
  /** All the subjects that the trait fits, this one included. Only with a doubt. */
  candidates?: string[]
  box?: Box
  face?: string
}

export interface Matching {
  /** One for each subject at most, sorted by subject. */
  matches: Match[]
  /** Sightings that fit no subject, nor the owner. */
  strangers: Sighting[]
}

export interface MatchOptions {
  /** nameKey -> contact id: the owner's remembered answers for this rule. */
  aliases?: Record<string, string>
  trustFaces?: boolean
}

/** The paper's MatchS. */
export interface Matcher {
  match(identification: Identification, options?: MatchOptions): Matching
}

export function createMatcher(directory: Directory): Matcher {
  const index = indexPeople(directory)
  let readProse: ProseReader | undefined
  let faces: FaceMatcher | undefined

  function match(identification: Identification, options: MatchOptions = {}): Matching {
    const { aliases, trustFaces } = options
    const absentees = absenteesOf(index, identification.absent ?? [], aliases)
    const matches = new Map<string, Match>()
    const strangers: Sighting[] = []

    function record(resolution: Resolution, { evidence, doubt: own, box, face }: Sighting): void {
      let candidates: string[] | undefined
      for (const person of resolution.people) {
        const subjectId = person.subject?.id
        if (subjectId === undefined) continue
        const doubt = absentees.has(person) ? 'unclear-presence' : (own ?? resolution.doubt)
        const earlier = matches.get(subjectId)
        if (earlier && (doubt || !earlier.doubt)) continue
        const found: Match = { subjectId, evidence, trait: resolution.trait }
        if (doubt) found.doubt = doubt
        if (doubt) found.candidates = candidates ??= subjectIdsOf(resolution.people)
        if (box) found.box = box
        if (face) found.face = face
        matches.set(subjectId, found)
      }
    }

    for (const sighting of identification.sightings) {
      const resolution = resolveSighting(index, sighting, aliases)
      if (resolution.people.length > 0) record(resolution, sighting)
      else if (sighting.name ?? sighting.email ?? sighting.phone) strangers.push(sighting)
    }
    if (identification.sightings.some(sighting => sighting.face)) {
      faces ??= createFaceMatcher(directory)
      for (const { sighting, subjectId, sure } of faces.match(identification.sightings)) {
        const people = index.people.filter(person => person.subject?.id === subjectId)
        record({ people, trait: '', ...(!(sure && trustFaces) && { doubt: 'face' }) }, sighting)
      }
    }
    if (identification.prose) {
      readProse ??= createProseReader(index)
      for (const { written, fits, isClear, evidence } of readProse(identification.prose)) {
        const alias = aliased(index, written, aliases)
        const resolution = alias ? { people: [alias], trait: written } : resolveName(fits, written)
        record(isClear ? resolution : { doubt: 'partial-name', ...resolution }, { evidence })
      }
    }
    return {
      matches: [...matches.values()].sort((a, b) => compareText(a.subjectId, b.subjectId)),
      strangers
    }
  }

  return { match }
}

/** Everyone who may be one of the absent. An answer of the owner's adds to them, and clears nobody. */
function absenteesOf(index: PeopleIndex, absent: Sighting[], aliases?: Aliases): Set<Person> {
  return new Set(
    absent.flatMap(sighting => [
      ...resolveSighting(index, sighting).people,
      ...(aliases ? resolveSighting(index, sighting, aliases).people : [])
    ])
  )
}

function subjectIdsOf(people: Person[]): string[] {
  return people.flatMap(person => person.subject?.id ?? []).sort(compareText)
}
