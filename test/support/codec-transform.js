// The picture codecs assign to `import.meta.url`, which has no counterpart in CommonJS.
const { transformSync } = require('@swc/core')

module.exports = {
  process: source =>
    transformSync(`let moduleUrl = 'file:///';${source.replaceAll('import.meta.url', 'moduleUrl')}`, {
      jsc: { target: 'es2022' },
      module: { type: 'commonjs' }
    })
}
