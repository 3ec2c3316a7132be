import type { Catalog } from './catalog'
import type { Policy } from './policy/policy'
import { namedFolders } from './policy/references'
import { type Source, profilesIn } from './row'
import { same } from './same'
import { pairSidecars, usesFaces } from './sidecar'
import type { Contact, Directory } from './subject'
import { type DocumentProfile, type PeopleChoices, buildDirectory } from './subjects/directory'
import { compareText } from './text'
import { Translator } from './translator'

/** All but the documents. */
export interface Setting {
  policy: Policy
  catalog: Catalog
  contacts: Contact[]
  people: PeopleChoices
  now: number
}

export interface Settled {
  setting: Setting
  translator: Translator
  profiles: DocumentProfile[]
}

/** No source means that the document is gone. */
export interface SourceChange {
  id: string
  source: Source | undefined
}

/**
 * Applies changes to an earlier state, whose translator is updated in place, or to none.
 * Documents can describe people, so the directory is settled after them.
 */
export function settle(
  setting: Setting,
  changes: Iterable<SourceChange>,
  earlier?: Settled
): Settled {
  const { policy, contacts, people, now } = setting
  const catalog = { ...setting.catalog, folder: namedFolders(policy, setting.catalog.folder) }
  const directoryWith = (profiles: DocumentProfile[]): Directory =>
    buildDirectory({ contacts, profiles, choices: people, region: policy.region })
  const isSameBook =
    earlier?.setting.contacts === contacts &&
    same(earlier.setting.people, people) &&
    earlier.setting.policy.region === policy.region

  const known = earlier?.profiles ?? []
  const directory = isSameBook ? earlier.translator.terms.directory : directoryWith(known)
  const translator = earlier?.translator ?? new Translator({ policy, catalog, directory, now })
  translator.setTerms({ policy, catalog, directory, now })
  for (const { id, source } of changes) {
    if (source) translator.put(source)
    else translator.remove(id)
  }

  if (usesFaces(policy)) attachSidecars(translator)

  const profiles = [...translator.rows.values()]
    .filter(({ selection }) => selection.describes)
    .flatMap(profilesIn)
    .sort((a, b) => compareText(a.documentId, b.documentId))
  if (!same(profiles, known))
    translator.setTerms({ policy, catalog, directory: directoryWith(profiles), now })
  return { setting, translator, profiles }
}

function attachSidecars(translator: Translator): void {
  const rows = [...translator.rows.values()]
  const paired = pairSidecars(rows.map(row => row.document))
  for (const row of rows) {
    const document = paired(row.document)
    if (document !== row.document) translator.put({ ...row, document })
  }
}

/** The ACL of these documents in this setting, from nothing. */
export function translateAll(setting: Setting, sources: Iterable<Source>): Settled {
  return settle(
    setting,
    [...sources].map(source => ({ id: source.document.id, source }))
  )
}
