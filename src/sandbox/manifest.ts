import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { Rule } from './rules'

const Route = v.object({
  folder: v.string(),
  index: v.optional(v.string(), ''),
  public: v.optional(v.boolean(), false)
})

const Service = v.object({
  file: v.string(),
  trigger: v.optional(v.string()),
  debounce: v.optional(v.string())
})

const Manifest = v.object({
  slug: v.string(),
  name: v.string(),
  editor: v.optional(v.string(), ''),
  icon: v.optional(v.string(), ''),
  permissions: v.record(v.string(), Rule),
  routes: v.record(v.string(), Route),
  services: v.optional(v.record(v.string(), Service), {}),
  notifications: v.optional(
    v.record(v.string(), v.object({ stateful: v.optional(v.boolean()) })),
    {}
  )
})
export type Manifest = v.InferOutput<typeof Manifest>

export function readManifest(appDir: string): Manifest {
  const path = join(appDir, 'manifest.webapp')
  try {
    return v.parse(Manifest, JSON.parse(readFileSync(path, 'utf8')))
  } catch (cause) {
    throw new Error(`Cannot install the app from ${path}: ${(cause as Error).message}`, { cause })
  }
}
