/** The screens that others link to. */
export const paths = {
  home: '/',
  rules: '/rules',
  newRule: '/rules/new',
  rule: (index: number): string => `/rules/${index}`,
  suspicions: '/safeguards',
  newSuspicion: '/safeguards/new',
  suspicion: (index: number): string => `/safeguards/${index}`,
  templates: '/templates',
  useTemplate: '/templates/use',
  plugins: '/plugins',
  review: '/review',
  changes: '/changes',
  changesTo: (id: string): string => `/changes?document=${encodeURIComponent(id)}`,
  people: '/people',
  person: (subjectId: string): string => `/people/${encodeURIComponent(subjectId)}`,
  documents: '/documents',
  document: (documentId: string): string => `/documents/${encodeURIComponent(documentId)}`,
  sealed: '/sealed',
  exceptions: '/exceptions',
  upkeep: '/upkeep',
  history: '/history'
}
