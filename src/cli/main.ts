import project from '../../package.json'
import { type Command, parseCall } from './command'
import { acl } from './commands/acl'
import { audit } from './commands/audit'
import { backup, restore } from './commands/backup'
import { accept, reject } from './commands/decide'
import { links } from './commands/links'
import { login, logout } from './commands/login'
import { policyExport, policyImport } from './commands/policy'
import { preview } from './commands/preview'
import { pull } from './commands/pull'
import { push } from './commands/push'
import { seal } from './commands/seal'
import { rebuild, sync } from './commands/sync'
import { tokenInit, tokenServe } from './commands/token'
import { EXIT, WrongCall, exitStatusOf, explain } from './errors'
import { generalHelp, helpOf } from './help'
import { endProgress, print, say } from './terminal'

const COMMANDS: Command[] = [
  preview,
  login,
  logout,
  policyImport,
  policyExport,
  sync,
  acl,
  accept,
  reject,
  links,
  audit,
  backup,
  restore,
  rebuild,
  tokenInit,
  tokenServe,
  seal,
  pull,
  push
]

/** Runs the `swyswyk` command, and gives its exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    await dispatch(args[0] === 'help' ? [...args.slice(1), '--help'] : args)
    endProgress()
    return EXIT.done
  } catch (error) {
    say(...explain(error))
    return exitStatusOf(error)
  }
}

async function dispatch(args: string[]): Promise<void> {
  const [first] = args
  if (first === undefined) throw new WrongCall(generalHelp(COMMANDS).join('\n'))
  if (first === '--version') return print([project.version])

  const command = COMMANDS.find(({ name }) =>
    name.split(' ').every((word, at) => word === args[at])
  )
  const family = COMMANDS.filter(({ name }) => name.startsWith(`${first} `))
  const wantsHelp = args.includes('--help') || args.includes('-h')
  if (wantsHelp && command) return print(helpOf(command))
  if (wantsHelp && (first.startsWith('-') || family.length > 0)) return print(generalHelp(COMMANDS))
  if (command) return command.run(parseCall(command, args.slice(command.name.split(' ').length)))

  throw new WrongCall(
    family.length > 0
      ? `Which one: ${family.map(({ name }) => `"swyswyk ${name}"`).join(' or ')}?`
      : `There is no command "${first}". "swyswyk --help" lists them.`
  )
}
