// A backup of one Cozy, restored there or on another.
import { type Backup, parseBackup } from '../../src/cozy/backup/file'
import { updatePolicy } from '../../src/cozy/choices/write'
import { makeBackup, prepareRestore, restoreBackup } from '../../src/owner/backup/backup'
import type { InProcess } from '../support/in-process'

export const backupOf = async ({ stack }: InProcess) => parseBackup(await makeBackup(stack))

export async function restoreOn({ stack }: InProcess, backup: Backup) {
  const plan = await prepareRestore(stack, backup)
  await restoreBackup(stack, plan)
  return plan
}

export const resumeRules = ({ stack }: InProcess) =>
  updatePolicy(stack, all => ({ ...all, rules: all.rules.map(({ paused, ...rule }) => rule) }))
