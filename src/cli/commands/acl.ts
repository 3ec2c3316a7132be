import { sleep } from '../../cozy/sleep'
import type { Stack } from '../../cozy/stack'
import { fetchHeader } from '../../cozy/tables/header'
import { type StoredRow, fetchRows } from '../../cozy/tables/rows'
import { type Committed, fetchCommitted } from '../../cozy/tables/terms'
import { Audience } from '../../model/audience'
import { isBehind } from '../../sync/behind'
import { type Command, JSON_OPTION } from '../command'
import { printReport } from '../report/print-report'
import { reportOf } from '../report/report'
import { connectToCozy } from '../session/connect'
import { plural, progress, say } from '../terminal'

const PATIENCE_MS = 60_000

export const acl: Command = {
  name: 'acl',
  summary: 'Prints the stored ACL, as the last pass left it.',
  options: JSON_OPTION,

  async run(call) {
    const stack = await connectToCozy()
    const { header, terms, intact, rows } = await fetchStored(stack)
    if (!intact) say('There is no stored ACL yet. Run "swyswyk sync".')
    else if (await isBehind(stack, header)) {
      say('There are changes that this does not show yet. Run "swyswyk sync".')
    }
    if (header.unread > 0) say(`Still to be read: ${plural(header.unread, 'document')}.`)
    if (header.stopped) say('Sharing is stopped: no link gives anything for now.')
    await printReport(reportOf(rows, new Audience(terms), 'cozy'), { json: call.has('json') })
  }
}

/** Rows know rules by their place in the policy, so both must come from the same cycle. */
async function fetchStored(stack: Stack): Promise<Committed & { rows: StoredRow[] }> {
  for (const endAt = performance.now() + PATIENCE_MS; performance.now() < endAt;) {
    const committed = await fetchCommitted(stack)
    if (!committed.header.writing) {
      const rows = committed.intact ? [...(await fetchRows(stack)).values()] : []
      const { rev } = await fetchHeader(stack)
      if (rev === committed.header.rev) {
        return { ...committed, rows: rows.filter(({ trashed }) => !trashed) }
      }
    }
    progress('Waiting for the pass to finish writing…')
    await sleep(300)
  }
  throw new Error('A pass is writing the ACL, or was stopped while it did. Run "swyswyk sync".')
}
