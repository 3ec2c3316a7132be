const { mkdirSync, writeFileSync } = require('node:fs')
const { join, relative } = require('node:path')

/** A webpack plug-in: lists in `folder` the packages that a bundle draws on, for their notices. */
module.exports = (folder, copied) => compiler => {
  compiler.hooks.thisCompilation.tap('BundledPackages', compilation => {
    compilation.hooks.finishModules.tap('BundledPackages', modules => {
      const files = [...modules].flatMap(one => one.nameForCondition() ?? [])
      const packages = [...files, ...copied]
        .map(file => relative(join(__dirname, '..'), file).replaceAll('\\', '/'))
        .flatMap(file => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [])
      mkdirSync(folder, { recursive: true })
      writeFileSync(join(folder, `${compiler.name}.json`), JSON.stringify([...new Set(packages)]))
    })
  })
}
