// What others wrote, document by document, until the owner has reviewed it.
import * as v from 'valibot'
import type { Profile, Reading } from '../../model/reading'
import type { Ledger } from '../../model/writes/notice'
import type { Findings } from '../../model/writes/record'
import { type Doc, getDocs, getRange, withPrefix } from '../data'
import { CHOICES } from '../doctypes'
import { parseStored } from '../format'
import type { KeptVersion } from '../kept'
import type { Stack } from '../stack'
import { LEDGER_PREFIX, STAND_IN_PREFIX, standInSchema } from './schemas'
import { updateChoices } from './write'

export interface StoredLedger extends Ledger {
  /** Where the document was at the last write, since it may be gone. */
  path: string
  kept?: KeptVersion
}

const strings = v.array(v.string())
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null

const writeSchema = v.object({
  action: v.picklist(['update', 'create', 'delete']),
  by: v.variant('type', [
    v.object({ type: v.literal('recipient'), contactId: v.string(), name: v.optional(v.string()) }),
    v.object({ type: v.literal('link') }),
    v.object({ type: v.literal('cozy'), host: v.string() })
  ]),
  at: v.number(),
  version: v.string(),
  sidecar: v.optional(v.string()),
  moved: v.optional(v.literal(true)),
  copied: v.optional(v.literal(true)),
  reverted: v.optional(v.literal(true)),
  conflict: v.optional(v.literal(true)),
  stamp: v.optional(v.string()),
  underway: v.optional(v.literal(true))
})

const ownSchema = v.object({
  version: v.string(),
  modifiedAt: v.number(),
  takenAt: v.optional(v.number()),
  sidecar: v.optional(v.object({ id: v.string(), version: v.string() })),
  reading: v.optional(v.custom<Reading>(isObject)),
  place: v.optional(
    v.object({
      path: v.string(),
      tags: strings,
      albumIds: strings,
      wasIn: v.optional(v.record(v.string(), v.boolean()))
    })
  )
})

const ledgerSchema = v.object({
  path: v.string(),
  reviewed: v.optional(v.string()),
  movesSeen: v.optional(v.number()),
  undone: v.optional(v.array(writeSchema)),
  record: v.optional(
    v.object({
      own: v.array(ownSchema),
      found: v.array(v.custom<Findings>(isObject)),
      lapsed: strings,
      writes: v.array(writeSchema),
      count: v.number()
    })
  ),
  kept: v.optional(
    v.object({ version: v.string(), size: v.number(), mime: v.string(), modifiedAt: v.number() })
  )
})

/** Past this many documents, reading every ledger is quicker than asking for each. */
const MANY = 1000

/** By document id; all of them if no ids are given. */
export async function fetchLedgers(
  stack: Stack,
  documentIds?: string[]
): Promise<Map<string, StoredLedger>> {
  const docs = await (documentIds && documentIds.length <= MANY
    ? getDocs(
        stack,
        CHOICES,
        documentIds.map(id => LEDGER_PREFIX + id)
      )
    : getRange(stack, CHOICES, withPrefix(LEDGER_PREFIX)))
  return ledgersIn(docs)
}

export function ledgersIn(docs: Doc[]): Map<string, StoredLedger> {
  return new Map(
    docs
      .filter(({ _id }) => _id.startsWith(LEDGER_PREFIX))
      .map(doc => [doc._id.slice(LEDGER_PREFIX.length), parseStored(ledgerSchema, doc)])
  )
}

export function updateLedgers(
  stack: Stack,
  documentIds: string[],
  change: (current: StoredLedger | undefined, documentId: string) => StoredLedger | undefined,
  { wake = true } = {}
): Promise<void> {
  return updateChoices<StoredLedger>(
    stack,
    ledgerSchema,
    documentIds.map(id => LEDGER_PREFIX + id),
    (current, id) => change(current, id.slice(LEDGER_PREFIX.length)),
    wake ? undefined : {}
  )
}

/** By document id. An empty list withdraws a stand-in. */
export function setStandIns(
  stack: Stack,
  profiles: Map<string, Profile[]>,
  { wake = true } = {}
): Promise<void> {
  return updateChoices<{ profiles: Profile[] }>(
    stack,
    standInSchema,
    [...profiles.keys()].map(id => STAND_IN_PREFIX + id),
    (current, id) => {
      const wanted = profiles.get(id.slice(STAND_IN_PREFIX.length)) ?? []
      return current || wanted.length > 0 ? { profiles: wanted } : undefined
    },
    wake ? undefined : {}
  )
}
