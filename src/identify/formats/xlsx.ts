import type { Parsed } from '../extracted'
import { type SheetOptions, exactValue, formatNumber } from './number-format'
import { isTrue, relationshipsOf, switchOf } from './ooxml'
import { tickBox } from './page'
import { marginText, Workbook } from './workbook'
import { childrenOf, find, parseXml, textOf, type XmlElement } from './xml'
import { Zip } from './zip'

const MAIN = 'xl/workbook.xml'

/** A piece of a cell's text. Unless it has a font of its own, it is struck if the cell is. */
interface Run {
  text: string
  isStruck?: boolean
}

interface Book {
  zip: Zip
  workbook: Workbook
  strings: Run[][]
  styles: { isStruck: boolean; format: string | number }[]
  date1904: boolean
  write: typeof formatNumber
}

export function readXlsx(bytes: Uint8Array, { exact }: SheetOptions = {}): Parsed {
  const zip = new Zip(bytes)
  const root = parseXml(zip.text(MAIN))
  const parts = relationshipsOf(zip, MAIN)
  const partOfType = (wanted: string): string =>
    zip.text([...parts.values()].find(({ type }) => type === wanted)?.target ?? '')
  const book: Book = {
    zip,
    workbook: new Workbook(),
    strings: [],
    write: exact ? exactValue : formatNumber,
    styles: stylesOf(parseXml(partOfType('styles'))),
    date1904: isTrue(find(root, 'workbookPr')?.attributes.date1904)
  }
  parseXml(
    partOfType('sharedStrings'),
    new Map([['si', item => void book.strings.push(runsOf(item))]])
  )
  for (const { attributes } of childrenOf(find(root, 'sheets'))) {
    const isHidden = (attributes.state ?? 'visible') !== 'visible'
    if (!isHidden) book.workbook.startSheet(attributes.name ?? '')
    readSheet(parts.get(attributes.id ?? '')?.target ?? '', isHidden, book)
  }
  return book.workbook.finish()
}

function stylesOf(root: XmlElement): Book['styles'] {
  const fonts = childrenOf(find(root, 'fonts'))
  const formats = new Map(
    childrenOf(find(root, 'numFmts')).map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode
    ])
  )
  return childrenOf(find(root, 'cellXfs')).map(
    ({ attributes: { fontId = '0', numFmtId = '0' } }) => ({
      isStruck: switchOf(find(fonts[Number(fontId)], 'strike')) ?? false,
      format: formats.get(numFmtId) ?? Number(numFmtId)
    })
  )
}

function runsOf(item: XmlElement | undefined): Run[] {
  return childrenOf(item).flatMap((child): Run[] => {
    if (child.name === 't') return [{ text: unescaped(child) }]
    if (child.name !== 'r') return []
    const font = find(child, 'rPr')
    const text = unescaped(find(child, 't'))
    return [font ? { text, isStruck: switchOf(find(font, 'strike')) ?? false } : { text }]
  })
}

function unescaped(element: XmlElement | undefined): string {
  return textOf(element)
    .replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\r\n?/g, '\n')
}

function readSheet(name: string, isHidden: boolean, book: Book): void {
  const { workbook, zip } = book
  const hiddenColumns: { min: number; max: number }[] = []
  const readColumn = ({ attributes: { hidden, min, max } }: XmlElement): void => {
    if (isTrue(hidden)) hiddenColumns.push({ min: Number(min) - 1, max: Number(max) - 1 })
  }
  let row = -1
  const readRow = (element: XmlElement): void => {
    row = Number(element.attributes.r) > 0 ? Math.floor(Number(element.attributes.r) - 1) : row + 1
    const isRowHidden = isHidden || isTrue(element.attributes.hidden)
    let column = -1
    for (const cell of childrenOf(element, 'c')) {
      column = positionOf(cell.attributes.r)?.column ?? column + 1
      const isShown =
        !isRowHidden && !hiddenColumns.some(({ min, max }) => min <= column && column <= max)
      const style = book.styles[Number(cell.attributes.s ?? 0)]
      let shown = ''
      for (const { text, isStruck = style?.isStruck } of valueOf(cell, style?.format ?? 0, book)) {
        if (isShown && !isStruck) shown += text
        else workbook.conceal(text)
      }
      workbook.set(row, column, shown)
      const link = /^HYPERLINK\("([^"]*)"/i.exec(textOf(find(cell, 'f')))?.[1]
      if (shown && link) workbook.link(row, column, link)
    }
  }
  const sheet = parseXml(
    zip.text(name),
    new Map([
      ['col', readColumn],
      ['row', readRow]
    ])
  )
  const relationships = relationshipsOf(zip, name)
  for (const { type, target } of relationships.values()) {
    if (type === 'comments')
      workbook.conceal(textOf(find(parseXml(zip.text(target)), 'commentList')))
  }
  if (isHidden) return
  for (const { attributes } of childrenOf(find(sheet, 'hyperlinks'))) {
    const at = positionOf(attributes.ref)
    if (at) workbook.link(at.row, at.column, relationships.get(attributes.id ?? '')?.target ?? '')
  }
  for (const margin of childrenOf(find(sheet, 'headerFooter'))) {
    workbook.addMargin(marginText(unescaped(margin)))
  }
}

function valueOf(cell: XmlElement, format: string | number, book: Book): Run[] {
  const { t: type = 'n' } = cell.attributes
  if (type === 'inlineStr') return runsOf(find(cell, 'is'))
  const value = unescaped(find(cell, 'v'))
  if (!value) return []
  if (type === 's') return book.strings[Number(value)] ?? []
  if (type === 'b') return [{ text: tickBox(isTrue(value)) }]
  return [{ text: type === 'n' ? book.write(Number(value), format, book.date1904) : value }]
}

function positionOf(reference = ''): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)/.exec(reference) ?? []
  if (!letters) return undefined
  let column = 0
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64
  return { row: Number(digits) - 1, column: column - 1 }
}
