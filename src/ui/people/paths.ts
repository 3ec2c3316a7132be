import { paths } from '../kit/paths'

export const peoplePaths = {
  duplicates: `${paths.people}/duplicates`,
  found: `${paths.people}/found`,
  seeAs: (subjectId: string): string => `${paths.person(subjectId)}/view`,
  whyNot: (subjectId: string): string =>
    `${paths.documents}?person=${encodeURIComponent(subjectId)}`
}
