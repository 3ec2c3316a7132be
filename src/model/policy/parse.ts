import * as v from 'valibot'
import type { Policy } from './policy'
import { policySchema } from './schema'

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
export function parsePolicy(input: unknown): Policy {
  const result = v.safeParse(policySchema, input, { abortPipeEarly: true })
  if (result.success) return result.output as Policy
  const problems = result.issues
    .slice(0, MAX_PROBLEMS)
    .map(issue => `${placeOf(issue)} ${issue.message}`)
  const others = result.issues.length - problems.length
  throw new PolicyError(others > 0 ? [...problems, `and ${others} more`] : problems)
}

export function parsePolicyText(text: string): Policy {
  return parsePolicy(parseStrictJson(text))
}

export function parseStrictJson(text: string): unknown {
  if (text.length > MAX_POLICY_CHARACTERS) {
    throw new PolicyError([`it is longer than ${MAX_POLICY_CHARACTERS} characters`])
  }
  if (text.trim() === '') throw new PolicyError(['the file is empty'])
  const input = parseJson(text)
  checkStructure(text)
  return input
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error)
    const position = /at position (\d+)/.exec(message)?.[1]
    const where = position ? ` on line ${lineAt(text, Number(position))}` : ''
    throw new PolicyError([`it is not JSON${where}: ${message}`])
  }
}

/** JSON.parse keeps only the last of two equal keys, which would drop a condition in silence. */
function checkStructure(json: string): void {
  const open: Set<string>[] = []
  for (const token of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")\s*(:)?|[[\]{}]/g)) {
    const [symbol, quoted, colon] = token
    if (symbol === '{' || symbol === '[') open.push(new Set())
    else if (symbol === '}' || symbol === ']') open.pop()
    else if (quoted && colon) {
      const key = JSON.parse(quoted) as string
      if (open.at(-1)?.has(key)) {
        throw new PolicyError([
          `the key ${quoted} is repeated on line ${lineAt(json, token.index)}`
        ])
      }
      open.at(-1)?.add(key)
    }
    if (open.length > MAX_POLICY_DEPTH) {
      throw new PolicyError([`it is nested more than ${MAX_POLICY_DEPTH} levels deep`])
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
  return steps.join('').replace(/^\./, '') || 'the policy'
}
