/** One table of a FlatBuffer, whose fields are known by their place in its schema. */
export class Table {
  private constructor(
    private readonly view: DataView,
    private readonly at: number
  ) {}

  static root(bytes: Uint8Array): Table {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    return new Table(view, view.getUint32(0, true))
  }

  byte(field: number): number {
    const at = this.locate(field)
    return at && this.view.getUint8(at)
  }

  int(field: number): number {
    const at = this.locate(field)
    return at && this.view.getInt32(at, true)
  }

  table(field: number): Table | undefined {
    const at = this.locate(field)
    return at ? new Table(this.view, this.follow(at)) : undefined
  }

  tables(field: number): Table[] {
    return this.words(field).map(at => new Table(this.view, this.follow(at)))
  }

  ints(field: number): number[] {
    return this.words(field).map(at => this.view.getInt32(at, true))
  }

  /** A copy, so that it is aligned for any typed array. */
  bytes(field: number): ArrayBufferLike {
    const { start, length } = this.vector(field)
    const { buffer, byteOffset } = this.view
    return buffer.slice(byteOffset + start, byteOffset + start + length)
  }

  private words(field: number): number[] {
    const { start, length } = this.vector(field)
    return Array.from({ length }, (_, index) => start + 4 * index)
  }

  private vector(field: number): { start: number; length: number } {
    const at = this.locate(field)
    if (!at) return { start: 0, length: 0 }
    return { start: this.follow(at) + 4, length: this.view.getUint32(this.follow(at), true) }
  }

  private follow(at: number): number {
    return at + this.view.getUint32(at, true)
  }

  /** 0 for a field left at its default. */
  private locate(field: number): number {
    const fields = this.at - this.view.getInt32(this.at, true)
    const slot = 4 + 2 * field
    const offset =
      slot < this.view.getUint16(fields, true) && this.view.getUint16(fields + slot, true)
    return offset ? this.at + offset : 0
  }
}
