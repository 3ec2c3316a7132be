import { viewOf } from '../bytes'
import { decodeAs } from '../decode'
import type { Parsed } from '../extracted'
import { CompoundFile } from './compound-file'
import { type SheetOptions, exactValue, formatNumber } from './number-format'
import { tickBox } from './page'
import { marginText, Workbook } from './workbook'
import { readBook, type XlsBook } from './xls-book'
import { RECORD, recordsFrom, type RichText, type XlsRecord } from './xls-records'

const LAST_COLUMN = 255
const URL_MONIKER = 0x79eac9e0

interface Cell {
  row: number
  column: number
  style: number
}

export function readXls(bytes: Uint8Array, { exact }: SheetOptions = {}): Parsed {
  const file = new CompoundFile(bytes)
  const stream = file.stream(file.has('Workbook') ? 'Workbook' : 'Book')
  const book = readBook(stream)
  const workbook = new Workbook()
  for (const { name, position, isHidden } of book.sheets) {
    if (!isHidden) workbook.startSheet(name)
    const sheet = new SheetReader(book, workbook, isHidden, exact ? exactValue : formatNumber)
    for (const record of recordsFrom(stream, position)) sheet.read(record)
  }
  return workbook.finish()
}

class SheetReader {
  private readonly hiddenRows = new Set<number>()
  private readonly hiddenColumns = new Set<number>()
  /** A formula's text comes in the next record. */
  private formula: Cell | undefined

  constructor(
    private readonly book: XlsBook,
    private readonly workbook: Workbook,
    private readonly isHidden: boolean,
    private readonly write: typeof formatNumber
  ) {}

  read(record: XlsRecord): void {
    const cell = (): Cell => ({ row: record.word(), column: record.word(), style: record.word() })
    const { book, workbook } = this
    switch (record.type) {
      case RECORD.row: {
        const row = record.word()
        if (record.skip(10).byte() & 0x20) this.hiddenRows.add(row)
        break
      }
      case RECORD.columns: {
        const [first, last, flags] = [record.word(), record.word(), record.skip(4).byte()]
        for (let at = first; flags & 1 && at <= Math.min(last, LAST_COLUMN); at++)
          this.hiddenColumns.add(at)
        break
      }
      case RECORD.sharedLabel:
        this.put(cell(), book.strings[record.long()] ?? '')
        break
      case RECORD.label:
      case RECORD.richLabel:
        this.put(cell(), this.labelIn(record))
        break
      case RECORD.number:
        this.put(cell(), viewOf(record.bytes(8)).getFloat64(0, true))
        break
      case RECORD.shortNumber:
        this.put(cell(), shortNumber(record.long()))
        break
      case RECORD.shortNumbers:
        for (let [row, column] = [record.word(), record.word()]; record.left >= 6; column++) {
          this.put({ row, column, style: record.word() }, shortNumber(record.long()))
        }
        break
      case RECORD.boolean: {
        const [at, value, isError] = [cell(), record.byte(), record.byte()]
        if (!isError) this.put(at, tickBox(value !== 0))
        break
      }
      case RECORD.formula: {
        this.formula = cell()
        const result = viewOf(record.bytes(8))
        if (result.getInt16(6) !== -1) this.put(this.formula, result.getFloat64(0, true))
        else if (result.getUint8(0) === 1) this.put(this.formula, tickBox(result.getUint8(2) !== 0))
        break
      }
      case RECORD.formulaText:
        if (this.formula) this.put(this.formula, this.labelIn(record))
        break
      case RECORD.link:
        if (!this.isHidden) workbook.link(record.word(), record.skip(2).word(), linkIn(record))
        break
      case RECORD.drawnText: {
        // Comments, and text boxes, which are stored alike.
        const length = record.skip(10).word()
        if (length > 0) workbook.conceal(record.skip(record.left).text(length).text)
        break
      }
      case RECORD.header:
      case RECORD.footer:
        if (this.isHidden || record.left < 3) break
        workbook.addMargin(
          marginText(record.text(book.charset ? record.byte() : record.word(), book.charset).text)
        )
    }
  }

  private labelIn(record: XlsRecord): RichText {
    const { charset } = this.book
    const { text, runs } = record.text(record.word(), charset)
    const number = (): number => (charset ? record.byte() : record.word())
    for (let count = record.type === RECORD.richLabel ? number() : 0; count > 0; count--) {
      runs.push({ start: number(), font: number() })
    }
    return { text, runs }
  }

  private put({ row, column, style }: Cell, value: RichText | string | number): void {
    const { styles, formats, struckFonts, date1904 } = this.book
    const { font = 0, format = 0 } = styles[style] ?? {}
    const plain =
      typeof value === 'number' ? this.write(value, formats.get(format) ?? format, date1904) : value
    const { text, runs } = typeof plain === 'string' ? { text: plain, runs: [] } : plain
    const isHidden = this.isHidden || this.hiddenRows.has(row) || this.hiddenColumns.has(column)
    let shown = ''
    let start = 0
    for (const [rank, run] of [{ font }, ...runs].entries()) {
      const end = Math.max(start, runs[rank]?.start ?? text.length)
      if (isHidden || struckFonts[run.font]) this.workbook.conceal(text.slice(start, end))
      else shown += text.slice(start, end)
      start = end
    }
    this.workbook.set(row, column, shown)
  }
}

/** Thirty bits of an integer or of a float, and a bit that divides it by a hundred. */
function shortNumber(bits: number): number {
  const float = new DataView(new ArrayBuffer(8))
  float.setInt32(0, bits & ~3)
  const value = bits & 2 ? bits >> 2 : float.getFloat64(0)
  return bits & 1 ? value / 100 : value
}

/** The address of a hyperlink ([MS-OSHARED]); empty for one to a file or to a cell. */
function linkIn(record: XlsRecord): string {
  const wide = (size: number): string =>
    decodeAs(record.bytes(size), 'utf-16le').split('\0')[0] ?? ''
  const flags = record.skip(22).long()
  for (const name of [0x10, 0x80]) if (flags & name) wide(2 * record.long())
  if (!(flags & 1)) return ''
  if (flags & 0x100) return wide(2 * record.long())
  return record.long() === URL_MONIKER ? wide(record.skip(12).long()) : ''
}
