// A backup's records of others' writes, less what has ceased to be true of them.
import { type StoredLedger, ledgersIn } from '../../cozy/choices/ledgers'
import { STAND_IN_PREFIX, standInSchema } from '../../cozy/choices/schemas'
import type { Doc } from '../../cozy/data'
import { parseStored } from '../../cozy/format'
import type { HistoryEvent } from '../../cozy/history'
import { same } from '../../model/same'
import type { PeopleChoices } from '../../model/subjects/directory'
import { withoutFaces } from '../recorded-faces'
import { mayConcern, ofType } from './since'

/** The events that begin a record, or add to one. */
const RECORDED = ['updated', 'deleted', 'written-elsewhere', 'copy-held'] as const

/**
 * An outdated record would grant by a version that is no longer hers. Left out, it would let
 * through what others wrote afterwards. So it comes back with no version of hers, and holds all.
 */
export function withRecordsUpdated(choices: Doc[], later: HistoryEvent[]): Doc[] {
  const isClosed = mayConcern(ofType(later, 'write-kept', 'write-undone'))
  const isRewritten = mayConcern(ofType(later, ...RECORDED))
  const isErased = ofType(later, 'faces-erased', 'all-faces-erased').length > 0
  return choices.flatMap(doc => {
    if (doc._id.startsWith(STAND_IN_PREFIX)) {
      if (isClosed(doc._id.slice(STAND_IN_PREFIX.length))) return []
      const { profiles } = parseStored(standInSchema, doc)
      return isErased ? { ...doc, profiles: profiles.map(({ faces, ...one }) => one) } : doc
    }
    const [id, ledger] = [...ledgersIn([doc])][0] ?? []
    if (id === undefined || !ledger?.record) return doc
    const record = isErased ? withoutFaces(ledger.record) : ledger.record
    const own = isClosed(id) || isRewritten(id) ? [] : record.own
    return { ...doc, kept: isClosed(id) ? undefined : ledger.kept, record: { ...record, own } }
  })
}

/** A kept change to a sidecar alone can leave this as it was, which errs towards review. */
function stageOf({ reviewed, movesSeen, record }: StoredLedger): object {
  return { reviewed, movesSeen, count: record?.count, own: record?.own.map(one => one.version) }
}

/** Whether the backup is too old to replace a record that is lost. */
export function isRecordLost(
  saved: { choices: Doc[]; people: PeopleChoices },
  present: Doc[],
  later: HistoryEvent[]
): boolean {
  const [then, now] = [ledgersIn(withRecordsUpdated(saved.choices, later)), ledgersIn(present)]
  // One that an earlier try at this restore wrote knows no more than the backup does.
  const isLost = (id: string): boolean => {
    const [before, after] = [then.get(id), now.get(id)]
    return !after || (before !== undefined && same(stageOf(before), stageOf(after)))
  }
  const isBegunSince = ofType(later, ...RECORDED).some(({ documents = [] }) =>
    documents.some(({ id }) => !then.get(id)?.record && isLost(id))
  )
  // With its stand-in left out, a vCard says nothing of anyone, which can end an ambiguity.
  const isClosed = mayConcern(ofType(later, 'write-kept', 'write-undone'))
  const { standIns = [] } = saved.people
  return isBegunSince || standIns.some(({ documentId: id }) => isClosed(id) && isLost(id))
}
