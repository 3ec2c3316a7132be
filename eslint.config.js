const js = require('@eslint/js')
const reactHooks = require('eslint-plugin-react-hooks')
const globals = require('globals')
const tseslint = require('typescript-eslint')

// What each folder of src/ may import. Everything points toward model/.
const LAYERS = {
  model: [],
  identify: ['model'],
  cozy: ['model'],
  token: ['model'],
  monitor: ['model', 'cozy'],
  sync: ['model', 'cozy', 'identify'],
  owner: ['model', 'cozy', 'identify', 'sync'],
  sealing: ['model', 'cozy', 'identify', 'token', 'owner'],
  device: ['model', 'cozy', 'identify', 'token', 'sealing'],
  ui: ['model', 'cozy', 'identify', 'token', 'owner', 'sealing'],
  cli: ['model', 'cozy', 'identify', 'sync', 'owner', 'token', 'sealing', 'device'],
  sandbox: ['model', 'cozy', 'identify', 'sync', 'owner', 'cli']
}
const COZY_LIBRARIES = '^cozy-(client|stack-client|realtime)(/|$)'

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = [...Object.keys(LAYERS), 'targets'].filter(
    other => other !== layer && !allowed.includes(other)
  )
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`
    },
    ...(layer === 'cozy' ? [] : [{ regex: COZY_LIBRARIES, message: 'Only cozy/ talks to Cozy.' }]),
    ...(layer === 'model' ? [{ regex: '^node:', message: 'The model does no I/O.' }] : [])
  ]
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

module.exports = tseslint.config(
  { ignores: ['build/', 'dist/', 'coverage/', 'test-results/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true }
      ]
    }
  },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' }
  },
  ...layerRules,
  {
    files: ['public/plugins/*.js'],
    rules: { 'no-unused-vars': ['error', { varsIgnorePattern: '^(filter|identify)$' }] }
  },
  {
    files: ['src/model/**'],
    rules: {
      'no-restricted-globals': ['error', 'fetch', 'process', 'setTimeout', 'performance'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'The model has no clock.' },
        { object: 'Math', property: 'random' }
      ]
    }
  },
  {
    files: ['{test,eval,bench}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.jest, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] }
  }
)
