import { join } from 'node:path'
import { runSandbox } from '../sandbox/command/run'

const interrupted = new Promise(resolve => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
})

void runSandbox(join(__dirname, '../build'), {
  args: process.argv.slice(2),
  // npm moves to the project's folder, and says here where the user was.
  cwd: process.env.INIT_CWD ?? process.cwd(),
  print: console.log,
  say: console.error,
  interrupted
}).then(status => process.exit(status))
