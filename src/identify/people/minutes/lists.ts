import { fold } from '../../../model/matching/names'
import { entriesOf, type Entry, isWholeName } from './entries'
import { isAboutPresence, type Label, LEGEND } from './labels'
import type { Line } from './lines'
import { leastSure, presenceInNote } from './presence'
import { columnsOf, entriesOfRow, tellsPresence } from './tables'
import { unwrap } from './wrapping'

/** The people under one label. */
export interface List {
  /** `other` is a subdivision whose title means nothing to us, such as a company's name. */
  label: Label | 'other'
  title: string
  /** The list that this one subdivides or follows on from. */
  parent?: List
  /** From its label to the line after its end. */
  start: number
  end: number
  entries: Entry[]
  hasLegend: boolean
}

/** A heading that moves on to the meeting's business. */
const BUSINESS =
  /\b(?:agenda|ordre du jour|actions?|todo|notes?|minutes|topics?|discussions?|decisions?|next|prochaine?|date|time|location|lieu|objet|subject|links?|recording|votes?|pour|contre|against|abstentions?|thanks|merci|summary|updates?|announcements?|items?|reports?|business)\b/

export function listsOf(lines: Line[], region?: string): List[] {
  const lists: List[] = []
  for (let at = 0; at < lines.length;) {
    const line = lines[at]
    const list = line && openList(line, at, lists.at(-1))
    if (!list) {
      at++
      continue
    }
    readList(list, lines, region)
    lists.push(list)
    at = list.end
  }
  return lists
}

function openList(line: Line, start: number, previous: List | undefined): List | undefined {
  const adjacent = previous?.end === start ? previous : undefined
  const base = { title: line.title ?? '', start, end: start + 1, entries: [], hasLegend: false }
  const columns = columnsOf(line.text)
  if (columns && tellsPresence(columns)) return { ...base, label: 'roster', parent: adjacent }
  if (line.label) return { ...base, label: line.label, parent: adjacent }
  const isSubdivision =
    adjacent !== undefined &&
    line.title !== undefined &&
    line.title.length < 40 &&
    !BUSINESS.test(fold(line.title)) &&
    (adjacent.label === 'other'
      ? !line.followsBlank
      : isAboutPresence(adjacent.label) && adjacent.entries.length === 0)
  return isSubdivision ? { ...base, label: 'other', parent: adjacent } : undefined
}

function readList(list: List, lines: Line[], region?: string): void {
  const head = lines[list.start]
  if (!head) return
  list.hasLegend = LEGEND.test(fold(head.title ?? ''))
  let columns = columnsOf(head.text)
  const isInline = !columns && /[\p{L}]/u.test(head.value.replace(/\([^()]*\)/g, ''))
  const add = (entries: Entry[], prefix = list.title): void => {
    for (const entry of entries) {
      list.entries.push({
        ...entry,
        evidence: prefix ? `${prefix}: ${entry.evidence}` : entry.evidence
      })
    }
  }
  if (isInline) {
    const { text, end } = unwrap(lines, list.start, head.value)
    add(entriesOf(text, false, region))
    list.end = end
  } else list.hasLegend ||= LEGEND.test(fold(head.value))

  let first: Line | undefined
  let isSpaced = false
  let parent: Entry | undefined
  for (let line = lines[list.end]; line; line = lines[list.end]) {
    const header = columnsOf(line.text)
    if (header && list.entries.length === 0) {
      columns = header
      list.end++
      continue
    }
    const isDeeper =
      first?.level !== undefined && (line.level ?? (line.isIndented ? Infinity : -1)) > first.level
    if (isDeeper && parent && !(isAboutPresence(line.label) && line.value !== '')) {
      // Under a name come remarks on that person.
      if (line.text.length < 40)
        parent.presence = leastSure(parent.presence, presenceInNote(line.text))
      list.end++
      continue
    }
    const isRow =
      line.text.trim().includes('\t') ||
      (columns !== undefined && line.level === undefined && !line.followsBlank)
    if (header ?? (line.label && !(isRow && columns && !line.text.includes(':')))) break
    if (line.isHeading || line.isQuoted !== head.isQuoted) break
    if (list.label === 'officer' && list.entries.length > 0) break
    if (
      head.level !== undefined &&
      line.level !== undefined &&
      line.level <= head.level &&
      (isInline || !/^\p{Lu}|:/u.test(head.text) || head.followsBlank === line.followsBlank)
    )
      break
    if (isInline && !first && line.followsBlank) break
    if (first && (first.level === undefined) !== (line.level === undefined)) break
    if (
      first &&
      line.followsBlank &&
      !isSpaced &&
      (list.entries.length > 1 || line.level !== undefined)
    )
      break
    if (
      line.title !== undefined &&
      !isRow &&
      (line.value === '' || line.level === undefined) &&
      !presenceInNote(line.value)
    )
      break

    const { text, end } = isRow
      ? { text: line.text, end: list.end + 1 }
      : unwrap(lines, list.end, line.text)
    const isItem = line.level !== undefined || text.split(',').length < 3
    const entries = isRow ? entriesOfRow(text, columns, region) : entriesOf(text, isItem, region)
    const isListed =
      entries.length > 0 && !entries[0]?.isProse && (isRow || opensWithName(text, entries[0]))
    if (!isListed && list.entries.length === 0 && isAside(line) && list.end - list.start < 3) {
      list.hasLegend ||= LEGEND.test(fold(line.text))
      list.end++
      continue
    }
    const isSameList =
      first !== undefined && !line.followsBlank && (line.level !== undefined || isRow)
    if (!isListed && !isSameList) break
    // After full names, a lone word on its own paragraph is a heading.
    if (
      line.followsBlank &&
      first &&
      line.level === undefined &&
      !isWholeName(entries[0]?.name) &&
      isWholeName(parent?.name)
    )
      break
    isSpaced ||= first !== undefined && line.followsBlank
    add(isListed ? entries : entries.map(entry => ({ ...entry, isProse: true })))
    parent = isListed ? list.entries.at(-entries.length) : undefined
    if (isListed || first) first ??= line
    list.end = end
  }
  const after = lines[list.end]
  if (after && after.text.length < 120 && !after.label)
    list.hasLegend ||= LEGEND.test(fold(after.text))
}

/** "Thanks to Ann Lee, Bo Chen" has names, but is no list. */
function opensWithName(text: string, entry: Entry | undefined): boolean {
  return (
    entry !== undefined && text.replace(/^\d+\.?\s+/, '').indexOf(entry.evidence.slice(0, 3)) < 4
  )
}

/** A line between a heading and its list: "(please add yourself)", "Bold means present". */
function isAside({ text }: Line): boolean {
  return /^[(_*]|\b(?:please|add your|sign in|merci d)/.test(fold(text)) || LEGEND.test(fold(text))
}
