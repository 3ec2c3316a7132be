import { zipSync } from 'fflate'
import { utf8 } from './files'

export function zip(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1) {
  const entries = Object.entries(parts).map(([name, data]) => [
    name,
    typeof data === 'string' ? utf8(data) : data
  ])
  return zipSync(Object.fromEntries(entries), { level, mtime: '2026-01-01' })
}

export function relationships(...entries: [type: string, target: string][]) {
  const items = entries.map(
    ([type, target], index) =>
      `<Relationship Id="r${index + 1}" Type="http://example.org/${type}" Target="${target}"${
        type === 'hyperlink' ? ' TargetMode="External"' : ''
      }/>`
  )
  return `<Relationships>${items.join('')}</Relationships>`
}

export const run = (text: string, format = '') =>
  `<w:r><w:rPr>${format}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`

export const paragraph = (inner: string, format = '') =>
  `<w:p><w:pPr>${format}</w:pPr>${inner.startsWith('<') ? inner : run(inner)}</w:p>`

export const docx = (body: string, parts: Record<string, string> = {}, level: 0 | 1 = 1) =>
  zip({ 'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>`, ...parts }, level)

export function odf(type: string, body: string, styles = '', common = '', level: 0 | 1 = 1) {
  return zip(
    {
      mimetype: `application/vnd.oasis.opendocument.${type}`,
      'content.xml': `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:${type}>${body}</office:${type}></office:body></office:document-content>`,
      'styles.xml': `<office:document-styles>${common}</office:document-styles>`
    },
    level
  )
}
