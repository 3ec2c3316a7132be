import { type Command, spell, usageOf } from './command'
import { table } from './layout'

export function generalHelp(commands: Command[]): string[] {
  return [
    'SWYSWYK: Share What You See with Who You Know',
    '',
    'Usage:',
    ...commands.flatMap(command => [`  ${usageOf(command)}`, `      ${command.summary}`]),
    '  swyswyk sandbox [OPTIONS]',
    '      Opens the app on a small Cozy that runs on this machine.',
    '  swyswyk [COMMAND] --help',
    '  swyswyk --version',
    '',
    'Environment:',
    ...table(
      [
        ['COZY_URL, COZY_CREDENTIALS', 'A Cozy and a token, in place of "swyswyk login".'],
        ['SWYSWYK_PASSPHRASE', "The token's passphrase or PIN."],
        ['SWYSWYK_RECOVERY_KEY', 'The recovery key that --move asks for.'],
        ['SWYSWYK_LINK_PASSWORD', 'The password of the link that "pull" or "push" is given.']
      ],
      '  '
    ),
    '',
    'Exit status: 0 done, 1 failed, 2 wrong call or invalid policy.'
  ]
}

export function helpOf(command: Command): string[] {
  const options = Object.entries(command.options ?? {}).map(([name, { value, help }]) => [
    spell(name, value),
    help
  ])
  return [
    `Usage: ${usageOf(command)}`,
    '',
    command.summary,
    ...(options.length > 0 ? ['', ...table(options, '  ')] : [])
  ]
}
