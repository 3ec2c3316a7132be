// A cycle reads only the records that its uploads can be copies of: those that have just changed,
// and those that the index names. Every change to one is in the feed, and is indexed before the cycle commits.
import type { Stack } from '../cozy/stack'
import { type Posting, WRITTEN, documentsUnder } from '../cozy/tables/postings'
import type { Document } from '../model/document'
import { unkeptIn } from '../model/writes/copies'
import type { Ledger } from '../model/writes/notice'

export function postingsOfLedgers(ledgers: [string, Ledger][]): Posting[] {
  return ledgers.flatMap(([id, ledger]) =>
    unkeptIn(ledger).map(({ version }): Posting => [WRITTEN + version, id])
  )
}

/** The ids of documents in which someone else may have written the same bytes. */
export function originalsOf(stack: Stack, uploads: Document[]): Promise<string[]> {
  return documentsUnder(stack, new Set(uploads.map(({ version }) => WRITTEN + version)))
}
