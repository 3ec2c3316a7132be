import fc from 'fast-check'
import { ACTIONS } from '../../src/model/policy/policy'
import type { Source } from '../../src/model/row'
import { same } from '../../src/model/same'
import { type Setting, type Settled, settle, translateAll } from '../../src/model/settle'
import type { Translator } from '../../src/model/translator'
import { READER_VERSIONS } from '../../src/model/reading'
import { expectedAcl } from '../support/world/oracle'
import { CAST, type FolderId, type Step, histories } from '../support/world/steps'
import { type File, World, contentOf } from '../support/world/world'

const START = Date.UTC(2026, 2, 1)
const SEEDED = { seed: 2017, numRuns: 150 }

function sourceOf(world: World, file: File): Source {
  const { id, tags, modifiedAt, traits, word } = file
  const version = contentOf(file)
  const sightings = traits.map(trait => ({
    [trait.includes('@') ? 'email' : 'name']: trait,
    evidence: trait
  }))
  return {
    document: {
      id,
      path: world.pathOf(file),
      mime: '',
      size: 1,
      version,
      tags,
      albumIds: file.inAlbum ? ['a1'] : [],
      modifiedAt
    },
    reading: {
      version,
      readers: READER_VERSIONS,
      contains: ['budget', 'diagnosis'].map(phrase => ({
        phrase,
        found: { value: phrase === word }
      })),
      identified: {
        attendees: { value: { sightings } },
        mentions: { value: { sightings: sightings.filter(one => 'email' in one), prose: version } }
      }
    },
    decisions: {
      accepted: world.approvals
        .filter(one => one.fileId === id)
        .map(one => ({ contactId: one.contact, actions: ['read'] })),
      rejected: Object.keys(CAST)
        .filter(contact => world.exceptionsOn([contact as never], file).length > 0)
        .map(contact => ({ person: [contact], actions: [...ACTIONS] }))
    }
  }
}

function settingOf(world: World): Setting {
  const named = (...ids: string[]) =>
    ids.flatMap(id => (world.names[id] ? { id, name: world.names[id] } : []))
  return {
    policy: world.policy,
    now: world.now,
    catalog: {
      folder: (['d1', 'd2', 'd3'] as FolderId[]).map(id => ({ id, name: world.folderPath(id) })),
      group: named('g1', 'g2'),
      album: named('a1')
    },
    contacts: [...world.contacts].map(([id, { groups, company }]) => ({
      id,
      name: CAST[id].name,
      emails: [CAST[id].email],
      phones: [],
      groupIds: groups,
      company
    })),
    people: { merged: world.merged ? [['c2', 'c3']] : [], distinct: [], refused: [], faces: {} }
  }
}

const sourcesOf = (world: World) => world.liveFiles().map(file => sourceOf(world, file))

/** Feeds one translator with only what each step changed. */
function replay(
  steps: Step[],
  check: (world: World, translator: Translator) => void = () => undefined
) {
  const world = new World(START)
  let settled: Settled | undefined
  let known: Source[] = []
  for (const step of steps) {
    world.apply(step)
    world.observe()
    const sources = sourcesOf(world)
    const changes = [
      ...known
        .filter(old => !sources.some(({ document }) => document.id === old.document.id))
        .map(({ document }) => ({ id: document.id, source: undefined })),
      ...sources
        .filter(source => !known.some(old => same(old, source)))
        .map(source => ({ id: source.document.id, source }))
    ]
    settled = settle(settingOf(world), changes, settled)
    known = sources
    check(world, settled.translator)
  }
  return { world, translator: settled!.translator }
}

const linesOf = (translator: Translator) =>
  [...translator.entries()]
    .map(
      ({ subjectId, documentId, action, state }) =>
        `${subjectId} ${translator.rows.get(documentId)?.document.path} ${action} ${state}`
    )
    .sort()

const granted = (lines: string[]) => lines.filter(line => line.endsWith(' granted'))

/** Asks `allowed` of everyone and everything that has ever existed. */
function allowedLines(world: World, translator: Translator) {
  return Object.keys(CAST)
    .flatMap(id =>
      world.files.flatMap(file =>
        ACTIONS.filter(action => translator.acl.allowed(id, file.id, action)).map(
          action => `${id} ${world.pathOf(file)} ${action} granted`
        )
      )
    )
    .sort()
}

test("after every step of a history, the incremental ACL equals the paper's formulas", () => {
  const seen = new Set<string>()
  fc.assert(
    fc.property(histories(30), steps => {
      replay(steps, (world, translator) => {
        const expected = expectedAcl(world)
        expect(linesOf(translator)).toEqual(expected)
        expect(allowedLines(world, translator)).toEqual(granted(expected))
        for (const { state, held } of translator.entries())
          seen.add(state).add(held[0]?.why ?? 'sure')
      })
    }),
    { ...SEEDED, numRuns: 400 }
  )
  // The histories are worth something only if they reach every state and every kind of hold.
  expect([...seen].sort()).toEqual([
    'doubt',
    'excluded',
    'granted',
    'pending',
    'review',
    'sure',
    'suspicion',
    'unevaluable'
  ])
})

test('order does not matter: of history, documents, contacts or rules', () => {
  fc.assert(
    fc.property(histories(20), steps => {
      const { world, translator } = replay(steps)
      const { contacts, policy, ...setting } = settingOf(world)
      const reversed = translateAll(
        {
          ...setting,
          contacts: contacts.toReversed(),
          policy: { ...policy, rules: policy.rules.toReversed() }
        },
        sourcesOf(world).toReversed()
      )
      expect(linesOf(reversed.translator)).toEqual(linesOf(translator))
    }),
    SEEDED
  )
})

test('closed by default: with no rule nothing is allowed, whatever was accepted', () => {
  fc.assert(
    fc.property(histories(20), steps => {
      const { world, translator } = replay([
        ...steps,
        { type: 'setPolicy', policy: { version: 1, rules: [] } }
      ])
      expect(allowedLines(world, translator)).toEqual([])
    }),
    SEEDED
  )
})

test('a clause never adds a grant, and neither does a document that has not been read yet', () => {
  fc.assert(
    fc.property(histories(20), steps => {
      const { world, translator } = replay(steps)
      const setting = settingOf(world)
      const unwatched = translateAll(
        { ...setting, policy: { ...setting.policy, suspicions: [] } },
        sourcesOf(world)
      )
      const unread = translateAll(
        setting,
        sourcesOf(world).map(source => ({ ...source, reading: undefined }))
      )
      const grants = granted(linesOf(translator))
      expect(granted(linesOf(unwatched.translator))).toEqual(expect.arrayContaining(grants))
      expect(grants).toEqual(expect.arrayContaining(granted(linesOf(unread.translator))))
    }),
    SEEDED
  )
})

test('what she can see and who sees this agree, and every entry has its reasons', () => {
  fc.assert(
    fc.property(histories(20), steps => {
      const { translator } = replay(steps)
      const all = [...translator.entries()]
      const bySubject = Object.keys(CAST).flatMap(id => translator.entriesOfSubject(id))
      expect(bySubject).toHaveLength(all.length)
      expect(bySubject).toEqual(expect.arrayContaining(all))
      for (const { reasons, held, state } of all) {
        expect(reasons[0]?.evidence).toBeTruthy()
        if (state === 'pending') expect(held).not.toEqual([])
      }
    }),
    SEEDED
  )
})
