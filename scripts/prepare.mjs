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

function ensure({ stamp, inputs, needed, message, command }) {
  const stampFile = join(root, stamp)
  const wanted = fingerprint(inputs)
  if (!needed && existsSync(stampFile) && readFileSync(stampFile, 'utf8') === wanted) return
  console.error(message)
  // Standard output is kept for the program that runs next.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
  writeFileSync(stampFile, wanted)
}

ensure({
  stamp: 'node_modules/.installed',
  inputs: ['package-lock.json'],
  message: 'Installing dependencies…',
  command: 'npm ci --include=dev --loglevel=error'
})
ensure({
  stamp: 'dist/.built',
  inputs: BUILD_INPUTS,
  needed: process.argv.includes('--force') || !existsSync(join(root, 'build/manifest.webapp')),
  message: 'Building (a minute or two the first time)…',
  command: 'npx webpack'
})
