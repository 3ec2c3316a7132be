import { type Catalog, labelOf, resolve } from '../catalog'
import { normalizeEmail } from '../matching/traits'
import { type PeopleFilter, listOf } from '../policy/policy'
import type { Subject } from '../subject'
import { caseless } from '../text'
import { type Test, anyValue, every, missing, not } from './truth'

/** Looks only at what the address book says: no document can put someone in a group. */
export function compilePeople(
  filter: PeopleFilter,
  catalog: Catalog,
  guards: boolean
): Test<Subject> {
  return every<Subject>([
    ...anyValue(listOf(filter.id), id => (subject: Subject) => subject.contactIds.includes(id)),
    ...anyValue(listOf(filter.email), email => {
      const wanted = normalizeEmail(email)
      return (subject: Subject) => subject.emails.some(own => normalizeEmail(own) === wanted)
    }),
    ...anyValue(listOf(filter.company), company => {
      const wanted = caseless(company.trim())
      return (subject: Subject) => subject.companies.some(own => caseless(own.trim()) === wanted)
    }),
    ...anyValue(listOf(filter.group), (group): Test<Subject> => {
      const found = resolve(catalog, 'group', group)
      if (found.length === 0) return () => missing('group', labelOf(group), guards)
      return subject => found.some(({ id }) => subject.groupIds.includes(id))
    }),
    ...anyValue(listOf(filter.anyOf), part => compilePeople(part, catalog, guards)),
    ...listOf(filter.not).map(part => not(compilePeople(part, catalog, true)))
  ])
}

/** What made a subject pass a filter: their group, company or address. */
export function peopleEvidence(filter: PeopleFilter, catalog: Catalog, subject: Subject): string[] {
  const passes = (part: PeopleFilter): boolean =>
    compilePeople(part, catalog, false)(subject) === true
  return [
    ...listOf(filter.group)
      .flatMap(group => resolve(catalog, 'group', group))
      .filter(({ id }) => subject.groupIds.includes(id))
      .map(({ name }) => name),
    ...listOf(filter.company).filter(company => passes({ company })),
    ...listOf(filter.email).filter(email => passes({ email })),
    ...listOf(filter.anyOf)
      .filter(passes)
      .flatMap(part => peopleEvidence(part, catalog, subject))
  ]
}
