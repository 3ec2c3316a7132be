import { viewOf } from '../bytes'
import { decodeAs } from '../decode'

/** The record types of [MS-XLS] that we use. */
export const RECORD = {
  formula: 0x06,
  end: 0x0a,
  header: 0x14,
  footer: 0x15,
  dateMode: 0x22,
  password: 0x2f,
  font: 0x31,
  continuation: 0x3c,
  codePage: 0x42,
  columns: 0x7d,
  sheet: 0x85,
  shortNumbers: 0xbd,
  richLabel: 0xd6,
  style: 0xe0,
  strings: 0xfc,
  sharedLabel: 0xfd,
  drawnText: 0x1b6,
  link: 0x1b8,
  number: 0x203,
  label: 0x204,
  boolean: 0x205,
  formulaText: 0x207,
  row: 0x208,
  shortNumber: 0x27e,
  format: 0x41e,
  begin: 0x809
}

/** A text, and from where each font applies in it. */
export interface RichText {
  text: string
  runs: { start: number; font: number }[]
}

/** One record with its continuations, read from start to end. */
export class XlsRecord {
  private index = 0
  private offset = 0

  constructor(
    readonly type: number,
    private readonly parts: Uint8Array[]
  ) {}

  get isOver(): boolean {
    return this.left === 0 && this.index === this.parts.length - 1
  }

  /** In the current part. */
  get left(): number {
    return (this.parts[this.index]?.length ?? 0) - this.offset
  }

  byte(): number {
    if (this.left === 0) [this.index, this.offset] = [this.index + 1, 0]
    const value = this.parts[this.index]?.[this.offset++]
    if (value === undefined) throw new Error('A record is cut short.')
    return value
  }

  word(): number {
    return this.byte() + 0x100 * this.byte()
  }

  long(): number {
    return this.word() + 0x10000 * this.word()
  }

  skip(count: number): this {
    for (let n = 0; n < count; n++) this.byte()
    return this
  }

  /** No further than the current part. */
  bytes(count: number): Uint8Array {
    const bytes = this.parts[this.index]?.subarray(this.offset, this.offset + count)
    this.offset += bytes?.length ?? 0
    return bytes ?? new Uint8Array()
  }

  /** Excel 95's texts are in `charset`. Later ones say their width, again after each cut. */
  text(length: number, charset?: string): RichText {
    if (charset) return { text: decodeAs(this.bytes(length), charset), runs: [] }
    if (length === 0 && this.isOver) return { text: '', runs: [] }
    let flags = this.byte()
    const runCount = flags & 8 ? this.word() : 0
    const phonetic = flags & 4 ? this.long() : 0
    let text = ''
    while (text.length < length) {
      if (this.left === 0) flags = this.byte()
      else text += String.fromCharCode(flags & 1 ? this.word() : this.byte())
    }
    const runs = Array.from({ length: runCount }, () => ({ start: this.word(), font: this.word() }))
    this.skip(phonetic)
    return { text, runs }
  }
}

/** The records of the workbook or of one sheet, without those of the charts in it. */
export function* recordsFrom(stream: Uint8Array, start: number): Generator<XlsRecord> {
  const view = viewOf(stream)
  let position = start
  const nextType = (): number => view.getUint16(position, true)
  const take = (): Uint8Array => {
    const from = position + 4
    position = from + view.getUint16(position + 2, true)
    return stream.subarray(from, position)
  }
  if (nextType() !== RECORD.begin) throw new Error('A sheet is not where it should be.')
  let depth = 0
  do {
    const type = nextType()
    const parts = [take()]
    while (position + 4 <= stream.length && nextType() === RECORD.continuation) parts.push(take())
    if (type === RECORD.begin) depth++
    if (depth === 1) yield new XlsRecord(type, parts)
    if (type === RECORD.end) depth--
  } while (depth > 0)
}
