const { transformSync } = require('@swc/core')
const withoutModuleUrl = require('../../scripts/codec-loader')

const OPTIONS = { jsc: { target: 'es2022' }, module: { type: 'commonjs' } }

module.exports = { process: source => transformSync(withoutModuleUrl(source), OPTIONS) }
