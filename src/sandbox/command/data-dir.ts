import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { UsageError } from './options'

const FILE = 'sandbox.json'

const Saved = v.object({
  format: v.literal(1),
  port: v.number(),
  owner: v.object({ name: v.string(), email: v.string(), locale: v.string() })
})
export type Saved = v.InferOutput<typeof Saved>

/** What an earlier start left in the folder. Undefined if the folder is new or empty. */
export function readSaved(dataDir: string): Saved | undefined {
  if (!existsSync(dataDir)) return undefined
  if (!statSync(dataDir).isDirectory())
    throw new UsageError(`--data ${dataDir}: this is not a folder.`)
  if (readdirSync(dataDir).length === 0) return undefined
  try {
    return v.parse(Saved, JSON.parse(readFileSync(join(dataDir, FILE), 'utf8')))
  } catch (cause) {
    throw new UsageError(
      `--data ${dataDir}: this folder holds something else than a complete sandbox of this version. Name an empty or a new one.`,
      { cause }
    )
  }
}

/** Written last, so that a first start that was cut short is never taken for a whole one. */
export function save(dataDir: string, saved: Omit<Saved, 'format'>): void {
  writeFileSync(join(dataDir, FILE), `${JSON.stringify({ format: 1, ...saved }, null, 2)}\n`)
}
