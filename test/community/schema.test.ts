import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import schema from '../../docs/policy.schema.json'
import { PolicyError, parsePolicy } from '../../src/model/policy/parse'
import { SAMPLE_POLICY } from '../../src/sandbox/sample/policy'
import { policies } from './policies'

const validate = new Ajv().compile(schema)

function problemsOf(policy: unknown): string[] {
  try {
    parsePolicy(policy)
    return []
  } catch (error) {
    if (error instanceof PolicyError) return error.problems
    throw error
  }
}

test('the schema and the parser both take good policies', () => {
  expect(validate(SAMPLE_POLICY)).toBe(true)
  fc.assert(
    fc.property(policies, policy => {
      expect([validate(policy), problemsOf(policy)]).toEqual([true, []])
    }),
    { seed: 8, numRuns: 300 }
  )
})

const JUNK = [
  undefined,
  null,
  '',
  ' ',
  'word',
  'P',
  'PT',
  2,
  true,
  false,
  [],
  {},
  ['word'],
  { a: 1 }
]

test('they agree once any one value is changed, removed or added', () => {
  const verdicts = new Set<boolean>()
  fc.assert(
    fc.property(policies, fc.nat(), fc.constantFrom(...JUNK), (original, at, junk) => {
      const policy = structuredClone(original)
      const placesIn = (value): [object, string][] =>
        typeof value === 'object'
          ? [
              ...Object.keys(value).flatMap((key): [object, string][] => [
                [value, key],
                ...placesIn(value[key])
              ]),
              ...(Array.isArray(value) ? [] : [[value, 'unknown'] as [object, string]])
            ]
          : []
      const places = placesIn(policy)
      const [holder, key] = places[at % places.length]!
      Object.assign(holder, { [key]: junk })
      const changed = JSON.parse(JSON.stringify(policy))
      const problems = problemsOf(changed)
      verdicts.add(problems.length === 0)
      expect([key, junk, validate(changed)]).toEqual([key, junk, problems.length === 0])
    }),
    { seed: 8, numRuns: 2000 }
  )
  expect(verdicts.size).toBe(2)
})

// So that a key added to the format cannot be left out of the schema.
test.each([
  [schema, { unknown: 1 }],
  [schema.$defs.rule, { rules: [{ unknown: 1 }] }],
  [schema.$defs.documents, { rules: [{ documents: { unknown: 1 } }] }],
  [schema.$defs.people, { rules: [{ people: { unknown: 1 } }] }],
  [schema.$defs.recipe.anyOf[1]!, { rules: [{ derive: { type: 'chart', unknown: 1 } }] }],
  [schema.$defs.suspicion, { suspicions: [{ unknown: 1 }] }],
  [schema.$defs.plugin, { plugins: [{ unknown: 1 }] }]
])('they know the same keys (%#)', ({ properties }, policy) => {
  const known = /known here: (.*)\)/.exec(problemsOf(policy).join('\n'))![1]!.split(', ')
  expect(Object.keys(properties).sort()).toEqual(known.sort())
})

test('neither lets a derived document be written', () => {
  const rule = {
    ...SAMPLE_POLICY.rules[0],
    derive: { type: 'stripped-photo' },
    actions: ['update']
  }
  expect(validate({ version: 1, rules: [rule] })).toBe(false)
  expect(problemsOf({ version: 1, rules: [rule] })).toHaveLength(1)
})
