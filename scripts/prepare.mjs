// Installs and builds what is missing or out of date, so that `npm start` and `npm test` work alone.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const BUILD_INPUTS = [
  'src',
  'public',
  'scripts',
  'shims',
  'docs/screenshots',
  'docs/policy.schema.json',
  'manifest.webapp',
  'webpack.config.js',
  'package-lock.json'
]

function fingerprint(names) {
  const hash = createHash('sha256')
  const add = name => {
    const file = join(root, name)
    if (!statSync(file).isDirectory()) hash.update(name).update(readFileSync(file))
    else for (const child of readdirSync(file).sort()) add(join(name, child))
  }
  names.forEach(add)
  return hash.digest('hex')
}

function run(message, command) {
  console.error(message)
  // Standard output is kept for the program that runs next.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

function read(name) {
  return existsSync(join(root, name)) ? readFileSync(join(root, name), 'utf8') : undefined
}

function isInstalled() {
  const wanted = JSON.parse(read('package-lock.json')).packages
  const present = JSON.parse(read('node_modules/.package-lock.json') ?? '{}').packages ?? {}
  return Object.entries(wanted).every(
    ([name, { version, optional }]) =>
      !name.startsWith('node_modules/') || optional || present[name]?.version === version
  )
}

// The options of an `npm install --global` or `npm pack --dry-run` that runs this script would be inherited.
const LOCAL = '--global=false --location=project --dry-run=false --prefix=.'
if (!isInstalled())
  run('Installing dependencies…', `npm ci --include=dev --loglevel=error ${LOCAL}`)

const sources = fingerprint(BUILD_INPUTS)
const isBuilt = read('dist/.built') === sources && existsSync(join(root, 'build/manifest.webapp'))
if (!isBuilt || process.argv.includes('--force')) {
  run('Building (a minute or two the first time)…', 'node node_modules/webpack/bin/webpack.js')
  await import('./notices.mjs')
  writeFileSync(join(root, 'dist/.built'), sources)
}
