import { read, type CellObject } from '@e965/xlsx'
import type { Parsed } from '../extracted'
import { CompoundFile } from './compound-file'
import { formatNumber } from './number-format'
import { tickBox } from './page'
import { marginText, Workbook } from './workbook'
import { readMarks } from './xls-marks'

export function readXls(bytes: Uint8Array): Parsed {
  const file = new CompoundFile(bytes)
  const marks = readMarks(file.stream(file.has('Workbook') ? 'Workbook' : 'Book'))
  const book = read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false })
  if (marks.length !== book.SheetNames.length) throw new Error('The sheets are not as listed.')
  const date1904 = book.Workbook?.WBProps?.date1904 ?? false
  const workbook = new Workbook()
  marks.forEach(({ isHidden, hiddenRows, hiddenColumns, struckCells, margins }, index) => {
    const name = book.SheetNames[index] ?? ''
    if (!isHidden) workbook.startSheet(name)
    const rows = (book.Sheets[name]?.['!data'] ?? []) as CellObject[][]
    rows.forEach((cells, row) => {
      cells.forEach((cell, column) => {
        for (const { t: comment } of cell.c ?? []) workbook.conceal(comment)
        const text = textOf(cell, date1904)
        if (isHidden || hiddenRows.has(row) || hiddenColumns.has(column)) {
          return workbook.conceal(text)
        }
        let shown = text
        for (const { start, end } of struckCells.get(`${row}:${column}`)?.toReversed() ?? []) {
          workbook.conceal(text.slice(start, end))
          shown = shown.slice(0, start) + shown.slice(end)
        }
        workbook.set(row, column, shown)
        if (cell.l) workbook.link(row, column, cell.l.Target)
      })
    })
    if (!isHidden) for (const margin of margins) workbook.addMargin(marginText(margin))
  })
  return workbook.finish()
}

function textOf({ t: type, v: value, z: format }: CellObject, date1904: boolean): string {
  if (typeof value === 'string') return value
  if (typeof value === 'boolean') return tickBox(value)
  return type === 'n' && typeof value === 'number' ? formatNumber(value, format ?? 0, date1904) : ''
}
