import type { Decisions } from './decisions'
import type { Made } from './derived/made'
import type { Document } from './document'
import { portraitsIn } from './matching/faces-portraits'
import { type PluginIdentifier, hashIn, isPluginIdentifier } from './plugins/plugin'
import type { Identification, Identifier, Profile, Reading } from './reading'
import type { Selection, Selector } from './selection'
import { isSidecar } from './sidecar'
import type { DocumentProfile } from './subjects/directory'
import { type Past, withPast } from './writes/past'
import type { WriteRecord } from './writes/record'

/** All that one document brings to the ACL. */
export interface Source {
  document: Document
  reading?: Reading
  decisions: Decisions
  /** Set from a write by someone else until the owner has reviewed it. */
  written?: WriteRecord
}

/** The stored form of the ACL: one row for a document, however many people get it. */
export interface Row extends Source {
  selection: Selection
  /** Comes with `written`. */
  past?: Past[]
  /** The files derived from it. Only the pass's stored rows have them. */
  made?: Made[]
}

export function tabulate({ document, reading, decisions, written }: Source, select: Selector): Row {
  const current = reading?.version === document.version ? reading : undefined
  if (written) return withPast({ document, reading: current, decisions }, written, select)
  return { document, reading: current, decisions, selection: select(document, current) }
}

/** A reading is kept while no rule needs it, so that pausing a rule costs no second download. */
export function isWorthKeeping({ document, reading, selection, written }: Row): boolean {
  // A photo finds its sidecar among the rows, and the token's word finds its document there.
  if (isSidecar(document) || document.sealed || written) return true
  const { rules, skipped, questions, until } = selection
  return rules.length > 0 || skipped.length > 0 || (reading ?? questions ?? until) !== undefined
}

export function identificationIn(
  row: Row,
  identifier: Identifier | PluginIdentifier
): Identification | undefined {
  const outcome = isPluginIdentifier(identifier)
    ? row.reading?.plugins?.[`identify:${hashIn(identifier)}`]
    : row.reading?.identified?.[identifier]
  return outcome && 'value' in outcome ? outcome.value : undefined
}

export function profilesIn(row: Row): DocumentProfile[] {
  return describedIn(row).map(profile => ({ documentId: row.document.id, profile }))
}

function describedIn(row: Row): Profile[] {
  if (row.selection.describes === 'portraits') {
    return portraitsIn(identificationIn(row, 'faces') ?? { sightings: [] })
  }
  const outcome = row.selection.describes && row.reading?.profiles
  if (!outcome || 'failure' in outcome) return []
  return outcome.value.map((profile, index) => {
    const face = row.reading?.portraits?.[index]
    return face ? { ...profile, faces: [face] } : profile
  })
}
