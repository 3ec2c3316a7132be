import type { Policy } from '../policy/policy'
import {
  DECEPTIVE,
  MAX_PLUGINS,
  MAX_PLUGIN_CHARACTERS,
  type Plugin,
  hashOf,
  rolesOf
} from './plugin'

export type PluginProblem = 'too-large' | 'not-text' | 'no-function'

/** The bytes are kept as they are, so that the pin is the file's own SHA-256. */
export function pluginOfFile(fileName: string, bytes: Uint8Array): Plugin | PluginProblem {
  if (bytes.length > MAX_PLUGIN_CHARACTERS) return 'too-large'
  let source: string
  try {
    source = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return 'not-text'
  }
  if (DECEPTIVE.test(source)) return 'not-text'
  const name = fileName.replace(/\.js$/i, '').trim() || 'plugin'
  const plugin = { name, sha256: hashOf(source), source }
  return rolesOf(plugin).length > 0 ? plugin : 'no-function'
}

/** Adds, replaces, or removes (no `next`) the one of that hash. Undefined if there is no room. */
export function withPlugin(policy: Policy, hash: string, next?: Plugin): Policy | undefined {
  const { plugins: old = [], ...rest } = policy
  const at = old.findIndex(one => one.sha256 === hash)
  const plugins = old.toSpliced(at < 0 ? old.length : at, 1, ...(next ? [next] : []))
  if (plugins.length > MAX_PLUGINS) return undefined
  return plugins.length > 0 ? { ...rest, plugins } : rest
}
