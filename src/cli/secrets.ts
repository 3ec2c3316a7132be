import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import { WrongCall } from './errors'

/** Empty if nobody is there to ask, or if she gives up. */
export async function askUnseen(question: string): Promise<string> {
  if (!process.stdin.isTTY) return ''
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() })
  const keyboard = createInterface({ input: process.stdin, output: unseen, terminal: true })
  process.stderr.write(`${question}: `)
  const answer = await new Promise<string>(resolve => {
    keyboard.once('line', resolve).once('close', () => resolve(''))
  })
  keyboard.close()
  process.stderr.write('\n')
  return answer
}

/** From the variable, or else from her. One that she is making up is asked for twice. */
export async function secretFrom(
  variable: string,
  what: string,
  { isNew = false } = {}
): Promise<string> {
  const given = process.env[variable] ?? ''
  const secret = given || (await askUnseen(`Type the ${what}`))
  if (!secret)
    throw new WrongCall(`The ${what} is needed. Set ${variable}, or run this in a terminal.`)
  if (isNew && !given && secret !== (await askUnseen('Type it again')))
    throw new WrongCall('The two differ. Nothing was made.')
  return secret
}
