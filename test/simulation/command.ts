// `npm run simulate`. Its options are in run.ts.
import { spawnSync } from 'node:child_process'
import { RUN_OPTIONS, withBundle } from './bundle'

void withBundle(async file => {
  const args = [file, ...process.argv.slice(2)]
  process.exitCode =
    spawnSync(process.execPath, args, { ...RUN_OPTIONS, stdio: 'inherit' }).status ?? 1
})
