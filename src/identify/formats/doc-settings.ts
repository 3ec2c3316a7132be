import { viewOf } from '../bytes'
import { decodeAs } from '../decode'
import type { DocFile, Piece } from './doc-file'

type Name =
  | 'deleted'
  | 'struck'
  | 'doubleStruck'
  | 'hidden'
  | 'characterStyle'
  | 'font'
  | 'symbol'
  | 'formData'
  | 'inTable'
  | 'endsRow'
  | 'endsInnerRow'
  | 'list'
  | 'level'
  | 'overflow'

/** The few of Word's formatting instructions that change what the text says. */
export type Settings = Partial<Record<Name, number>>

const NAMES: Record<number, Name> = {
  0x0800: 'deleted',
  0x0837: 'struck',
  0x2a53: 'doubleStruck',
  0x083c: 'hidden',
  0x4a30: 'characterStyle',
  0x4a4f: 'font',
  0x6a09: 'symbol',
  0x6a03: 'formData',
  0x2416: 'inTable',
  0x2417: 'endsRow',
  0x244c: 'endsInnerRow',
  0x460b: 'list',
  0x260a: 'level',
  0x6646: 'overflow'
}
const OLD_NAMES: Record<number, Name> = {
  13: 'list',
  24: 'inTable',
  25: 'endsRow',
  65: 'deleted',
  80: 'characterStyle',
  87: 'struck',
  92: 'hidden',
  93: 'font',
  115: 'doubleStruck'
}
const COUNTED = -1
/** Word 95's codes do not tell the size of their operand. They come sorted, and ours come early. */
const OLD_SIZES = new Map<number, number>(
  (
    [
      [0, [0, 83]],
      [1, [4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 24, 25, 65, 66, 67, 71, 75]],
      [1, [85, 86, 87, 88, 89, 90, 91, 92, 94, 98, 100, 102, 104, 117, 118]],
      [2, [2, 16, 17, 18, 19, 21, 22, 69, 72, 80, 93, 96, 97, 99, 101, 107, 109, 110]],
      [3, [73, 95]],
      [4, [20, 70]],
      [COUNTED, [3, 12, 15, 23, 68, 74, 81, 82, 103, 105, 106, 108]]
    ] satisfies [number, number[]][]
  ).flatMap(([size, codes]) => codes.map((code): [number, number] => [code, size]))
)
const SIZES = [1, 1, 2, 4, 2, 2, COUNTED, 3]
const TABLE_DEFINITION = 0xd608
const MAX_INHERITANCE = 20

export function readSettings(source: Piece['changes'], isOld: boolean): Settings {
  const settings: Settings = {}
  if ('code' in source) {
    const name = OLD_NAMES[source.code]
    return name ? { [name]: source.value } : settings
  }
  const number = (at: number, size: number): number =>
    source.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0)
  const codeSize = isOld ? 1 : 2
  for (let at = 0; at + codeSize < source.length;) {
    const code = number(at, codeSize)
    at += codeSize
    let size = isOld ? OLD_SIZES.get(code) : SIZES[code >> 13]
    if (size === undefined) break
    if (size === COUNTED) size = 1 + number(at, code === TABLE_DEFINITION ? 2 : 1)
    const name = (isOld ? OLD_NAMES : NAMES)[code]
    if (name) settings[name] = number(at, size)
    at += size
  }
  return settings
}

/** Word writes a switch as 0, 1, "as the style" (0x80) or "unlike the style" (0x81). */
export function layered(base: Settings, over: Settings): Settings {
  const result = { ...base, ...over }
  for (const name of ['deleted', 'struck', 'hidden'] as const) {
    const value = over[name] ?? 0
    if (value >= 0x80) result[name] = (base[name] ?? 0) ^ (value & 1)
  }
  return result
}

/** By number, what each style sets, with what it inherits. */
export function readStyles(file: DocFile): Settings[] {
  const table = file.table('styles')
  if (table.length === 0) return []
  const view = viewOf(table)
  const word = (at: number): number => view.getUint16(at, true)
  const styles: { parent: number; own: Settings }[] = []
  for (
    let at = 2 + word(0);
    styles.length < word(2) && at + 2 <= table.length;
    at += 2 + word(at)
  ) {
    const style = { parent: -1, own: {} }
    styles.push(style)
    if (word(at) === 0) continue
    style.parent = word(at + 4) >> 4
    const name = at + 2 + word(4)
    let list = name + (file.isOld ? view.getUint8(name) + 2 : 2 * word(name) + 4)
    const kind = word(at + 4) & 15
    // A paragraph style (1) has two lists, the first after a style number; a character style (2), one.
    for (const skipped of kind === 1 ? [2, 0] : kind === 2 ? [0] : []) {
      list += (list - at) % 2
      if (list + 2 > at + 2 + word(at)) break
      const settings = table.subarray(list + 2 + skipped, list + 2 + word(list))
      Object.assign(style.own, readSettings(settings, file.isOld))
      list += 2 + word(list)
    }
  }
  const resolve = (number: number, depth: number): Settings => {
    const style = styles[number]
    return style && depth > 0 ? layered(resolve(style.parent, depth - 1), style.own) : {}
  }
  return styles.map((_, number) => resolve(number, MAX_INHERITANCE))
}

export function readFonts(file: DocFile): { name: string; charset: number }[] {
  const table = file.table('fonts')
  const fonts = []
  for (let at = file.isOld ? 2 : 4; at < table.length; at += 1 + (table[at] ?? 0)) {
    const name = table.subarray(at + (file.isOld ? 6 : 40), at + 1 + (table[at] ?? 0))
    const [first = ''] = decodeAs(name, file.isOld ? 'windows-1252' : 'utf-16le').split('\0')
    fonts.push({ name: first, charset: table[at + 4] ?? 0 })
  }
  return fonts
}
