// The rules of the paper's Table 1, and one cloud a hundred times larger, as plain data.
import { createHash } from 'node:crypto'

export interface Person {
  id: string
  givenName: string
  familyName: string
  email: string
  groups: string[]
}

export interface Paper {
  id: string
  folder: string
  /** Whom it names, if its rule is reflexive. */
  people: Person[]
}

export interface SharingRule {
  folder: string
  group: string
  isReflexive: boolean
}

export interface Workload {
  name: string
  people: Person[]
  documents: Paper[]
  rules: SharingRule[]
  /** The ids of the documents that each person may read, worked out without the engine. */
  expected: Map<string, Set<string>>
}

interface Shape {
  documents: number
  members: number
  /** How many of the members each document names. Absent for a basic rule. */
  named?: number
}

/** Shaped like Cozy's ids, and the same on each run. */
export const idOf = (seed: string): string => createHash('md5').update(seed).digest('hex')

const SYLLABLES = 'ba ce di fo gu ha ji ko lu ma ne pi ro su ta ve wo xi yu za'.split(' ')

export function wordOf(number: number, ending: string): string {
  const digits = [number % 20, Math.floor(number / 20) % 20, Math.floor(number / 400) % 20]
  const word = digits.map(digit => SYLLABLES[digit]).join('') + ending
  return word[0].toUpperCase() + word.slice(1)
}

export function workloadOf(name: string, population: number, shapes: Shape[]): Workload {
  const people = Array.from({ length: population }, (_, at): Person => {
    const [givenName, familyName] = [wordOf(at % 150, 'l'), wordOf(at, 'rd')]
    const email = `${givenName}.${familyName}@example.org`.toLowerCase()
    return { id: idOf(`person ${at}`), givenName, familyName, email, groups: [] }
  })
  const expected = new Map(people.map(({ id }) => [id, new Set<string>()]))
  const documents: Paper[] = []

  const rules = shapes.map((shape, index): SharingRule => {
    const [folder, group] = [`/Folder ${index}`, `Group ${index}`]
    const members = Array.from(
      { length: shape.members },
      (_, at) => people[(index * 37 + at) % population]
    )
    for (const member of members) member.groups.push(group)
    for (let at = 0; at < shape.documents; at++) {
      const named = Array.from(
        { length: shape.named ?? 0 },
        (_, next) => members[(at * 3 + next * 7) % members.length]
      )
      const id = idOf(`document ${index} ${at}`)
      documents.push({ id, folder, people: named })
      for (const reader of shape.named ? named : members) expected.get(reader.id)!.add(id)
    }
    return { folder, group, isReflexive: shape.named !== undefined }
  })
  return { name, people, documents, rules, expected }
}

export const entriesIn = ({ expected }: Workload): number =>
  [...expected.values()].reduce((sum, ids) => sum + ids.size, 0)

/** Each also has people whom its rule leaves out. */
export const WORKLOADS = {
  smallBr: () => workloadOf('Small BR', 10, [{ documents: 10, members: 5 }]),
  bigBr: () => workloadOf('Big BR', 20, [{ documents: 1000, members: 10 }]),
  smallRr: () => workloadOf('Small RR', 40, [{ documents: 10, members: 30, named: 5 }]),
  bigRr: () => workloadOf('Big RR', 210, [{ documents: 1000, members: 200, named: 5 }]),
  million: () =>
    workloadOf(
      'A million entries',
      2000,
      Array.from({ length: 100 }, (_, at) =>
        at % 2 ? { documents: 1000, members: 200, named: 5 } : { documents: 1000, members: 15 }
      )
    )
}
