// Bundles page-entry.ts into the folder given, as the global `readers`.
const webpack = require('webpack')
const worker = require('../../../webpack.config').find(({ name }) => name === 'web-worker')

const config = {
  ...worker,
  mode: 'none',
  cache: false,
  target: 'web',
  entry: `${__dirname}/page-entry.ts`,
  output: { path: process.argv[2], filename: 'readers.js', library: 'readers' }
}
webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'))
})
