import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { EXIT, causeOf, codeOf } from '../cli/errors'
import { resolveLocalhost } from '../cli/localhost'
import { main } from '../cli/main'
import { say } from '../cli/terminal'

resolveLocalhost()

process.stdout.on('error', error => {
  // A reader such as `head` has seen all that it wants.
  if (codeOf(error) === 'EPIPE') process.exit(EXIT.done)
  say(`The result could not be written: ${causeOf(error)}.`)
  process.exit(EXIT.failed)
})
// Nobody is left to tell, and the work must not stop half done for that.
process.stderr.on('error', () => undefined)

// Calling exit here would cut what a pipe has not taken yet.
process.exitCode = EXIT.failed
const args = process.argv.slice(2)
if (args[0] === 'sandbox' || (args[0] === 'help' && args[1] === 'sandbox')) {
  // A program of its own, so that no other command loads a database.
  const program = pathToFileURL(join(__dirname, 'sandbox.js')).href
  import(/* webpackIgnore: true */ program).catch((error: unknown) => {
    say(`The sandbox could not be loaded: ${causeOf(error)}.`)
  })
} else void main(args).then(status => (process.exitCode = status))
