// `node scripts/pack-app.mjs [APP-FOLDER [OUT-FOLDER]]` makes the tarball that a Cozy installs, and prints its path.
import { execFileSync } from 'node:child_process'
import { readFileSync, readdirSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

const MANIFEST = 'manifest.webapp'
const REGISTRY_LIMIT = 20 * 1024 * 1024

const root = fileURLToPath(new URL('..', import.meta.url))
const [app = resolve(root, 'build'), out = resolve(root, 'dist')] = process.argv.slice(2)
const { slug, version } = JSON.parse(readFileSync(resolve(app, MANIFEST), 'utf8'))
const tarball = resolve(out, `${slug}-${version}.tar.gz`)

// The stack reads up to the manifest before it decides to fetch the rest.
const members = new Set([MANIFEST, ...readdirSync(app).sort()])
execFileSync('tar', ['-czf', tarball, '-C', app, ...members], {
  // macOS would add a hidden file for each one.
  env: { ...process.env, COPYFILE_DISABLE: '1' }
})
if (statSync(tarball).size >= REGISTRY_LIMIT)
  throw new Error(`${tarball} is over the 20 MB that Cozy's registry takes.`)
console.log(tarball)
