import type { Link, Parsed, Sheet } from '../extracted'
import { MAX_CELLS, MAX_TEXT_CHARACTERS } from '../limits'
import { Unreadable } from '../unreadable'
import { rowLine } from './page'

/** Collects the cells of any kind of spreadsheet, within the limits. */
export class Workbook {
  private readonly sheets: Sheet[] = []
  private readonly links: Link[] = []
  private readonly concealed: string[] = []
  private readonly margins: string[] = []
  private rows: string[][] = []
  private cells = 0
  private characters = 0

  startSheet(name: string): void {
    this.rows = []
    this.sheets.push({ name, rows: this.rows })
  }

  set(row: number, column: number, text: string): void {
    if (!text.trim()) return
    const added = Math.max(0, row + 1 - this.rows.length)
    this.count(text, added + Math.max(1, column + 1 - (this.rows[row]?.length ?? 0)))
    while (this.rows.length <= row) this.rows.push([])
    const cells = this.rows[row] ?? []
    while (cells.length < column) cells.push('')
    cells[column] = text.trim()
  }

  conceal(text: string): void {
    if (!text) return
    this.count(text, 1)
    this.concealed.push(text)
  }

  /** Ignored unless its cell shows something. */
  link(row: number, column: number, target: string): void {
    const text = this.rows[row]?.[column]
    if (text && target) this.links.push({ target, text })
  }

  /** A page header or footer. */
  addMargin(text: string): void {
    this.count(text, 1)
    if (text.trim()) this.margins.push(text.trim())
  }

  finish(): Parsed {
    const tables = this.sheets.map(({ rows }) => rows.map(rowLine).join('\n'))
    return {
      text: [...tables, ...new Set(this.margins)].filter(Boolean).join('\n\n'),
      concealed: this.concealed.join('\n'),
      links: this.links,
      sheets: this.sheets
    }
  }

  private count(text: string, cells: number): void {
    this.cells += cells
    this.characters += text.length
    if (this.cells > MAX_CELLS || this.characters > MAX_TEXT_CHARACTERS) {
      throw new Unreadable('too-large')
    }
  }
}

/** An Excel page header without its codes for fonts, sections and page numbers. */
export function marginText(coded: string): string {
  return coded
    .replace(/&("[^"]{0,100}"|K[\da-f+-]{6}|\d{1,3}|.)/gi, (_, code: string) =>
      code === '&' ? '&' : /^[LCR]$/.test(code) ? '\n' : ''
    )
    .trim()
}
