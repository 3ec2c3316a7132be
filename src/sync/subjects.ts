// Step 4: the directory, from the address book and from the documents that describe people.
import { fetchContacts } from '../cozy/contacts'
import type { Stack } from '../cozy/stack'
import type { StoredTerms } from '../cozy/tables/header'
import { type Committed, fetchProfiles } from '../cozy/tables/terms'
import { profilesIn } from '../model/row'
import { same } from '../model/same'
import { type DocumentProfile, buildDirectory } from '../model/subjects/directory'
import { compareText } from '../model/text'
import type { Changes } from './changes'
import type { Worktable } from './worktable'

export interface Subjects {
  terms: StoredTerms
  /** Only if they are not the stored ones. */
  profiles?: DocumentProfile[]
}

export async function updateSubjects(
  stack: Stack,
  { header, terms }: Committed,
  changes: Changes,
  table: Worktable
): Promise<Subjects> {
  const { policy, people } = changes.choices
  const next = { ...terms, policy, people, catalog: changes.catalog }
  const describedAnew = table
    .changed()
    .some(
      ({ before, after }) => !same(before ? profilesIn(before) : [], after ? profilesIn(after) : [])
    )
  const isCurrent =
    !describedAnew &&
    !header.writing &&
    !changes.contactsChanged &&
    policy.region === terms.policy.region &&
    same(people, terms.people)
  if (isCurrent) return { terms: next }

  const [contacts, stored] = await Promise.all([fetchContacts(stack), fetchProfiles(stack, header)])
  const inHand = new Set(table.all().map(({ id }) => id))
  const profiles = [
    ...stored.filter(({ documentId }) => !table.isComplete && !inHand.has(documentId)),
    ...table.present().flatMap(profilesIn)
  ].sort((a, b) => compareText(a.documentId, b.documentId))
  const directory = buildDirectory({ contacts, profiles, choices: people, region: policy.region })
  const describers = [...new Set(profiles.map(({ documentId }) => documentId))]
  return {
    terms: { ...next, directory, describers },
    profiles: same(profiles, stored) ? undefined : profiles
  }
}
