// An invented cloud of any size, and who should get what in it, worked out without the model.
import type { DocumentFilter, Policy, Rule } from '../../src/model/policy/policy'
import { idOf } from '../support/workloads'

export interface Size {
  documents: number
  people: number
}

export interface Invented {
  id: string
  path: string
  tags: string[]
  albumId?: string
  modifiedAt: number
  /** Only for the documents that are ever downloaded. */
  text?: string
  /** Whom the rules give it to, before any hold or exception. */
  people: number[]
  rejected?: number
}

export const PROJECTS = 79
const TEAMS = 20
const GROUP_SIZE = 16
const PRESENT = 8
/** Gets a fifth of all the documents, and nothing else. */
export const ACCOUNTANT = 0
/** Attends the first three meetings, and is not in the address book. */
export const STRANGER = 'Ysoline Quenneville'
const DAY_MS = 86_400_000

export const range = (length: number) => Array.from({ length }, (_, at) => at)

const GIVEN = (
  'Adèle Bastien Capucine Damien Élodie Fabien Gaëlle Hugo Inès Julien Karima Loïc Maëlle Nicolas ' +
  'Océane Quentin Romane Samir Tiphaine Ulysse Valérie William Xavier Yasmine Zoé'
).split(' ')
const STARTS = 'Bal Cor Dum Fer Gal Har Jol Kes Lam Mor Nev Pel Ros Sav Tor Val Wim'.split(' ')
const ENDS = 'ard bert chon dier fort gnac lier mont net quin ret sson teau vin zac'.split(' ')

export function nameOf(person: number): string {
  const [start, end] = [person % STARTS.length, Math.floor(person / STARTS.length) % ENDS.length]
  return `${GIVEN[Math.floor(person / 255 + person * 5) % GIVEN.length]} ${STARTS[start]}${ENDS[end]}`
}

const anyoneBut = ({ people }: Size, at: number) => 1 + (at % (people - 1))

export const membersOf = (size: Size, project: number) =>
  range(GROUP_SIZE).map(at => anyoneBut(size, project * GROUP_SIZE + at))

function filterOf(project: number): DocumentFilter {
  const folder = `/Projects/${project}`
  const kinds: DocumentFilter[] = [
    { folder },
    { album: `Album ${project}` },
    { tag: `project-${project}` },
    { path: `${folder}/**/report-*`, extension: ['pdf', 'docx'] },
    { folder, modifiedWithin: 'P5Y' }
  ]
  return kinds[project % kinds.length]
}

/** 80 basic rules, 16 that look for attendees and 4 for mentions. */
export const POLICY: Policy = {
  version: 1,
  rules: [
    { name: 'Accounts', documents: { folder: '/Accounts' }, people: { group: 'Accountant' } },
    ...range(PROJECTS).map((project): Rule => ({
      name: `Project ${project}`,
      documents: filterOf(project),
      people: { group: `Group ${project}` }
    })),
    ...range(TEAMS).map((team): Rule => ({
      name: `Meetings of team ${team}`,
      documents: { folder: `/Meetings/${team}` },
      identify: team % 5 === 4 ? 'mentions' : 'attendees'
    }))
  ],
  suspicions: [{ name: 'Drafts', documents: { tag: 'draft' } }]
}

export function minutesOf(names: string[], at: number): string {
  const item = (point: number) =>
    `${point + 1}. The budget for phase ${at + point} was reviewed, and the next steps were agreed.`
  return `# Weekly meeting\n\nPresent: ${names.join(', ')}\n\n${range(12).map(item).join('\n')}\n`
}

/** Of ten documents, six are in projects, two are accounts, one is minutes and one is private. */
export function invent(size: Size, now: number): Invented[] {
  const counts = { project: 0, minutes: 0 }
  return range(size.documents).map((at): Invented => {
    const common = { id: idOf(`file ${at}`), tags: [], modifiedAt: now - (1 + (at % 700)) * DAY_MS }
    const shelf = 2000 + Math.floor(at / 5000)
    if (at % 10 === 0) return { ...common, path: `/Private/${shelf}/scan-${at}.pdf`, people: [] }
    if (at % 10 <= 2) {
      const path = `/Accounts/${shelf}/invoice-${at}.txt`
      return { ...common, path, people: [ACCOUNTANT], text: at === 1 ? 'Paid in full.' : undefined }
    }
    if (at % 10 === 3) {
      const meeting = counts.minutes++
      const people = range(PRESENT).map(seat => anyoneBut(size, meeting * PRESENT + seat))
      const text = minutesOf([...people.map(nameOf), ...(meeting < 3 ? [STRANGER] : [])], at)
      const path = `/Meetings/${meeting % TEAMS}/${shelf}/minutes-${at}.md`
      return { ...common, path, people, text }
    }
    const nth = counts.project++
    const project = nth % PROJECTS
    const people = membersOf(size, project)
    const isPhoto = project % 5 === 1
    return {
      ...common,
      path: `/Projects/${project}/${shelf}/${isPhoto ? `IMG_${at}.jpg` : `report-${at}.pdf`}`,
      tags: [
        ...(project % 5 === 2 ? [`project-${project}`] : []),
        ...(nth % 200 === 100 ? ['draft'] : [])
      ],
      albumId: isPhoto ? idOf(`album ${project}`) : undefined,
      people,
      rejected: nth % 300 === 150 ? people[3] : undefined
    }
  })
}

export const isHeld = ({ tags }: Invented) => tags.includes('draft')

/** Each person's documents, by id. */
export function expectedListings(documents: Invented[]): Map<number, Set<string>> {
  const listings = new Map<number, Set<string>>()
  for (const { id, people, rejected } of documents.filter(one => !isHeld(one)))
    for (const person of people.filter(one => one !== rejected))
      listings.set(person, (listings.get(person) ?? new Set<string>()).add(id))
  return listings
}
