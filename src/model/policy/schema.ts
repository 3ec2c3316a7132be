import * as v from 'valibot'
import { CHART_LANGUAGES, DATE_ORDERS, DECIMAL_MARKS, MAX_CHART_COLUMNS } from '../derived/recipe'
import { KINDS } from '../document'
import { parseDuration } from '../filters/duration'
import { MAX_ALTERNATIVES, expandBraces } from '../filters/glob'
import { isRegion, normalizeEmail } from '../matching/traits'
import { DECEPTIVE, MAX_PLUGINS, MAX_PLUGIN_CHARACTERS } from '../plugins/plugin'
import { IDENTIFIERS } from '../reading'
import { ACTIONS } from './policy'

type Schema = v.GenericSchema

const text = v.pipe(
  v.string('must be text'),
  v.check(value => value.trim() !== '', 'must not be empty')
)
const flag = v.optional(v.boolean('must be true or false'))
const all = v.optional(v.literal(true, 'can only be true'))

const oneOf = (values: readonly string[]): Schema =>
  v.picklist(values, issue => `must be one of ${values.join(', ')}, not ${issue.received}`)

const list = (item: Schema): Schema =>
  v.pipe(v.array(item, 'must be a list'), v.nonEmpty('must not be an empty list'))

const anyOf = (item: Schema): Schema =>
  v.optional(v.lazy(input => (Array.isArray(input) ? list(item) : item)))

const isObject = (input: unknown): boolean =>
  typeof input === 'object' && input !== null && !Array.isArray(input)

/** Unknown keys are errors, because a misspelt condition that was ignored would widen its rule. */
function object(entries: v.ObjectEntries): v.GenericSchema<unknown, Record<string, unknown>> {
  const known = Object.keys(entries).join(', ')
  return v.pipe(
    v.unknown(),
    v.check(isObject, 'must be an object'),
    v.strictObject(entries, issue =>
      issue.expected === 'never' ? `is an unknown key (known here: ${known})` : 'is missing'
    )
  )
}

const filter = (entries: v.ObjectEntries): Schema =>
  v.pipe(
    object(entries),
    v.check(
      value => Object.values(value).some(condition => condition !== undefined),
      'is an empty filter; to mean everything, write { "all": true }'
    )
  )

const reference = v.lazy(input => (isObject(input) ? object({ id: text, name: text }) : text))

const duration = v.pipe(
  text,
  v.check(
    value => parseDuration(value) !== undefined,
    'must be an ISO duration, such as "P3M" for three months'
  )
)

const glob = v.pipe(
  text,
  v.check(value => /^(\/|\*\*)/.test(value), 'must start with "/", or with "**/" for any folder'),
  v.check(
    value => expandBraces(value) !== undefined,
    `must not expand to more than ${MAX_ALTERNATIVES} alternatives`
  )
)

const email = v.pipe(
  text,
  v.check(value => normalizeEmail(value) !== undefined, 'must be an email address')
)

const hash = v.pipe(text, v.regex(/^[\da-f]{64}$/, 'must be a SHA-256, in lower-case hexadecimal'))

const identifier = v.lazy(input =>
  typeof input === 'string' && input.startsWith('plugin:')
    ? v.pipe(text, v.regex(/^plugin:[\da-f]{64}$/, 'must be "plugin:" and a SHA-256'))
    : oneOf(IDENTIFIERS)
)

const source = v.pipe(
  text,
  v.maxLength(MAX_PLUGIN_CHARACTERS, `must not be over ${MAX_PLUGIN_CHARACTERS} characters`),
  v.check(code => !DECEPTIVE.test(code), 'must have no direction mark or control character')
)

const plugins = v.pipe(
  v.array(
    object({ name: text, sha256: hash, source: v.optional(source), trusted: flag }),
    'must be a list'
  ),
  v.maxLength(MAX_PLUGINS, `must not have more than ${MAX_PLUGINS} plug-ins`)
)

const documents: Schema = filter({
  path: anyOf(glob),
  folder: anyOf(reference),
  id: anyOf(text),
  extension: anyOf(v.pipe(text, v.regex(/^\.?[^./*,]+(\.[^./*,]+)*$/, 'must be like "pdf"'))),
  kind: anyOf(oneOf(KINDS)),
  tag: anyOf(text),
  album: anyOf(reference),
  contains: anyOf(text),
  modifiedWithin: anyOf(duration),
  takenWithin: anyOf(duration),
  plugin: anyOf(hash),
  anyOf: v.optional(list(v.lazy(() => documents))),
  not: anyOf(v.lazy(() => documents)),
  all
})

const people: Schema = filter({
  group: anyOf(reference),
  email: anyOf(email),
  id: anyOf(text),
  company: anyOf(text),
  anyOf: v.optional(list(v.lazy(() => people))),
  not: anyOf(v.lazy(() => people)),
  all
})

const actions = v.optional(list(oneOf(ACTIONS)))

const recipeType = oneOf(['chart', 'stripped-photo'])
const chart = object({
  type: recipeType,
  columns: v.pipe(
    v.array(text, 'must be a list'),
    v.nonEmpty('must not be an empty list'),
    v.maxLength(MAX_CHART_COLUMNS, `must not have more than ${MAX_CHART_COLUMNS} columns`)
  ),
  period: duration,
  language: v.optional(oneOf(CHART_LANGUAGES)),
  sheet: v.optional(text),
  dateColumn: v.optional(text),
  dateOrder: v.optional(oneOf(DATE_ORDERS)),
  decimal: v.optional(oneOf(DECIMAL_MARKS))
})
const recipe = v.lazy(input =>
  v.is(v.object({ type: v.literal('chart') }), input) ? chart : object({ type: recipeType })
)

const rule = v.pipe(
  object({
    name: text,
    documents,
    identify: v.optional(identifier),
    people: v.optional(people),
    actions,
    derive: v.optional(recipe),
    review: flag,
    trustFaces: flag,
    paused: flag,
    aliases: v.optional(
      v.pipe(v.unknown(), v.check(isObject, 'must be an object'), v.record(v.string(), text))
    )
  }),
  v.check(
    value => value.identify !== undefined || value.people !== undefined,
    'needs "people" or "identify"; to share with everyone, write "people": { "all": true }'
  ),
  v.check(
    value => !value.derive || [value.actions ?? []].flat().every(action => action === 'read'),
    'has "derive", so its only action can be "read"'
  )
)

const suspicion = v.pipe(
  object({ name: text, people: v.optional(people), documents: v.optional(documents), actions }),
  v.check(
    value => value.people !== undefined || value.documents !== undefined,
    'needs "people", "documents" or both'
  )
)

export const policySchema: Schema = object({
  version: v.literal(1, issue => `must be 1; this release cannot read version ${issue.received}`),
  region: v.optional(v.pipe(text, v.check(isRegion, 'must be a country code, such as "FR"'))),
  rules: v.array(rule, 'must be a list'),
  suspicions: v.optional(v.array(suspicion, 'must be a list')),
  plugins: v.optional(plugins)
})
