import { viewOf } from '../bytes'
import { Unreadable } from '../unreadable'
import { CompoundFile } from './compound-file'

/** The tables of [MS-DOC] that we use, by their rank in the file's header. */
const TABLES = { styles: 1, characters: 12, paragraphs: 13, fonts: 15, pieces: 33 }
const PAGE = 512
const NO_BYTES: Uint8Array = new Uint8Array()

/** A stretch of the document's text, and where it is stored. */
export interface Piece {
  start: number
  end: number
  offset: number
  /** Bytes for each character. */
  width: 1 | 2
  /** Formatting that a fast save added: a list, or one setting under its Word 95 code. */
  changes: Uint8Array | { code: number; value: number }
}

interface Formatted {
  end: number
  settings: Uint8Array
}

/** A Word 97-2003 or Word 6/95 file. The two have the same tables, with narrower fields in the older. */
export class DocFile {
  readonly main: Uint8Array
  readonly data: Uint8Array
  readonly isOld: boolean
  private readonly header: DataView
  private readonly tables: Uint8Array

  constructor(bytes: Uint8Array) {
    const file = new CompoundFile(bytes)
    this.main = file.stream('WordDocument')
    this.data = file.stream('Data')
    this.header = viewOf(this.main)
    const version = this.header.getUint16(2, true)
    const flags = this.header.getUint16(0x0a, true)
    if (flags & 0x100) throw new Unreadable('protected')
    this.isOld = version <= 105
    // The Far Eastern editions of Word 95 store text in a way of their own.
    if (version < 101 || (this.isOld && flags & 0x1000)) throw new Unreadable('unknown-format')
    this.tables = this.isOld ? this.main : file.stream(flags & 0x200 ? '1Table' : '0Table')
  }

  /** In characters: body, footnotes, headers, macros, comments, endnotes, text boxes (twice). */
  get storyLengths(): number[] {
    const first = this.isOld ? 0x34 : 0x4c
    return Array.from({ length: 8 }, (_, rank) => this.header.getUint32(first + 4 * rank, true))
  }

  table(name: keyof typeof TABLES): Uint8Array {
    const at = (this.isOld ? 0x58 : 0x9a) + 8 * TABLES[name]
    const start = this.header.getUint32(at, true)
    return this.tables.subarray(start, start + this.header.getUint32(at + 4, true))
  }

  pieces(): Piece[] {
    const table = this.table('pieces')
    if (this.isOld && table.length === 0) {
      const end = this.storyLengths.reduce((sum, length) => sum + length)
      const offset = this.header.getUint32(0x18, true)
      return [{ start: 0, end, offset, width: 1, changes: NO_BYTES }]
    }
    const view = viewOf(table)
    const lists: Uint8Array[] = []
    let at = 0
    for (; view.getUint8(at) === 1; at += 3 + view.getUint16(at + 1, true)) {
      lists.push(table.subarray(at + 3, at + 3 + view.getUint16(at + 1, true)))
    }
    const count = (view.getUint32(at + 1, true) - 4) / 12
    const pieces: Piece[] = []
    for (let rank = 0; rank < count; rank++) {
      const entry = at + 9 + 4 * count + 8 * rank
      const offset = view.getUint32(entry + 2, true)
      const changes = view.getUint16(entry + 6, true)
      const isPacked = !this.isOld && (offset & 0x40000000) !== 0
      pieces.push({
        start: view.getUint32(at + 5 + 4 * rank, true),
        end: view.getUint32(at + 9 + 4 * rank, true),
        offset: isPacked ? (offset & 0x3fffffff) >> 1 : offset,
        width: isPacked || this.isOld ? 1 : 2,
        changes:
          changes & 1
            ? (lists[changes >> 1] ?? NO_BYTES)
            : { code: (changes >> 1) & 0x7f, value: changes >> 8 }
      })
    }
    return pieces
  }

  /** Gives the settings at an offset of the main stream, and the offset at which they end. */
  formatting(of: 'characters' | 'paragraphs'): (offset: number) => Formatted {
    const runs = this.pagesOf(of).flatMap(page => this.runsOnPage(page, of))
    runs.sort((a, b) => a.end - b.end)
    return offset => {
      let [low, high] = [0, runs.length]
      while (low < high) {
        const middle = (low + high) >> 1
        if ((runs[middle]?.end ?? 0) <= offset) low = middle + 1
        else high = middle
      }
      return runs[low] ?? { end: Infinity, settings: NO_BYTES }
    }
  }

  private pagesOf(of: 'characters' | 'paragraphs'): number[] {
    const table = viewOf(this.table(of))
    const width = this.isOld ? 2 : 4
    const count = Math.floor((table.byteLength - 4) / (4 + width))
    const pages = Array.from({ length: Math.max(0, count) }, (_, rank) => {
      const at = 4 * (count + 1) + width * rank
      return this.isOld ? table.getUint16(at, true) : table.getUint32(at, true) & 0x3fffff
    })
    // Word 95 may list only the first pages; the others follow them.
    const total = this.isOld ? this.header.getUint16(of === 'characters' ? 0x18e : 0x190, true) : 0
    const first = this.header.getUint16(of === 'characters' ? 0x18a : 0x18c, true)
    while (pages.length < total) pages.push((pages.at(-1) ?? first - 1) + 1)
    return [...new Set(pages)]
  }

  private runsOnPage(number: number, of: 'characters' | 'paragraphs'): Formatted[] {
    const page = this.main.subarray(number * PAGE, (number + 1) * PAGE)
    const view = viewOf(page)
    const count = view.getUint8(PAGE - 1)
    const stride = of === 'characters' ? 1 : this.isOld ? 7 : 13
    return Array.from({ length: count }, (_, rank) => {
      const end = view.getUint32(4 * (rank + 1), true)
      let at = 2 * view.getUint8(4 * (count + 1) + stride * rank)
      if (at === 0) return { end, settings: NO_BYTES }
      let length = view.getUint8(at++)
      if (of === 'paragraphs') {
        length = this.isOld ? 2 * length : length > 0 ? 2 * length - 1 : 2 * view.getUint8(at++)
      }
      return { end, settings: page.subarray(at, at + length) }
    })
  }
}
