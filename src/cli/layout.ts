// Results as lines: a table for people, JSON for programs.
import { jsonOf, neutral } from './terminal'

/** A longer cell pushes the rest of its own row, rather than widen every row. */
const MAX_COLUMN = 40

const widthOf = (text: string): number => Array.from(text.replace(/\p{M}/gu, '')).length

export function table(rows: string[][], indent = ''): string[] {
  const cells = rows.map(row => row.map(neutral))
  const widths: number[] = []
  for (const row of cells) {
    for (const [column, cell] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(MAX_COLUMN, widthOf(cell)))
    }
  }
  const padded = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)))
  return cells.map(row => (indent + row.map(padded).join('  ')).trimEnd())
}

/** An object of lists, an item at a time: a large ACL does not fit in one string. */
export function* jsonLists(lists: Record<string, Iterable<unknown>>): Generator<string> {
  const entries = Object.entries(lists)
  yield '{'
  for (const [index, [key, items]] of entries.entries()) {
    let previous: string | undefined
    for (const item of items) {
      yield previous === undefined ? `  "${key}": [` : `${previous},`
      previous = `    ${jsonOf(item).replaceAll('\n', '\n    ')}`
    }
    const comma = index < entries.length - 1 ? ',' : ''
    yield previous === undefined ? `  "${key}": []${comma}` : `${previous}\n  ]${comma}`
  }
  yield '}'
}
