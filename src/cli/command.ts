import { parseArgs } from 'node:util'
import { WrongCall } from './errors'

export interface Command {
  /** One word, or two. */
  name: string
  summary: string
  /** The names of its arguments. The last may be optional, in brackets: `[FILE]`. */
  operands?: string[]
  /** An option with no `value` is a flag. */
  options?: Record<string, { value?: string; required?: true; help: string }>
  run(call: Call): Promise<void>
}

export interface Call {
  /** An operand or a required option. */
  get(name: string): string
  optional(name: string): string | undefined
  has(flag: string): boolean
}

export const JSON_OPTION = { json: { help: 'Print JSON rather than a table.' } }

export function spell(name: string, value: string | undefined): string {
  return value ? `--${name} ${value}` : `--${name}`
}

export function usageOf({ name, operands = [], options = {} }: Command): string {
  const flags = Object.entries(options).map(([option, { value, required }]) =>
    required ? spell(option, value) : `[${spell(option, value)}]`
  )
  return ['swyswyk', name, ...operands, ...flags].join(' ')
}

export function parseCall(command: Command, args: string[]): Call {
  const { operands = [], options = {} } = command
  const wrong = (problem: string): WrongCall =>
    new WrongCall(`${problem}\nUsage: ${usageOf(command)}`)
  const types = Object.entries(options).map(
    ([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }] as const
  )
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true
  })

  const given = new Map<string, string>()
  const unfilled = [...operands]
  for (const token of tokens) {
    if (token.kind === 'positional') {
      const operand = unfilled.shift()?.replace(/^\[(.*)\]$/, '$1')
      if (!operand) throw wrong(`There is one argument too many: "${token.value}".`)
      if (token.value === '') throw wrong(`${operand} is empty.`)
      given.set(operand, token.value)
    } else if (token.kind === 'option') {
      const { name, rawName, value = '', inlineValue } = token
      if (!Object.hasOwn(options, name)) throw wrong(`There is no option ${rawName}.`)
      // Keeping the last of two would decide for someone other than she meant.
      if (given.has(name)) throw wrong(`${rawName} is given twice.`)
      const hasValue = value !== '' && (inlineValue === true || !value.startsWith('--'))
      if (options[name]?.value && !hasValue) throw wrong(`${rawName} needs a value.`)
      if (!options[name]?.value && inlineValue) throw wrong(`${rawName} takes no value.`)
      given.set(name, value)
    }
  }

  const missing = Object.entries(options)
    .filter(([name, { required }]) => required && !given.has(name))
    .map(([name, { value }]) => spell(name, value))
  const lacking = [...unfilled.filter(operand => !operand.startsWith('[')), ...missing]
  if (lacking.length > 0) throw wrong(`Missing: ${lacking.join(', ')}.`)
  return {
    get: name => given.get(name) ?? '',
    optional: name => given.get(name),
    has: flag => given.has(flag)
  }
}
