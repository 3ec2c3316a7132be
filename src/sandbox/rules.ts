import * as v from 'valibot'

export const Rule = v.object({
  type: v.string(),
  description: v.optional(v.string()),
  verbs: v.optional(v.array(v.string())),
  selector: v.optional(v.string()),
  values: v.optional(v.array(v.string()))
})
export type Rule = v.InferOutput<typeof Rule>
export type Rules = Record<string, Rule>

const ALL_VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

/** Reads `type:VERB,VERB:value,value:selector ...`, the form of scopes and of `@event` triggers. */
export function parseRules(text: string): Rules {
  const list = (part?: string): string[] | undefined => (part ? part.split(',') : undefined)
  const rules = text.split(' ').map((word, index): [string, Rule] => {
    const [type = '', verbs, values, selector] = word.split(':')
    return [`rule${index}`, { type, verbs: list(verbs), values: list(values), selector }]
  })
  return Object.fromEntries(rules)
}

export function hasVerb({ verbs }: Rule, verb: string): boolean {
  return !verbs?.length || verbs.includes('ALL') || verbs.includes(verb)
}

/** A rule with no values covers every document of its type. */
export function selects({ values, selector }: Rule, doc?: object): boolean {
  if (!values?.length) return true
  const value = (doc as Record<string, unknown> | undefined)?.[selector ?? '_id']
  return typeof value === 'string' && values.includes(value)
}

function coversType({ type }: Rule, doctype: string): boolean {
  return type === doctype || (type.endsWith('.*') && `${doctype}.`.startsWith(type.slice(0, -1)))
}

/** Without `doc`, asks for the whole doctype. */
export function permits(rules: Rules, verb: string, doctype: string, doc?: object): boolean {
  return Object.values(rules).some(
    rule => coversType(rule, doctype) && hasVerb(rule, verb) && selects(rule, doc)
  )
}

export function isSubset(inner: Rules, outer: Rules): boolean {
  return Object.values(inner).every(rule => {
    const docs = rule.values?.length
      ? rule.values.map(value => ({ [rule.selector ?? '_id']: value }))
      : [undefined]
    const verbs = ALL_VERBS.filter(verb => hasVerb(rule, verb))
    return verbs.every(verb => docs.every(doc => permits(outer, verb, rule.type, doc)))
  })
}
