// Records how it was run, and fails if asked to.
const { env } = process
const files = require('node:fs').readdirSync(__dirname)

fetch(`${env.COZY_URL}data/io.cozy.probe.reports/`, {
  method: 'POST',
  headers: { authorization: `Bearer ${env.COZY_CREDENTIALS}` },
  body: JSON.stringify({ env, files })
}).then(() => process.exit(env.COZY_FIELDS.includes('fail') ? 1 : 0))
