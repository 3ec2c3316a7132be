// Prints the totals of a jest run. A suite that could not start, or a skipped test, counts as failed.
import { readFileSync } from 'node:fs'

const results = JSON.parse(readFileSync(process.argv[2], 'utf8'))
const failed = results.numFailedTests + results.numRuntimeErrorTestSuites + results.numPendingTests
console.log(`${results.numPassedTests} passed, ${failed} failed`)
process.exitCode = failed > 0 || results.numPassedTests === 0 ? 1 : 0
