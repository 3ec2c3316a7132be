import type { Row } from '../../model/row'
import { type Doc, changesSince, deletionOf, getDocs, getRange, putDocs } from '../data'
import { ROWS } from '../doctypes'
import { ownData, ownDoc } from '../format'
import type { Stack } from '../stack'

export interface StoredRow extends Row {
  rev?: string
  /** Its selection is empty. It is kept so that restoring the file costs no second reading. */
  trashed?: true
}

function rowOf(doc: Doc): StoredRow {
  return { ...(ownData(doc) as StoredRow), rev: doc._rev }
}

/** By document id; all of them if no ids are given. */
export async function fetchRows(stack: Stack, ids?: string[]): Promise<Map<string, StoredRow>> {
  const docs = await (ids ? getDocs(stack, ROWS, ids) : getRange(stack, ROWS))
  return new Map(docs.map(doc => [doc._id, rowOf(doc)]))
}

export async function rowChanges(
  stack: Stack,
  since: string
): Promise<{ cursor: string; rows: Map<string, StoredRow | undefined> }> {
  const { cursor, changes } = await changesSince(stack, ROWS, since, { docs: true })
  return { cursor, rows: new Map(changes.map(({ id, doc }) => [id, doc && rowOf(doc)])) }
}

export interface RowChange {
  id: string
  before?: StoredRow
  after?: StoredRow
}

export async function saveRows(stack: Stack, changes: RowChange[]): Promise<void> {
  const docs = changes.map(({ id, before, after }) =>
    after
      ? ownDoc(id, before?.rev, { ...after, rev: undefined })
      : deletionOf({ _id: id, _rev: before?.rev })
  )
  await putDocs(stack, ROWS, docs)
}
