import { join } from 'node:path'
import { runSandbox } from '../sandbox/command/run'

const interrupted = new Promise(resolve => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
})

const given = process.argv.slice(2)
const args = given[0] === 'help' ? [...given.slice(1), '--help'] : given
const call =
  args[0] === 'sandbox'
    ? { name: 'swyswyk sandbox', args: args.slice(1), cwd: process.cwd() }
    : // npm moves to the project's folder, and says here where the user was.
      { name: 'npm start --', args, cwd: process.env.INIT_CWD ?? process.cwd() }

void runSandbox(join(__dirname, '../build'), {
  ...call,
  print: console.log,
  say: console.error,
  interrupted
}).then(status => process.exit(status))
