import { strToU8, zipSync } from 'fflate'
import { escapeHtml } from '../../model/text'

const SCHEMAS = 'http://schemas.openxmlformats.org'
const TYPES = 'application/vnd.openxmlformats'

/** A workbook of one sheet. */
export function encodeXlsx(rows: (string | number)[][]): Uint8Array {
  const cell = (value: string | number, column: number, row: number): string => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`
    return typeof value === 'number'
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${escapeHtml(value)}</t></is></c>`
  }
  const data = rows.map(
    (values, row) =>
      `<row r="${row + 1}">${values.map((value, column) => cell(value, column, row)).join('')}</row>`
  )
  const pointer = (type: string, target: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
      <Relationship Id="rId1" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>
    </Relationships>`
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="${TYPES}-package.relationships+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${TYPES}-officedocument.spreadsheetml.sheet.main+xml"/>
      <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}-officedocument.spreadsheetml.worksheet+xml"/>
    </Types>`,
    '_rels/.rels': pointer('officeDocument', 'xl/workbook.xml'),
    'xl/_rels/workbook.xml.rels': pointer('worksheet', 'worksheets/sheet1.xml'),
    'xl/workbook.xml': `<workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships">
      <sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
    </workbook>`,
    'xl/worksheets/sheet1.xml': `<worksheet xmlns="${SCHEMAS}/spreadsheetml/2006/main"><sheetData>${data.join('')}</sheetData></worksheet>`
  }
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))
  )
}
