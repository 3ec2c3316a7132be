import * as v from 'valibot'
import { PolicyError, parsePolicy, parseStrictJson } from '../policy/parse'
import { KEPT_KEYS } from './export'
import {
  BLANK_TYPES,
  type BlankType,
  type Filling,
  type Items,
  type Pattern,
  TEMPLATE_FORMAT,
  type Template,
  blankIn,
  fill,
  isPattern,
  mapValues
} from './template'

/** Any other value would choose the owner's people or places for her. */
const MAY_BE_WRITTEN: BlankType[] = ['path', 'extension', 'tag', 'words']
const SAMPLES: Partial<Record<BlankType, string>> = { path: '/a', email: 'a@example.org' }
const MAX_WORDING_CHARACTERS = 200

const text = v.pipe(
  v.string('must be text'),
  v.nonEmpty('must not be empty'),
  // A stranger wrote it, and these could make it read as something else.
  v.check(one => !/[\p{Cc}\p{Bidi_C}]/u.test(one), 'must be one line, with no hidden character'),
  v.maxLength(MAX_WORDING_CHARACTERS, `must not be over ${MAX_WORDING_CHARACTERS} characters`)
)
const keyProblem = (issue: v.StrictObjectIssue): string => {
  if (issue.expected === 'Object') return 'must be an object'
  return issue.expected === 'never' ? 'is an unknown key' : 'is missing'
}
const wording = v.optional(
  v.lazy(input => (isPattern(input) ? v.strictObject({ en: text, fr: text }, keyProblem) : text))
)
const patterns = v.array(v.custom<Pattern>(isPattern, 'must be an object'), 'must be a list')
const type = v.picklist(BLANK_TYPES, `must be one of ${BLANK_TYPES.join(', ')}`)
const id = v.pipe(text, v.regex(/^[a-z][\w-]*$/i, 'must be a word, such as "folder1"'))

const schema = v.strictObject(
  {
    format: v.literal(TEMPLATE_FORMAT, `must be "${TEMPLATE_FORMAT}"`),
    version: v.literal(1, issue => `must be 1; this release cannot read version ${issue.received}`),
    title: wording,
    blanks: v.array(v.strictObject({ id, type, label: wording }, keyProblem), 'must be a list'),
    rules: patterns,
    suspicions: v.optional(patterns)
  },
  keyProblem
)

/** Throws a PolicyError, each of whose problems names its place. */
export function parseTemplateText(json: string): Template {
  const result = v.safeParse(schema, parseStrictJson(json), { abortPipeEarly: true })
  if (!result.success) {
    throw new PolicyError(
      result.issues.map(issue => `${v.getDotPath(issue) ?? 'the template'} ${issue.message}`)
    )
  }
  const template = result.output
  const problems = problemsOf(template)
  if (problems.length > 0) throw new PolicyError(problems)
  parsePolicy({ version: 1, ...fill(template, (_, kind) => [SAMPLES[kind] ?? 'a'], 'a') })
  return template
}

function problemsOf({ blanks, rules, suspicions = [] }: Template): string[] {
  const problems: string[] = []
  const types = new Map(blanks.map(blank => [blank.id, blank.type]))
  const unused = new Set(types.keys())
  if (types.size < blanks.length) problems.push('two blanks have the same id')
  if (rules.length + suspicions.length === 0) problems.push('it has no rule and no clause')
  for (const [list, items] of Object.entries({ rules, suspicions })) {
    for (const [index, item] of items.entries()) {
      const place = `${list}[${index}]`
      for (const key of Object.keys(item).filter(one => !KEPT_KEYS.includes(one)))
        problems.push(`${place}.${key} cannot be set by a template`)
      mapValues(item, (value, kind) => {
        const blank = blankIn(value)
        if (blank !== undefined) unused.delete(blank)
        if (blank === undefined ? !MAY_BE_WRITTEN.includes(kind) : types.get(blank) !== kind)
          problems.push(`${place} needs a declared blank of type "${kind}" in place of its value`)
      })
    }
  }
  return [...problems, ...[...unused].map(one => `the blank "${one}" is not used`)]
}

export function valuesIn(filling: Filling, blank: string): NonNullable<Filling[string]> {
  return (Object.hasOwn(filling, blank) ? filling[blank] : undefined) ?? []
}

/** Undefined while a blank is open or wrongly filled, which must never widen its rule. */
export function filledIn(template: Template, filling: Filling): Items | undefined {
  try {
    const items = fill(template, blank => valuesIn(filling, blank), 'unnamed')
    const { rules, suspicions = [] } = parsePolicy({ version: 1, ...items })
    return { rules, suspicions }
  } catch (error) {
    if (error instanceof PolicyError) return undefined
    throw error
  }
}
