// npm's `prepare` hook. It builds when the package is packed or installed elsewhere, as from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)))
const { env } = process
const isRoot = path => path !== undefined && existsSync(path) && realpathSync(path) === root
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global'

/**
 * For a global install from git, npm prepares its temporary clone with --global still on. That
 * links the clone into the prefix, and the package would be unpacked through the link and lost.
 * It also wipes any dependency unpacked by then, which is why package.json bundles them.
 */
function unlinkClone() {
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules'
  const place = join(env.npm_config_global_prefix ?? '', modules, env.npm_package_name)
  if (!isRoot(place) || !lstatSync(place).isSymbolicLink()) return
  unlinkSync(place)
  mkdirSync(place)
}

/** npm is installing this folder's own dependencies. `npm start` and `npm test` build when they need to. */
const isOwnInstall =
  isRoot(env.npm_config_local_prefix) &&
  ['ci', 'install'].includes(env.npm_command) &&
  (!isGlobal || env._PACOTE_NO_PREPARE_ !== undefined)

if (!isOwnInstall) {
  if (isGlobal && /[\\/]git-clone\w+$/.test(root)) unlinkClone()
  await import('./prepare.mjs')
}
