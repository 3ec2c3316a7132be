import { type DifferenceKind, runAudit } from '../../owner/audit'
import { type Command, JSON_OPTION } from '../command'
import { table } from '../layout'
import { labelOfPerson, personOf } from '../report/report'
import { connectToCozy } from '../session/connect'
import { jsonOf, plural, print, progress, say } from '../terminal'

const SENTENCES: Record<DifferenceKind, string> = {
  'permission-missing': "The link's permission, or its code, was deleted.",
  'permission-altered': "The link's permission no longer names its mailbox and nothing else.",
  'permission-doubled': 'A second link opens the same mailbox.',
  'permission-orphaned': 'A link that is not on record opens a mailbox.',
  'password-removed': "The link's password was removed.",
  'expiry-altered': "The link's expiry was changed or removed.",
  'mailbox-missing': 'The mailbox is gone, or empty.',
  'listing-extra': 'The listing shows documents that the ACL does not grant.',
  'listing-short': 'The listing lacks documents that the ACL grants.',
  'listing-altered': 'The listing was altered.',
  'trigger-missing': 'No trigger starts the monitor.',
  'trigger-doubled': 'More than one trigger starts the monitor.',
  'trigger-short': "The monitor's trigger leaves out a mailbox.",
  'trigger-altered': "The monitor's trigger was altered.",
  unpublished: 'A pass has yet to finish publishing this link.',
  interrupted: 'A pass is at work, or was stopped while it wrote. Nothing was compared.',
  'tables-missing': "The stored ACL or the links' records are gone. Nothing was compared."
}

export const audit: Command = {
  name: 'audit',
  summary: 'Compares the live permissions, listings and trigger with the ACL. Changes nothing.',
  options: JSON_OPTION,

  async run(call) {
    const found = await runAudit(await connectToCozy(), {
      onProgress: (done, total) => progress(`Checking links: ${done} of ${total}…`)
    })
    const differences = found.differences.map(({ kind, subject }) => ({
      kind,
      subject: subject && personOf(subject),
      message: SENTENCES[kind]
    }))
    const rows = differences.map(({ kind, subject, message }) => [
      subject ? labelOfPerson(subject) : '-',
      kind,
      message
    ])
    await print(call.has('json') ? [jsonOf({ ...found, differences })] : table(rows))

    if (!found.triggerChecked)
      say('The trigger was not checked: these credentials lack io.cozy.triggers. Log in again.')
    if (differences.length > 0)
      throw new Error(`${plural(differences.length, 'difference')}. Run "swyswyk sync" to mend.`)
    say(`Checked ${plural(found.links, 'link')}: no difference.`)
    if (found.behind) say('There are changes that no pass has seen yet. Run "swyswyk sync".')
  }
}
