// These packages ship only ES modules, which jest has to transform.
const ES_MODULES = ['@noble', 'p-limit', 'yocto-queue', 'saxen']

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.{ts,tsx}'],
  testTimeout: 120_000,
  transform: {
    '\\.m?[jt]sx?$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }
    ]
  },
  transformIgnorePatterns: [`/node_modules/(?!(${ES_MODULES.join('|')})/)`, '<rootDir>/dist/']
}
