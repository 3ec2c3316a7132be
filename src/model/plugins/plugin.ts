// A third party's Filter or DI. The model knows it by its hash, and by what it answered.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { type Policy, type Rule, type Suspicion, listOf, partsOf } from '../policy/policy'
import type { Identification, Identifier, ReadFailure } from '../reading'

export const MAX_PLUGIN_CHARACTERS = 50_000
export const MAX_PLUGINS = 10
/** Direction marks and control characters could show her other code than would run. */
export const DECEPTIVE = /[\p{Bidi_Control}]|[^\P{Cc}\t\n\r]/u
const PLUGIN_ROLES = ['filter', 'identify'] as const
export type PluginRole = (typeof PLUGIN_ROLES)[number]

export interface Plugin {
  name: string
  /** Of `source` in UTF-8, in lower-case hexadecimal. */
  sha256: string
  source?: string
  /** Until then, all that a rule yields with it is held. */
  trusted?: boolean
}

export type PluginIdentifier = `plugin:${string}`

/** One function of one plug-in. */
export type PluginCall = `${PluginRole}:${string}`

export type PluginFailure = 'plugin-failed' | 'plugin-stopped' | 'plugin-missing' | 'plugin-sealed'
export type PluginOutcome<Value> = { value: Value } | { failure: ReadFailure | PluginFailure }

export interface PluginAnswers {
  [call: `filter:${string}`]: PluginOutcome<boolean> | undefined
  [call: `identify:${string}`]: PluginOutcome<Identification> | undefined
}

/** By hash. */
export type PluginCode = ReadonlyMap<string, string>

export function hashOf(source: string): string {
  return bytesToHex(sha256(utf8ToBytes(source)))
}

export function isPluginIdentifier(identifier: string | undefined): identifier is PluginIdentifier {
  return identifier?.startsWith('plugin:') ?? false
}

export function wayOf(identifier: Identifier | PluginIdentifier): Identifier | 'plugin' {
  return isPluginIdentifier(identifier) ? 'plugin' : identifier
}

/** The hash in a call or an identifier. */
export function hashIn(named: PluginCall | PluginIdentifier): string {
  return named.slice(named.indexOf(':') + 1)
}

/** Code that does not match its pin counts as missing. */
export function codeIn({ plugins = [] }: Policy): PluginCode {
  return new Map(
    plugins.flatMap(({ sha256: pin, source }) =>
      source !== undefined && hashOf(source) === pin ? [[pin, source] as const] : []
    )
  )
}

/** The hashes that a rule or a clause names. */
export function pluginsOf(item: Rule | Suspicion): string[] {
  const identifier = 'identify' in item ? item.identify : undefined
  return [
    ...new Set([
      ...partsOf(item.documents).flatMap(({ plugin }) => listOf(plugin)),
      ...(isPluginIdentifier(identifier) ? [hashIn(identifier)] : [])
    ])
  ]
}

export function untrustedIn(rule: Rule, { plugins = [] }: Policy): Plugin[] {
  return plugins.filter(one => !one.trusted && pluginsOf(rule).includes(one.sha256))
}

export function pluginName({ plugins = [] }: Policy, hash: string): string {
  return plugins.find(one => one.sha256 === hash)?.name ?? `${hash.slice(0, 8)}…`
}

/** Told from the text, since nothing is run before it is installed. */
export function rolesOf({ source = '' }: Plugin): PluginRole[] {
  return PLUGIN_ROLES.filter(role =>
    new RegExp(`^\ufeff?function ${role}\\s*\\(`, 'm').test(source)
  )
}

/** A plug-in sees the name, and its numbers are read for a region: its answers hold for these. */
export function outlookOf(name: string, region: string | undefined): string {
  return `${region ?? ''}/${name}`
}
