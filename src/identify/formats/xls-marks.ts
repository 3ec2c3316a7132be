import { decodeAs } from '../decode'
import { Unreadable } from '../unreadable'
import { viewOf } from './compound-file'

interface Range {
  start: number
  end: number
}

/** What SheetJS does not tell of a sheet: what is struck or hidden, and its page headers. */
export interface SheetMarks {
  isHidden: boolean
  hiddenRows: Set<number>
  hiddenColumns: Set<number>
  /** By "row:column", the struck parts of the cell's text, in order. */
  struckCells: Map<string, Range[]>
  margins: string[]
}

/** From where each font applies in a text. */
type FontRuns = { start: number; font: number }[]

// Record types of [MS-XLS].
const [END, HEADER, FOOTER, PASSWORD, FONT, CONTINUE] = [0x0a, 0x14, 0x15, 0x2f, 0x31, 0x3c]
const [COLUMNS, SHEET, NUMBERS, FORMAT, STRINGS, STRING_CELL] = [0x7d, 0x85, 0xbd, 0xe0, 0xfc, 0xfd]
const [ROW, BEGIN] = [0x208, 0x809]
const CELLS = new Set([STRING_CELL, 0x06, 0xd6, 0x203, 0x204, 0x205, 0x27e])

interface Globals {
  isUnicode: boolean
  struckFonts: boolean[]
  fontOfFormat: number[]
  runsOfString: FontRuns[]
}

export function readMarks(stream: Uint8Array): SheetMarks[] {
  const globals: Globals = { isUnicode: true, struckFonts: [], fontOfFormat: [], runsOfString: [] }
  const sheets: DataView[] = []
  for (const { type, data, parts } of recordsFrom(stream, 0)) {
    if (type === PASSWORD) throw new Unreadable('protected')
    else if (type === BEGIN) globals.isUnicode = data.getUint16(0, true) >= 0x600
    else if (type === SHEET) sheets.push(data)
    else if (type === FORMAT) globals.fontOfFormat.push(data.getUint16(0, true))
    else if (type === STRINGS) globals.runsOfString = runsOfStrings(parts)
    else if (type === FONT) {
      // There is no font number 4.
      if (globals.struckFonts.length === 4) globals.struckFonts.push(false)
      globals.struckFonts.push((data.getUint8(2) & 0x08) !== 0)
    }
  }
  return sheets.map(sheet => readSheet(stream, sheet, globals))
}

function readSheet(stream: Uint8Array, entry: DataView, globals: Globals): SheetMarks {
  const marks: SheetMarks = {
    isHidden: (entry.getUint8(4) & 3) !== 0,
    hiddenRows: new Set(),
    hiddenColumns: new Set(),
    struckCells: new Map(),
    margins: []
  }
  const markCell = (row: number, column: number, format: number, runs: FontRuns = []): void => {
    const all = [{ start: 0, font: globals.fontOfFormat[format] ?? 0 }, ...runs]
    const struck = all.flatMap(({ start, font }, index) =>
      globals.struckFonts[font] ? { start, end: all[index + 1]?.start ?? Infinity } : []
    )
    if (struck.length > 0) marks.struckCells.set(`${row}:${column}`, struck)
  }
  for (const { type, data, parts } of recordsFrom(stream, entry.getUint32(0, true))) {
    const word = (offset: number): number => data.getUint16(offset, true)
    if (type === ROW && word(12) & 0x20) marks.hiddenRows.add(word(0))
    else if (type === COLUMNS && word(8) & 1) {
      for (let at = word(0); at <= Math.min(word(2), 255); at++) marks.hiddenColumns.add(at)
    } else if (CELLS.has(type)) {
      const runs = type === STRING_CELL ? globals.runsOfString[data.getUint32(6, true)] : []
      markCell(word(0), word(2), word(4), runs)
    } else if (type === NUMBERS) {
      for (let n = 0; 6 * n + 12 <= data.byteLength; n++)
        markCell(word(0), word(2) + n, word(4 + 6 * n))
    } else if ((type === HEADER || type === FOOTER) && parts[0] && data.byteLength > 3) {
      const isWide = globals.isUnicode && (data.getUint8(2) & 1) === 1
      const text = parts[0].subarray(globals.isUnicode ? 3 : 1)
      marks.margins.push(decodeAs(text, isWide ? 'utf-16le' : 'windows-1252'))
    }
  }
  return marks
}

/** The records of one sheet, each with its continuations, and without those of its charts. */
function* recordsFrom(
  stream: Uint8Array,
  start: number
): Generator<{ type: number; data: DataView; parts: Uint8Array[] }> {
  const view = viewOf(stream)
  let position = start
  const take = (): Uint8Array => {
    const from = position + 4
    position = from + view.getUint16(position + 2, true)
    return stream.subarray(from, position)
  }
  let depth = 0
  do {
    const type = view.getUint16(position, true)
    const first = take()
    const parts = [first]
    while (position + 4 <= stream.length && view.getUint16(position, true) === CONTINUE) {
      parts.push(take())
    }
    if (type === BEGIN) depth++
    if (depth === 1) yield { type, data: viewOf(first), parts }
    if (type === END) depth--
  } while (depth > 0)
}

/** Walks the shared strings for their fonts alone. A string cut by a record restates its width. */
function runsOfStrings(parts: Uint8Array[]): FontRuns[] {
  let index = 0
  let offset = 8
  const isAtPartEnd = (): boolean => offset >= (parts[index]?.length ?? 0)
  const byte = (): number => {
    if (isAtPartEnd()) [index, offset] = [index + 1, 0]
    const value = parts[index]?.[offset++]
    if (value === undefined) throw new Error('The shared strings are cut short.')
    return value
  }
  const word = (): number => byte() + 256 * byte()
  const strings: FontRuns[] = []
  const count = viewOf(parts[0] ?? new Uint8Array(8)).getUint32(4, true)
  while (strings.length < count && !(isAtPartEnd() && index === parts.length - 1)) {
    const length = word()
    let flags = byte()
    const runCount = flags & 8 ? word() : 0
    const phonetic = flags & 4 ? word() + 65536 * word() : 0
    for (let n = 0; n < length; n++) {
      if (isAtPartEnd()) flags = byte()
      offset += 1 + (flags & 1)
    }
    strings.push(Array.from({ length: runCount }, () => ({ start: word(), font: word() })))
    for (let n = 0; n < phonetic; n++) byte()
  }
  return strings
}
