import { charsetOfCodePage } from '../decode'
import { Unreadable } from '../unreadable'
import { RECORD, recordsFrom, type RichText } from './xls-records'

/** What all the sheets of an Excel 95 or 97-2003 workbook share. */
export interface XlsBook {
  /** Only Excel 95 has one. */
  charset?: string
  date1904: boolean
  struckFonts: boolean[]
  styles: { font: number; format: number }[]
  formats: Map<number, string>
  strings: RichText[]
  sheets: { name: string; position: number; isHidden: boolean }[]
}

const EXCEL_97 = 0x600

export function readBook(stream: Uint8Array): XlsBook {
  const book: XlsBook = {
    date1904: false,
    struckFonts: [],
    styles: [],
    formats: new Map(),
    strings: [],
    sheets: []
  }
  for (const record of recordsFrom(stream, 0)) {
    switch (record.type) {
      case RECORD.password:
        throw new Unreadable('protected')
      case RECORD.begin:
        if (record.word() < EXCEL_97) book.charset = 'windows-1252'
        break
      case RECORD.codePage:
        book.charset &&= charsetOfCodePage(record.word())
        break
      case RECORD.dateMode:
        book.date1904 = record.word() === 1
        break
      case RECORD.font:
        // There is no font number 4.
        if (book.struckFonts.length === 4) book.struckFonts.push(false)
        book.struckFonts.push((record.skip(2).byte() & 0x08) !== 0)
        break
      case RECORD.style:
        book.styles.push({ font: record.word(), format: record.word() })
        break
      case RECORD.format:
        book.formats.set(
          record.word(),
          record.text(book.charset ? record.byte() : record.word(), book.charset).text
        )
        break
      case RECORD.strings:
        for (let count = record.skip(4).long(); count > 0 && !record.isOver; count--) {
          book.strings.push(record.text(record.word()))
        }
        break
      case RECORD.sheet: {
        const [position, state, kind] = [record.long(), record.byte(), record.byte()]
        const name = record.text(record.byte(), book.charset).text
        // The other kinds are charts and macros.
        if (kind === 0) book.sheets.push({ name, position, isHidden: (state & 3) !== 0 })
      }
    }
  }
  return book
}
