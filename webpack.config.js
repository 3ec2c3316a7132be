const fs = require('node:fs')
const path = require('node:path')
const CopyPlugin = require('copy-webpack-plugin')
const HtmlPlugin = require('html-webpack-plugin')
const CssPlugin = require('mini-css-extract-plugin')
const TerserPlugin = require('terser-webpack-plugin')
const webpack = require('webpack')

const here = (...parts) => path.resolve(__dirname, ...parts)

const base = (name, rules = []) => ({
  name,
  mode: 'production',
  devtool: false,
  stats: 'errors-warnings',
  performance: false,
  cache: { type: 'filesystem', name, buildDependencies: { config: [__filename] } },
  resolve: { extensions: ['.ts', '.tsx', '.js', '.jsx', '.json'] },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: 'swc-loader',
        options: { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }
      },
      ...rules
    ]
  },
  optimization: { minimizer: [new TerserPlugin({ minify: TerserPlugin.swcMinify })] }
})

/** A page of the app. Its assets are served under `folder`, which is a route of the manifest. */
const page = (name, folder, plugins = []) => {
  const config = base(name, [
    { test: /\.css$/, use: [CssPlugin.loader, { loader: 'css-loader', options: { url: false } }] }
  ])
  return {
    ...config,
    entry: here('src/targets', `${name}.tsx`),
    resolve: { ...config.resolve, alias: { 'pdf-lib': false } },
    output: {
      path: here('build', folder),
      publicPath: path.posix.join('/', folder, '/'),
      filename: 'assets/[name].[contenthash:8].js',
      assetModuleFilename: 'assets/[name].[contenthash:8][ext]',
      clean: { keep: file => !file.startsWith('assets') }
    },
    plugins: [
      new HtmlPlugin({ template: here('public', `${name}.ejs`), minify: false }),
      new CssPlugin({ filename: 'assets/[name].[contenthash:8].css' }),
      new webpack.DefinePlugin({ 'process.env.LOG_LEVEL': '"error"' }),
      ...plugins
    ]
  }
}

/** A program for Node in one file, which is all that Cozy copies to run a service. */
const program = (name, file, { plugins = [], ...extra } = {}) => ({
  ...base(name),
  target: 'node20',
  entry: here('src/targets', `${name}.ts`),
  output: { path: here(path.dirname(file)), filename: path.basename(file), asyncChunks: false },
  plugins: [
    // Optional native helpers of ws and node-fetch.
    new webpack.IgnorePlugin({ resourceRegExp: /^(bufferutil|utf-8-validate|encoding)$/ }),
    ...plugins
  ],
  ...extra
})

const shebang = new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true })
const appFiles = new CopyPlugin({
  patterns: ['manifest.webapp', 'LICENSE', { from: 'public/icon.svg', to: 'public' }]
})

module.exports = [
  page('app', '', [appFiles]),
  page('public', 'public'),
  program('pass', 'build/services/pass.js'),
  program('monitor', 'build/services/monitor.js'),
  program('cli', 'dist/cli.js', { plugins: [shebang] }),
  program('sandbox', 'dist/sandbox.js', {
    externals: [/^pouchdb/],
    externalsType: 'commonjs'
  })
].filter(config => fs.existsSync(config.entry))
