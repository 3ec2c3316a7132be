import { EMPTY_POLICY } from '../../model/policy/policy'
import { type DocumentProfile, buildDirectory } from '../../model/subjects/directory'
import { NO_PEOPLE_CHOICES } from '../choices/read'
import type { Stack } from '../stack'
import { fetchBlob } from './blobs'
import { type Header, type StoredTerms, fetchHeader } from './header'

/** The last cycle that was committed. */
export interface Committed {
  header: Header
  terms: StoredTerms
  /** False before the first cycle, or if part of the state was deleted: all is then done afresh. */
  intact: boolean
}

export async function fetchCommitted(stack: Stack): Promise<Committed> {
  for (let header = await fetchHeader(stack); ;) {
    const terms = await fetchBlob<StoredTerms>(stack, header.terms)
    if (terms) return { header, terms, intact: true }
    const latest = header.terms ? await fetchHeader(stack) : header
    if (latest.rev === header.rev) return { header, terms: emptyTerms(), intact: false }
    header = latest
  }
}

export async function fetchProfiles(stack: Stack, header: Header): Promise<DocumentProfile[]> {
  return (await fetchBlob<DocumentProfile[]>(stack, header.profiles)) ?? []
}

export function emptyTerms(): StoredTerms {
  return {
    policy: EMPTY_POLICY,
    catalog: { folder: [], album: [], group: [] },
    directory: buildDirectory({ contacts: [], profiles: [], choices: NO_PEOPLE_CHOICES }),
    people: NO_PEOPLE_CHOICES,
    describers: []
  }
}
