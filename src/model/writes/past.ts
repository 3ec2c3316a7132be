// The owner's earlier versions, put through today's filters. So a rule that she removes, a file
// that she moves and a date that rolls take access away, exactly as if nobody had written.
import type { Document } from '../document'
import type { Reading } from '../reading'
import type { Row, Source } from '../row'
import { same } from '../same'
import type { Selection, Selector } from '../selection'
import { type Findings, type OwnVersion, type WriteRecord, isTheirs } from './record'

/** One way in which the document must yield an entry, for that entry to be the owner's doing. */
export interface Past {
  /** The place of its reading in the record's `own`. */
  own: number
  selection: Selection
}

/** Completes the row of a document that someone else has written. */
export function withPast(source: Source, written: WriteRecord, select: Selector): Row {
  const { document, reading } = source
  const theirs = isTheirs(written, document)
  // Clauses bear on the present content even if no rule selects it any more.
  const selection: Selection = { ...select(document, reading, theirs), describes: undefined }
  const past: Past[] = []
  const add = (own: number, found: Selection): void => {
    const one = { own, selection: { rules: found.rules, clauses: found.clauses, skipped: [] } }
    if (!past.some(other => same(other, one))) past.push(one)
    if (found.until !== undefined)
      selection.until = Math.min(selection.until ?? found.until, found.until)
  }

  for (const [index, own] of written.own.entries()) {
    const { reading: ownReading, place, ...content } = own
    const earlier: Document = {
      ...document,
      ...content,
      takenAt: own.takenAt,
      sidecar: own.sidecar
    }
    add(index, select(earlier, ownReading))
    // The folders of the old place may have been renamed before or after it was recorded.
    if (place) add(index, select({ ...earlier, ...place, wasIn: undefined }, ownReading))
    if (place) add(index, select({ ...earlier, wasIn: {}, ...place }, ownReading))
    for (const findings of written.found) {
      const known = orElse(findings, ownReading)
      const exact = select(earlier, readingOf(own, known), true)
      add(index, narrowed(select(earlier, withAdded(own, known)), exact))
    }
    if (theirs) {
      const added = select(earlier, withAdded(own, reading ?? {}))
      add(index, narrowed(added, selection))
      ask(selection, reading, added.questions?.contains)
    }
  }
  return { ...source, selection, written, past }
}

/** Someone else's version is shared only if it can be viewed, and under its own clauses. */
function narrowed(added: Selection, { kind, clauses }: Selection): Selection {
  return { ...added, rules: kind && kind !== 'unviewable' ? added.rules : [], clauses }
}

function readingOf({ version, reading }: OwnVersion, findings: Findings): Reading {
  return { readers: {}, ...reading, version, ...findings }
}

/** A word that they add can stop a rule, through a `not`. One that they remove stops nothing. */
function withAdded(own: OwnVersion, { contains = [] }: Findings): Reading {
  return readingOf(own, {
    contains: (own.reading?.contains ?? []).flatMap(answer => {
      if ('value' in answer.found && answer.found.value) return answer
      const theirs = contains.find(({ phrase }) => phrase === answer.phrase)
      const isAbsent = theirs && 'value' in theirs.found && !theirs.found.value
      return isAbsent ? answer : (theirs ?? [])
    })
  })
}

/** A version that is gone can be asked nothing more. */
function orElse({ kind, contains = [], plugins }: Findings, own: Findings = {}): Findings {
  return {
    kind: kind ?? own.kind,
    contains: [...contains, ...(own.contains ?? [])],
    plugins: { ...own.plugins, ...plugins }
  }
}

function ask(selection: Selection, reading: Reading | undefined, phrases: string[] = []): void {
  const open = phrases.filter(one => !reading?.contains?.some(({ phrase }) => phrase === one))
  if (open.length === 0) return
  const contains = [...new Set([...(selection.questions?.contains ?? []), ...open])]
  selection.questions = { ...selection.questions, contains }
}

/** The row as it is under one of its pasts. */
export function rowIn({ document, decisions, written }: Row, { own, selection }: Past): Row {
  return { document, decisions, reading: written?.own[own]?.reading, selection }
}
