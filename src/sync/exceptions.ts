// A cycle reads only the exceptions that can apply to its documents: those that have just changed,
// and those that the index names. Every change to one is in the feed, and is indexed before the cycle commits.
import { fetchExceptions } from '../cozy/choices/read'
import type { StoredException } from '../cozy/choices/schemas'
import type { Stack } from '../cozy/stack'
import { EXCEPTED, type Posting, documentsUnder } from '../cozy/tables/postings'
import { keysOfException, keysOfPlace } from '../model/decisions'
import type { Document } from '../model/document'

/** Past this many documents, reading every exception is quicker than looking each up. */
const MANY = 8

export function postingsOfExceptions(exceptions: StoredException[]): Posting[] {
  return exceptions.flatMap(one =>
    keysOfException(one).map((key): Posting => [EXCEPTED + key, one._id])
  )
}

/** May give more than apply. */
export async function exceptionsAround(
  stack: Stack,
  documents: Document[],
  changed: StoredException[]
): Promise<StoredException[]> {
  if (documents.length > MANY) return fetchExceptions(stack)
  const keys = new Set(documents.flatMap(keysOfPlace).map(key => EXCEPTED + key))
  const known = new Set(changed.map(({ _id }) => _id))
  const indexed = (await documentsUnder(stack, keys)).filter(id => !known.has(id))
  return [...changed, ...(await fetchExceptions(stack, indexed))]
}
