// The token's reference monitor. It wraps a document's key for a subject only if its own record
// allows that, and only for public keys that the owner pinned. Nothing here comes from the Cozy.
import { base64 } from '@scure/base'
import { Acl } from '../model/acl'
import { Audience } from '../model/audience'
import { decisionsFrom, indexExceptions } from '../model/decisions'
import { entriesOf } from '../model/entries'
import { type Row, tabulate } from '../model/row'
import { type Selector, createSelector } from '../model/selection'
import type { Subject } from '../model/subject'
import { codeOf } from './key-code'
import { openLabel } from './label'
import type { Confirmed, LogEntry, SealedRecord, TokenState } from './state'
import { type Token, lockFor } from './token'

export interface Rulebook {
  audience: Audience
  select: Selector
  rowOf: (record: Pick<SealedRecord, 'document' | 'reading'>) => Row
  /** Those whom the rules let read this row's document. */
  readersOf: (row: Row) => Subject[]
}

export function rulebookOf(confirmed: Confirmed, now: number): Rulebook {
  const audience = new Audience(confirmed)
  const select = createSelector({ ...confirmed, now })
  const exceptionsOf = indexExceptions(confirmed.exceptions)
  const approvals = new Map(Object.entries(confirmed.approvals))
  return {
    audience,
    select,
    rowOf({ document, reading }) {
      const decisions = decisionsFrom(approvals.get(document.id) ?? [], exceptionsOf(document))
      // As the Cozy's side sees it: no plug-in is run on it, and nothing is derived from it.
      const known = reading?.version === document.version ? reading : undefined
      const source = {
        document: { ...document, sealed: true as const },
        reading: known ?? { version: document.version, readers: {} },
        decisions
      }
      return tabulate(source, select)
    },
    readersOf(row) {
      const acl = new Acl(entriesOf(row, audience))
      return confirmed.directory.subjects.filter(({ id }) =>
        acl.allowed(id, row.document.id, 'read')
      )
    }
  }
}

export function keysOf({ pins }: TokenState, { contactIds }: Subject): string[] {
  return pins.filter(({ contactId }) => contactIds.includes(contactId)).map(({ key }) => key)
}

/** Makes these documents' releases exactly those that are allowed now, and logs the difference. */
export async function release(
  token: Token,
  state: TokenState,
  now: number,
  records: SealedRecord[]
): Promise<void> {
  const rulebook = rulebookOf(state.confirmed, now)
  const log = (entry: Omit<LogEntry, 'at'>): number => state.log.push({ ...entry, at: now })

  for (const record of records) {
    const { path } = record.document
    const earlier = record.released
    record.released = {}

    for (const subject of rulebook.readersOf(rulebook.rowOf(record))) {
      const keys = keysOf(state, subject)
      if (keys.length === 0 || record.withheld.includes(subject.id)) continue
      const stamp = [record.keyId, ...keys].join(' ')
      let envelope =
        earlier[subject.id]?.stamp === stamp ? earlier[subject.id]?.envelope : undefined
      if (!envelope) {
        const { fileKey } = await openLabel(token, record.locked)
        envelope = base64.encode(await lockFor(keys, fileKey))
        log({ type: 'released', person: subject.name, path, codes: keys.map(codeOf) })
      }
      record.released[subject.id] = { stamp, envelope }
    }

    for (const id of Object.keys(earlier).filter(id => !(id in record.released))) {
      log({ type: 'withdrawn', person: rulebook.audience.subjects.get(id)?.name, path })
    }
  }
}
