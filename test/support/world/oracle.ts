// The paper's set formulas, stated naively: every subject, with every document, with every action.
// It shares no code with the product. A filter is evaluated twice, as surely true and as possibly
// true, which is all that "cannot be evaluated" means.
import type {
  DocumentFilter,
  PeopleFilter,
  Reference,
  Rule
} from '../../../src/model/policy/policy'
import { CAST, type ContactId, type FolderId } from './steps'
import { DAY, type File, type World } from './world'

type Mode = 'surely' | 'possibly'
/** Undefined is a condition on something that is missing. */
type Conditions = Record<string, (value: never) => boolean | undefined>

const lower = (text: string) => text.toLowerCase()

function passes(filter: object, conditions: Conditions, mode: Mode, guards: boolean): boolean {
  return Object.entries(filter).every(([key, given]) => {
    const values = [given].flat()
    if (key === 'all') return true
    if (key === 'anyOf') return values.some(part => passes(part, conditions, mode, guards))
    if (key === 'not')
      return !values.some(part =>
        passes(part, conditions, mode === 'surely' ? 'possibly' : 'surely', true)
      )
    return values.some(value => conditions[key](value as never) ?? (guards && mode === 'possibly'))
  })
}

function named(world: World, ids: string[], reference: Reference, isIn: (id: string) => boolean) {
  const found = ids.filter(id => {
    const name = id.startsWith('d') ? world.folderPath(id as FolderId) : world.names[id]
    return (
      name &&
      (typeof reference === 'string' ? lower(name) === lower(reference) : id === reference.id)
    )
  })
  return found.length > 0 ? found.some(isIn) : undefined
}

function filterD(
  world: World,
  file: File,
  filter: DocumentFilter,
  mode: Mode,
  guards: boolean
): boolean {
  const path = world.pathOf(file)
  const folder = (reference: Reference) =>
    named(world, ['d1', 'd2', 'd3'], reference, id =>
      path.startsWith(`${world.folderPath(id as FolderId)}/`)
    )
  const globs: Record<string, RegExp> = {
    '/Meetings/*': /^\/Meetings\/[^/]*$/,
    '/Meetings/**/*.md': /^\/Meetings\/.*\.md$/,
    '**/m*': /\/m[^/]*$/
  }
  const conditions = {
    folder,
    path: (glob: string) =>
      glob.startsWith('/') && folder('/Meetings') === undefined
        ? undefined
        : globs[glob].test(path),
    extension: (extension: string) => path.endsWith(`.${lower(extension)}`),
    kind: (kind: string) => path.endsWith(kind === 'note' ? '.md' : '.txt'),
    tag: (tag: string) => file.tags.includes(lower(tag)),
    album: (album: Reference) => named(world, ['a1'], album, () => file.inAlbum),
    contains: (word: string) => file.word === lower(word),
    modifiedWithin: (period: string) =>
      file.modifiedAt >= world.now - parseInt(period.slice(1)) * DAY
  }
  return passes(filter, conditions, mode, guards)
}

function filterS(
  world: World,
  subject: ContactId[],
  filter: PeopleFilter,
  mode: Mode,
  guards: boolean
): boolean {
  const cards = subject.map(id => ({ id, ...CAST[id], ...world.contacts.get(id)! }))
  const conditions = {
    group: (group: Reference) =>
      named(world, ['g1', 'g2'], group, id => cards.some(card => card.groups.includes(id))),
    email: (email: string) => cards.some(card => card.email === lower(email)),
    id: (id: string) => cards.some(card => card.id === id),
    company: (company: string) => cards.some(card => lower(card.company) === company)
  }
  return passes(filter, conditions, mode, guards)
}

/** MatchS(DI(d), SI(s)). It is sure by a trait that is no mere first name and fits nobody else. */
function matchS(world: World, subject: ContactId[], file: File, mode: Mode): boolean {
  const fits = (ids: ContactId[], trait: string) =>
    ids.some(id => [CAST[id].name, CAST[id].email, CAST[id].name.split(' ')[0]].includes(trait))
  const isSure = (trait: string) =>
    /[ @]/.test(trait) && world.subjects().filter(ids => fits(ids, trait)).length === 1
  return file.traits.some(trait => fits(subject, trait) && (mode === 'possibly' || isSure(trait)))
}

function yields(
  world: World,
  rule: Rule,
  subject: ContactId[],
  file: File,
  action: string,
  mode: Mode
): boolean {
  return (
    !rule.paused &&
    (rule.actions ?? ['read']).some(one => one === action) &&
    filterD(world, file, rule.documents, mode, false) &&
    filterS(world, subject, rule.people ?? {}, mode, false) &&
    (!rule.identify || matchS(world, subject, file, mode))
  )
}

function stateOf(
  world: World,
  subject: ContactId[],
  file: File,
  action: string
): string | undefined {
  const { rules, suspicions = [] } = world.policy
  const isViewable = !file.name.endsWith('.zip')
  if (!isViewable || !rules.some(rule => yields(world, rule, subject, file, action, 'possibly')))
    return undefined
  if (world.exceptionsOn(subject, file).length > 0) return 'excluded'

  const isAccepted =
    action === 'read' &&
    world.approvals.some(one => one.fileId === file.id && subject.includes(one.contact))
  const isSure = rules.some(
    rule => !rule.review && yields(world, rule, subject, file, action, 'surely')
  )
  const isSuspicious = suspicions.some(
    ({ documents = {}, people = {}, actions }) =>
      (actions?.some(one => one === action) ?? true) &&
      filterD(world, file, documents, 'possibly', true) &&
      filterS(world, subject, people, 'possibly', true)
  )
  return isAccepted || (isSure && !isSuspicious) ? 'granted' : 'pending'
}

/** Sorted lines of "subject path action state". */
export function expectedAcl(world: World): string[] {
  const lines: string[] = []
  for (const subject of world.subjects()) {
    for (const file of world.liveFiles()) {
      for (const action of ['read', 'update', 'create', 'delete']) {
        const state = stateOf(world, subject, file, action)
        if (state) lines.push(`${subject[0]} ${world.pathOf(file)} ${action} ${state}`)
      }
    }
  }
  return lines.sort()
}

export function readableBy(world: World, subject: ContactId[]): File[] {
  return world.liveFiles().filter(file => stateOf(world, subject, file, 'read') === 'granted')
}
