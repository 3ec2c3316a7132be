import type { Document } from './document'
import { type Answers, type Questions, READER_VERSIONS, type Reading } from './reading'

/** Adds new answers to what still holds of an earlier reading. */
export function remember(
  document: Document,
  earlier: Reading | undefined,
  questions: Questions,
  answers: Answers
): Reading {
  const kept = earlier?.version === document.version ? earlier : undefined
  // Phone numbers were read for a region; faces were not.
  const readers = kept?.region === questions.region ? { ...kept?.readers } : {}
  if (kept?.readers.faces !== undefined) readers.faces = kept.readers.faces
  for (const identifier of questions.identifiers ?? []) readers[identifier] = READER_VERSIONS[identifier]
  if (questions.profiles) readers.profiles = READER_VERSIONS.profiles
  return {
    version: document.version,
    region: questions.region,
    readers,
    kind: answers.kind ?? kept?.kind,
    contains: [...(kept?.contains ?? []), ...(answers.contains ?? [])],
    identified: { ...kept?.identified, ...answers.identified },
    profiles: answers.profiles ?? kept?.profiles
  }
}
