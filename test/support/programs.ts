import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** Without that program the suite is skipped by name, except in CI, where it fails. */
export function describeWithProgram(program: string, name: string, suite: () => void): void {
  const isThere = (process.env.PATH ?? '')
    .split(delimiter)
    .some(folder => existsSync(join(folder, program)))
  const isSkipped = !isThere && !process.env.CI
  if (isSkipped) process.stderr.write(`Skipped for want of ${program}: ${name}\n`)
  const declare = isSkipped ? describe.skip : describe
  declare(name, suite)
}
