import * as v from 'valibot'
import type { Policy } from './policy'
import { policySchema } from './schema'
import { PROBLEM_WORDS, type ProblemLanguage, type ProblemWords } from './wording'

export const MAX_POLICY_CHARACTERS = 1_000_000
const MAX_POLICY_DEPTH = 40
const MAX_PROBLEMS = 50

export class PolicyError extends Error {
  constructor(readonly problems: string[]) {
    super(`The policy is not valid:\n${problems.map(problem => `- ${problem}`).join('\n')}`)
    this.name = 'PolicyError'
  }
}

/** Checks a policy that came from outside. Each problem names its place. */
export function parsePolicy(input: unknown, lang: ProblemLanguage = 'en'): Policy {
  return parseWith(policySchema, input, lang, 'thePolicy') as Policy
}

/** `whole` stands for the place of a problem that is in no key. */
export function parseWith<Output>(
  schema: v.GenericSchema<unknown, Output>,
  input: unknown,
  lang: ProblemLanguage,
  whole: 'thePolicy' | 'theTemplate'
): Output {
  const result = v.safeParse(schema, input, { abortPipeEarly: true, lang })
  if (result.success) return result.output
  const words = PROBLEM_WORDS[lang]
  const problems = result.issues
    .slice(0, MAX_PROBLEMS)
    .map(issue => `${placeOf(issue) || words[whole]} ${issue.message}`)
  const others = result.issues.length - problems.length
  throw new PolicyError(others > 0 ? [...problems, words.others(others)] : problems)
}

export function parsePolicyText(text: string): Policy {
  return parsePolicy(parseStrictJson(text))
}

export function parseStrictJson(text: string, lang: ProblemLanguage = 'en'): unknown {
  const words = PROBLEM_WORDS[lang]
  if (text.length > MAX_POLICY_CHARACTERS) {
    throw new PolicyError([words.longFile(MAX_POLICY_CHARACTERS)])
  }
  if (text.trim() === '') throw new PolicyError([words.emptyFile])
  const input = parseJson(text, words)
  checkStructure(text, words)
  return input
}

function parseJson(text: string, words: ProblemWords): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error)
    const position = /at position (\d+)/.exec(message)?.[1]
    const line = position ? lineAt(text, Number(position)) : undefined
    throw new PolicyError([words.notJson(line, message)])
  }
}

/** JSON.parse keeps only the last of two equal keys, which would drop a condition in silence. */
function checkStructure(json: string, words: ProblemWords): void {
  const open: Set<string>[] = []
  for (const token of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")\s*(:)?|[[\]{}]/g)) {
    const [symbol, quoted, colon] = token
    if (symbol === '{' || symbol === '[') open.push(new Set())
    else if (symbol === '}' || symbol === ']') open.pop()
    else if (quoted && colon) {
      const key = JSON.parse(quoted) as string
      if (open.at(-1)?.has(key)) {
        throw new PolicyError([words.repeatedKey(quoted, lineAt(json, token.index))])
      }
      open.at(-1)?.add(key)
    }
    if (open.length > MAX_POLICY_DEPTH) {
      throw new PolicyError([words.deepFile(MAX_POLICY_DEPTH)])
    }
  }
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length
}

function placeOf(issue: v.BaseIssue<unknown>): string {
  const steps = (issue.path ?? []).map(({ key }) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key)}`
  )
  return steps.join('').replace(/^\./, '')
}
