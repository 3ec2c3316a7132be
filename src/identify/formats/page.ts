import type { Link, Parsed } from '../extracted'
import { MAX_NESTING, MAX_TEXT_CHARACTERS } from '../limits'
import { Unreadable } from '../unreadable'

export interface ParagraphStyle {
  heading?: boolean
  /** `id` tells one list from the next. The outermost level is 0. */
  list?: { id: string; level: number }
}

/** The body of the document, or of a table's cell. */
interface Frame {
  lines: string[]
  /** The finished cells of the row under way. */
  cells: string[][]
}

const MAX_SPAN = 64

/** Lays text out as `Extracted.text` describes, so that every format gives the same lines. */
export class Page {
  private readonly parents: Frame[] = []
  private frame: Frame = { lines: [], cells: [] }
  private pending = ''
  private concealed = ''
  private wasConcealed = false
  private size = 0
  private outerList: string | undefined
  private readonly links: Link[] = []
  private readonly openLinks: Link[] = []

  get isInCell(): boolean {
    return this.parents.length > 0
  }

  get hasPendingText(): boolean {
    return /\S/.test(this.pending)
  }

  write(text: string, isConcealed = false): void {
    if (!text) return
    this.size += text.length
    if (this.size > MAX_TEXT_CHARACTERS) throw new Unreadable('too-large')
    if (isConcealed) this.concealed += this.wasConcealed ? text : `\n${text}`
    else {
      this.pending += text
      const link = this.openLinks.at(-1)
      if (link) link.text += text
    }
    this.wasConcealed = isConcealed
  }

  /** A link counts only if some of its words are shown. */
  openLink(target: string): void {
    this.openLinks.push({ target: target.trim(), text: '' })
  }

  closeLink(): void {
    const link = this.openLinks.pop()
    if (link?.target && link.text.trim()) this.links.push({ ...link, text: link.text.trim() })
  }

  endParagraph({ heading, list }: ParagraphStyle = {}): void {
    const text = this.pending.trimEnd()
    this.pending = ''
    if (this.wasConcealed) this.concealed += '\n'
    if (heading && text) this.skipLine()
    if (list && !heading && text) {
      if (list.level === 0 && this.outerList !== undefined && this.outerList !== list.id) {
        this.skipLine()
      }
      if (list.level === 0) this.outerList = list.id
      const indent = '  '.repeat(Math.max(0, Math.min(list.level, 9)))
      this.frame.lines.push(this.isInCell ? text : `${indent}- ${text.trimStart()}`)
    } else if (text) {
      this.outerList = undefined
      this.frame.lines.push(text)
    } else if (!list && !this.wasConcealed) this.skipLine()
    this.wasConcealed = false
  }

  skipLine(): void {
    if (this.frame.lines.at(-1)) this.frame.lines.push('')
  }

  openCell(): void {
    if (this.parents.length >= MAX_NESTING) throw new Unreadable('too-large')
    this.parents.push(this.frame)
    this.frame = { lines: [], cells: [] }
  }

  closeCell(span = 1): void {
    if (this.hasPendingText) this.endParagraph()
    const lines = this.frame.lines
    this.frame = this.parents.pop() ?? this.frame
    if (lines === this.frame.lines) return
    this.frame.cells.push(lines)
    for (let extra = 1; extra < Math.min(span, MAX_SPAN); extra++) this.frame.cells.push([])
  }

  endRow(): void {
    const { cells, lines } = this.frame
    this.frame.cells = []
    // A row of one cell is a frame around ordinary paragraphs.
    if (cells.length === 1) for (const line of cells[0] ?? []) lines.push(line)
    else {
      const line = rowLine(cells.map(cell => cell.join('\n')))
      if (line) lines.push(line)
    }
  }

  finish(): Parsed {
    while (this.isInCell) this.closeCell()
    this.endRow()
    this.endParagraph()
    while (this.openLinks.length > 0) this.closeLink()
    return { text: this.frame.lines.join('\n'), concealed: this.concealed, links: this.links }
  }
}

/** A table's row on one line. */
export function rowLine(cells: string[]): string {
  return cells
    .map(cell =>
      cell
        .split('\n')
        .map(line => line.replaceAll('\t', ' ').trim())
        .filter(Boolean)
        .join('; ')
    )
    .join('\t')
    .trimEnd()
}

export function tickBox(isTicked: boolean): string {
  return isTicked ? '☒' : '☐'
}

const WINGDINGS: Record<number, string> = {
  0x6f: '☐',
  0x70: '☐',
  0x71: '☐',
  0x72: '☐',
  0xa8: '☐',
  0x78: '☒',
  0xfd: '☒',
  0xfe: '☒',
  0xfc: '✓',
  0xfb: '✗'
}
const WINGDINGS_2: Record<number, string> = {
  0xa3: '☐',
  0x2a: '☐',
  0x52: '☒',
  0x53: '☒',
  0x54: '☒',
  0x50: '✓',
  0x4f: '✗'
}

/** The tick box that a character of a picture font draws, or else a bullet. */
export function symbolOf(font: string, code: number): string {
  if (!/wingdings/i.test(font) || /3/.test(font)) return '•'
  return (/2/.test(font) ? WINGDINGS_2 : WINGDINGS)[code & 0xff] ?? '•'
}

/** Text in a picture font is not the letters that it is stored as. */
export function withSymbols(font: string, text: string): string {
  if (!/wingdings|webdings/i.test(font)) return text
  return text.replace(/[!-\xff\uf021-\uf0ff]/g, mark => symbolOf(font, mark.charCodeAt(0)))
}
