// Runs each part of bench/ or eval/ (NAME.ts, or NAME/index.ts) in a process of its own.
// `npm run bench -- faces` runs one. A part that misses a target exits with 1.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { join, parse } from 'node:path'
import { fileURLToPath } from 'node:url'

const [folder, ...wanted] = process.argv.slice(2)
const root = fileURLToPath(new URL('..', import.meta.url))
const parts = new Map(
  readdirSync(join(root, folder))
    .map(name => [
      parse(name).name,
      join(root, folder, name, name.endsWith('.ts') ? '' : 'index.ts')
    ])
    .filter(([, file]) => existsSync(file))
)

for (const name of wanted.length > 0 ? wanted : parts.keys()) {
  if (!parts.has(name)) {
    console.error(`There is no part "${name}". The parts are: ${[...parts.keys()].join(', ')}.`)
    process.exit(2)
  }
  // It says where the worker is, for the parts that read documents in their own process.
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(root, 'bench/tsconfig.json') }
  const options = { cwd: root, stdio: 'inherit', env }
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', parts.get(name)], options)
  if (status !== 0) process.exitCode = 1
}
