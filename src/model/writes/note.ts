import type { Named } from '../catalog'
import { approvalKey } from '../decisions'
import { type Document, isBelow } from '../document'
import type { Entry } from '../entry'
import type { Source } from '../row'
import { same } from '../same'
import type { Subject } from '../subject'
import { type Shift, isDisplaced } from './mover'
import { type OwnVersion, type Write, type WriteRecord, isTheirs } from './record'

const WRITES_KEPT = 20
/** Past either limit the record forgets what the document yielded, and so holds all of it. */
const RECORD_LIMITS = { versions: 50, characters: 4_000_000 }

/** A document just before a write. */
export interface Before {
  /** Absent if it had no row, and so yielded nothing. */
  earlier?: Source
  /** Those that the policy names, where they were when that row was made. */
  folders?: Named[]
  shifts?: Shift[]
  approvals: Source['decisions']['accepted']
  granted: { subject: Subject; action: Entry['action'] }[]
}

/** The record once it has taken note of one more write, which leaves the document as `after`. */
export function noteWrite(
  record: WriteRecord | undefined,
  { earlier: row, folders = [], shifts, approvals, granted }: Before,
  write: Write,
  after?: Document
): WriteRecord {
  let { own = [], found = [] } = record ?? {}
  const place = row && after && placeLeft(row.document, after, folders, shifts)
  if (!row) own = []
  else if (record && isTheirs(record, row.document)) {
    const { kind, contains, plugins } = row.reading ?? {}
    const findings = { kind, contains, ...(plugins && { plugins }) }
    if (!found.some(other => same(other, findings))) found = [...found, findings]
    // Her moves and tags since then must not be undone by this write either.
    const last = own.at(-1)
    if (place && last) own = including(own, { ...last, place })
  } else if (!record || own.length > 0) own = including(own, versionOf(row, place))
  if (row && after && own.length > 0 && isSaveUnseen(record, row.document, write, after)) {
    const saved = { ...row.document, version: after.version, takenAt: after.takenAt }
    own = including(own, versionOf({ ...row, document: saved, reading: undefined }, place))
  }

  const isInEffect = (contactId: string, wanted: Entry['action']): boolean =>
    granted.some(
      ({ subject, action }) => action === wanted && subject.contactIds.includes(contactId)
    )
  const next: WriteRecord = {
    own,
    found: own.length > 0 ? found : [],
    lapsed: approvals.flatMap(approval =>
      approval.actions
        .filter(action => !isInEffect(approval.contactId, action))
        .map(action => approvalKey(approval, action))
    ),
    writes: latestOf([...(record?.writes ?? []), write]),
    count: (record?.count ?? 0) + 1
  }
  const fits =
    own.length + found.length <= RECORD_LIMITS.versions &&
    JSON.stringify(next).length <= RECORD_LIMITS.characters
  return fits ? next : { ...next, own: [], found: [] }
}

/** A move or a sidecar changes no content. If that differs too, she saved it since the last pass. */
function isSaveUnseen(
  record: WriteRecord | undefined,
  before: Document,
  { moved, sidecar }: Write,
  after: Document
): boolean {
  const isKnown = record?.writes.some(({ version }) => version === after.version) ?? false
  return (moved ?? sidecar) !== undefined && after.version !== before.version && !isKnown
}

/** A write to the sidecar outlasts the undoing of all the others, so it is never forgotten. */
function latestOf(writes: Write[]): Write[] {
  const toSidecar = writes.findLast(({ sidecar }) => sidecar !== undefined)
  return writes.filter((write, at) => at >= writes.length - WRITES_KEPT || write === toSidecar)
}

function including(own: OwnVersion[], version: OwnVersion): OwnVersion[] {
  return own.some(other => same(other, version)) ? own : [...own, version]
}

function versionOf({ document, reading }: Source, place: OwnVersion['place']): OwnVersion {
  const { version, modifiedAt, takenAt, sidecar } = document
  return { version, modifiedAt, takenAt, sidecar, reading, place }
}

function placeLeft(
  before: Document,
  after: Document,
  folders: Named[],
  shifts: Shift[] | undefined
): OwnVersion['place'] {
  const placeOf = ({ path, tags, albumIds }: Document): NonNullable<OwnVersion['place']> => ({
    path,
    tags,
    albumIds
  })
  if (same(placeOf(before), placeOf(after)) && !isDisplaced(after.path, shifts)) return undefined
  const wasIn = Object.fromEntries(folders.map(({ id, name }) => [id, isBelow(before.path, name)]))
  return { ...placeOf(before), wasIn }
}
