import { viewOf } from '../bytes'
import { decodeAs } from '../decode'
import type { Parsed } from '../extracted'
import { MAX_TEXT_CHARACTERS } from '../limits'
import { Unreadable } from '../unreadable'
import { DocFile } from './doc-file'
import { layered, readFonts, readSettings, readStyles, type Settings } from './doc-settings'
import { charsetOfFont } from './font-charsets'
import { Page, symbolOf, tickBox, withSymbols } from './page'
import { Fields } from './word-fields'

const [PICTURE, CELL_END, PARAGRAPH_END] = [0x01, 0x07, 0x0d]
const [FIELD_BEGIN, FIELD_SEPARATOR, FIELD_END] = [0x13, 0x14, 0x15]
const SHOWN_CONTROLS: Record<number, string> = { 9: '\t', 11: '\n', 12: '\n', 14: '\n', 30: '-' }
const UNSEEN_STORIES = [3, 4]

/** One control character, or ordinary ones that share their formatting. */
interface Run {
  control: number | undefined
  bytes: Uint8Array
  width: 1 | 2
  offset: number
  settings: Settings
  pieceSettings: Settings
}

export function readDoc(bytes: Uint8Array): Parsed {
  return new DocReader(new DocFile(bytes)).read()
}

class DocReader {
  private readonly page = new Page()
  private readonly fields = new Fields(this.page)
  private readonly styles
  private readonly fonts
  private readonly characterAt
  private readonly paragraphAt

  constructor(private readonly file: DocFile) {
    this.styles = readStyles(file)
    this.fonts = readFonts(file)
    this.characterAt = file.formatting('characters')
    this.paragraphAt = file.formatting('paragraphs')
  }

  read(): Parsed {
    let start = 0
    this.file.storyLengths.forEach((length, story) => {
      if (start + length > MAX_TEXT_CHARACTERS) throw new Unreadable('too-large')
      let paragraph: Run[] = []
      for (const run of this.runsBetween(start, start + length)) {
        paragraph.push(run)
        if (run.control !== PARAGRAPH_END && run.control !== CELL_END) continue
        this.readParagraph(paragraph, run, UNSEEN_STORIES.includes(story))
        paragraph = []
      }
      const last = paragraph.at(-1)
      if (last) this.readParagraph(paragraph, last, UNSEEN_STORIES.includes(story))
      this.page.skipLine()
      start += length
    })
    return this.page.finish()
  }

  private *runsBetween(from: number, to: number): Generator<Run> {
    const { main, isOld } = this.file
    const view = viewOf(main)
    let reached = from
    for (const piece of this.file.pieces()) {
      const { width } = piece
      const first = Math.max(reached, piece.start)
      reached = Math.max(reached, Math.min(to, piece.end))
      const codeAt = (at: number): number =>
        width === 1 ? view.getUint8(at) : view.getUint16(at, true)
      const pieceSettings = readSettings(piece.changes, isOld)
      const stop = piece.offset + (reached - piece.start) * width
      for (let offset = piece.offset + (first - piece.start) * width; offset < stop;) {
        const formatted = this.characterAt(offset)
        const control = codeAt(offset) < 0x20 ? codeAt(offset) : undefined
        const limit = control === undefined ? Math.min(stop, formatted.end) : offset
        let end = offset + width
        while (end < limit && codeAt(end) >= 0x20) end += width
        const settings = { ...readSettings(formatted.settings, isOld), ...pieceSettings }
        yield { control, bytes: main.subarray(offset, end), width, offset, settings, pieceSettings }
        offset = end
      }
    }
  }

  /** A paragraph's formatting is that of its closing mark. */
  private readParagraph(runs: Run[], mark: Run, isUnseen: boolean): void {
    const { page, file } = this
    const stored = this.paragraphAt(mark.offset).settings
    const number = (stored[0] ?? 0) + 256 * (stored[1] ?? 0)
    const style = this.styles[number] ?? {}
    let own = readSettings(stored.subarray(2), file.isOld)
    if (own.overflow !== undefined) {
      const end = own.overflow + 2 + viewOf(file.data).getUint16(own.overflow, true)
      own = readSettings(file.data.subarray(own.overflow + 2, end), false)
    }
    const {
      inTable,
      endsRow,
      endsInnerRow,
      list,
      level = 0
    } = { ...style, ...own, ...mark.pieceSettings }
    if (endsRow && mark.control === CELL_END) {
      page.endRow()
      return
    }
    if (endsInnerRow) return
    if ((inTable || mark.control === CELL_END) && !page.isInCell) page.openCell()
    for (const run of runs) {
      const base = { ...style, ...this.styles[run.settings.characterStyle ?? -1] }
      this.readRun(run, layered(base, run.settings), isUnseen)
    }
    const heading = number >= 1 && number <= 9
    page.endParagraph({ heading, ...(list ? { list: { id: String(list), level } } : {}) })
    if (mark.control === CELL_END) page.closeCell()
  }

  private readRun({ control, bytes, width }: Run, settings: Settings, isUnseen: boolean): void {
    const { deleted, struck, doubleStruck, hidden, symbol, formData } = settings
    const isRemoved = isUnseen || !!deleted || !!struck || !!doubleStruck
    const write = (text: string): void => this.fields.write(text, isRemoved || !!hidden)
    if (control === FIELD_BEGIN) this.fields.begin()
    else if (control === FIELD_SEPARATOR) this.fields.separate()
    else if (control === FIELD_END) this.fields.end()
    else if (control === PICTURE) this.page.write(this.tickBoxAt(formData), isRemoved)
    else if (control !== undefined) write(SHOWN_CONTROLS[control] ?? '')
    else if (symbol !== undefined)
      write(symbolOf(this.fonts[symbol & 0xffff]?.name ?? '', symbol >>> 16))
    else {
      const { name = '', charset = 0 } = this.fonts[settings.font ?? 0] ?? {}
      const narrow = (this.file.isOld ? charsetOfFont(charset) : undefined) ?? 'windows-1252'
      write(withSymbols(name, decodeAs(bytes, width === 2 ? 'utf-16le' : narrow)))
    }
  }

  /** A form field's state is stored where a picture would be. */
  private tickBoxAt(location: number | undefined): string {
    const data = viewOf(this.file.data)
    const at = (location ?? Infinity) + 0x44
    if (at + 16 > data.byteLength || data.getInt32(at, true) !== -1) return ''
    const bits = data.getUint16(at + 4, true)
    if ((bits & 3) !== 1) return ''
    const state = (bits >> 2) & 31
    const defaultAt = at + 14 + 2 * data.getUint16(at + 10, true)
    return tickBox((state === 25 ? data.getUint16(defaultAt, true) : state) === 1)
  }
}
