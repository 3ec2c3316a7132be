import { fold } from '../../../model/matching/names'
import { PARTICLES, wordSet } from '../../../model/matching/vocabulary'
import { ROLES } from '../person-name'
import { entriesOf } from './entries'
import { type Entry, isWholeName } from './entry'
import { isAboutPresence, LEGEND } from './labels'
import type { Line } from './lines'
import { leastSure, presenceInNote } from './presence'
import { type Column, columnsImpliedBy, columnsOf } from './table-header'
import { entriesOfRow, saysIfPresent } from './tables'
import { unwrap } from './wrapping'

export interface ListBody {
  entries: Entry[]
  /** The line after its last. */
  end: number
  /** Presence is shown by a style or a sign, which the text may have lost. */
  hasLegend: boolean
}

interface Cursor extends ListBody {
  head: Line
  /** Columns of a table with no header that we know, in which a cell said "excused" or the like. */
  absences: Set<number>
  /** Names follow the label on its own line. */
  isInline: boolean
  columns?: Column[]
  /** The first line of names below the label: the others must look like it. */
  first?: Line
  /** There is an empty line between names. */
  isSpaced: boolean
  /** The person on the line above. */
  above?: Entry
  mayHaveEnded?: boolean
}

const MAX_ASIDES = 2
/** What a cell shows in place of a name: signs, a number, a spreadsheet's error. */
const PLACEHOLDER = /^(?:\P{L}+|#[A-Z/0]+[!?]?|tb[acd]|n\/a)$/iu
const IN_LISTS = wordSet(`
  and the for via from phone video zoom remote remotely online person joined arrived left late voting
  item par pour aux visio distance partir arrive arrivee parti partie ainsi que`)

/** Reads the names under the label at `start`, as far as the lines still look like its list. */
export function readList(lines: Line[], start: number, head: Line, region?: string): ListBody {
  const columns = columnsOf(head.text)
  const isInline = !columns && /\p{L}/u.test(head.value.replace(/\([^()]*\)/g, ''))
  const hasLegend = LEGEND.test(fold(isInline ? (head.title ?? '') : head.text).replace(/^\*/, ''))
  const cursor: Cursor = {
    head,
    absences: new Set(),
    isInline,
    columns,
    entries: [],
    end: start + 1,
    hasLegend,
    isSpaced: false
  }
  if (isInline) {
    const { text, end } = unwrap(lines, start, head.value)
    cursor.entries = entriesOf(text, false, region)
    cursor.end = end
  }
  for (let line = lines[cursor.end]; line; line = lines[cursor.end]) {
    if (skips(cursor, line, start)) cursor.end++
    else if (endsList(cursor, line) || !readLine(cursor, lines, line, region)) break
  }
  const { entries, end } = cursor
  return {
    entries,
    end,
    hasLegend: cursor.hasLegend || isLegendAfter(entries, lines.slice(end, end + 3))
  }
}

/** Takes in a line that has no names: a table's header, an aside, a remark under a name. */
function skips(cursor: Cursor, line: Line, start: number): boolean {
  const { first, above, entries, head } = cursor
  if (
    PLACEHOLDER.test(line.text) &&
    !line.followsBlank &&
    !cursor.isInline &&
    isAboutPresence(head.label)
  ) {
    cursor.mayHaveEnded = true
    return true
  }
  if (entries.length === 0) {
    const header = columnsOf(line.text)
    cursor.columns = header ?? cursor.columns
    if (header) return true
    const isLegend = LEGEND.test(fold(line.text))
    const isAside =
      isLegend || /^\(|\b(?:please|add your|alphabeti\w+|sign in|merci d)/.test(fold(line.text))
    cursor.hasLegend ||= isLegend
    return (
      isAside && !line.label && cursor.end - start <= MAX_ASIDES && !/^\([ xX]\)/.test(line.text)
    )
  }
  const level = line.level ?? (line.isIndented ? Infinity : -1)
  if (first?.level === undefined || level <= first.level || !above) return false
  if (isAboutPresence(line.label) && line.value !== '') return false
  if (line.text.length < 40) above.presence = leastSure(above.presence, presenceInNote(line.text))
  return true
}

function isRow({ columns }: Cursor, line: Line): boolean {
  return (
    line.text.trim().includes('\t') ||
    (columns !== undefined && line.level === undefined && !line.followsBlank)
  )
}

/** It says whether someone came, in the column for that: its name cell can hold anything. */
function isAttendanceRow({ columns }: Cursor, { text, followsBlank, label }: Line): boolean {
  const isHeading = isAboutPresence(label) || columnsOf(text) !== undefined
  return columns !== undefined && !followsBlank && !isHeading && saysIfPresent(text, columns)
}

function endsList(cursor: Cursor, line: Line): boolean {
  if (isAttendanceRow(cursor, line)) return false
  const { head, first, entries, isInline } = cursor
  const isInTable =
    cursor.columns !== undefined && line.text.includes('\t') && !line.text.includes(':')
  if (columnsOf(line.text) ?? (line.label && !isInTable)) return true
  if (line.isHeading || line.isQuoted !== head.isQuoted) return true
  if (head.label === 'officer' && entries.length > 0) return true
  // A bullet beside the label's own is the next point, not a name under it.
  const isSibling = head.level !== undefined && line.level !== undefined && line.level <= head.level
  if (isSibling && (isInline || !line.followsBlank)) return true
  const hasOwnTitle = line.title !== undefined && (line.value === '' || line.level === undefined)
  if (hasOwnTitle && !isRow(cursor, line) && !presenceInNote(line.value)) return true
  if (!first)
    return (
      isInline &&
      entries.length > 0 &&
      (line.followsBlank || (line.level !== undefined && head.level === undefined))
    )
  if ((first.level === undefined) !== (line.level === undefined)) return true
  return line.followsBlank && !cursor.isSpaced && entries.length > 1 && line.level === undefined
}

/** False if the line is not of the list. */
function readLine(cursor: Cursor, lines: Line[], line: Line, region?: string): boolean {
  const { first, above } = cursor
  const [isCells, isBullet] = [isRow(cursor, line), line.level !== undefined]
  const { text, end } = isCells
    ? { text: line.text, end: cursor.end + 1 }
    : unwrap(lines, cursor.end, line.text)
  const entries = isCells
    ? entriesOfRow(text, cursor.columns ?? columnsImpliedBy(cursor.absences, text), region)
    : entriesOf(text, isBullet || text.split(',').length < 3, region)
  const [entry, second] = entries
  // "Thanks to Ann Lee, Bo Chen" has names, but is no list.
  const isListed =
    entry !== undefined &&
    !entry.isProse &&
    (isCells ||
      (text.indexOf(entry.evidence.slice(0, 3)) < 4 && !isSentence(text, cursor, isBullet)))
  const isInSameList = first
    ? !line.followsBlank && (isBullet || isCells)
    : isBullet && !cursor.isInline
  // A name cell that opens like a bullet, a heading or a quote does not set the table's shape.
  const isOdd =
    line.isHeading ||
    line.isQuoted !== cursor.head.isQuoted ||
    (isBullet && first?.level === undefined)
  if ((!isListed || isOdd) && isAttendanceRow(cursor, line)) {
    cursor.entries.push(...entries.map(each => ({ ...each, isProse: true })))
    cursor.end = end
    return true
  }
  if (!isListed && !isInSameList) return false
  // After full names, a lone word in its own paragraph is a heading.
  if (line.followsBlank && !isBullet && isWholeName(above?.name) && !isWholeName(entry?.name))
    return false
  // "- Ann Lee, Morgan Stanley": one person to a bullet, and then most likely her firm.
  const isOneOfBullets = isBullet && (first !== undefined || lines[end]?.level === line.level)
  if (
    second &&
    !second.mark &&
    entries.length === 2 &&
    isOneOfBullets &&
    !/[;\t&]| (?:and|et) /.test(text)
  ) {
    second.isProse = true
  }

  // Bullets that open with no name, or that go on after a gap, may be another list.
  cursor.mayHaveEnded ||= first
    ? line.followsBlank && !cursor.isSpaced && cursor.entries.length > 1
    : !isListed
  // A lone name below such a table may be in either of its columns.
  cursor.mayHaveEnded ||= !isCells && cursor.absences.size > 0
  // Among full names, a bare word may be a heading that we do not know.
  cursor.mayHaveEnded ||=
    !isBullet &&
    !isCells &&
    /^\p{L}+$/u.test(text) &&
    isWholeName(above?.name) &&
    !isWholeName(text)
  for (const each of entries)
    cursor.entries.push(isListed && !cursor.mayHaveEnded ? each : { ...each, isProse: true })
  cursor.isSpaced ||= first !== undefined && line.followsBlank
  cursor.above = isListed ? entry : undefined
  cursor.first ??= line
  cursor.end = end
  return true
}

/** "Ann Lee, our treasurer, showed the accounts" opens with a name, but is of the meeting's business. */
function isSentence(text: string, { isInline }: Cursor, isBullet: boolean): boolean {
  const bare = text.replace(/\([^()]*\)|<[^<>]*>/g, ' ')
  if (!/\p{Lu}/u.test(bare) || presenceInNote(bare) !== undefined) return false
  const words = bare.match(/(?<!\S)\p{Ll}[\p{Ll}'’]{2,}(?=[\s,.;]|$)/gu) ?? []
  const free = words
    .map(fold)
    .filter(word => ![ROLES, PARTICLES, IN_LISTS].some(set => set.has(word)))
  return free.length >= (isInline ? 1 : isBullet ? 3 : 2)
}

function isLegendAfter(entries: Entry[], after: Line[]): boolean {
  const hasStars = entries.some(entry => /[*†]/.test(entry.evidence))
  return after.some(({ text, title, value }, at) => {
    const folded = fold(text)
    const isOfPresence = /absen|excus|present|attend/.test(folded) && text.length < 120
    const isNote = title === undefined || value === '' || /^\W/.test(text)
    return isOfPresence && ((hasStars && isNote) || (at === 0 && LEGEND.test(folded)))
  })
}
