import { isAboutPresence, labelOf } from './labels'

const CELL = /\S+(?: \S+)*/g
/** A cell may start a little to the left of its heading. */
const SLACK = 3

/** Plain text sets "Present" and "Absent" side by side with spaces. This puts tabs between them. */
export function withColumnsAsCells(lines: string[]): string[] {
  let starts: number[] = []
  return lines.map(line => {
    if (line.includes('\t') || line.length > 300 || (starts.length === 0 && !line.includes('  ')))
      return line
    const cells = [...line.matchAll(CELL)]
    if (cells.length === 0) starts = []
    if (
      cells.filter(([text]) => !/: ./.test(text) && isAboutPresence(labelOf(text, false))).length >
      1
    ) {
      starts = cells.map(cell => cell.index)
    }
    if (starts.length === 0) return line
    const row = starts.map((): string[] => [])
    cells.forEach(({ 0: text, index }, at) => {
      const column =
        cells.length === starts.length ? at : starts.findLastIndex(start => start <= index + SLACK)
      row[Math.max(0, column)]?.push(text.replace(/^[-*•] /, ''))
    })
    return row.map(texts => texts.join('; ')).join('\t')
  })
}
