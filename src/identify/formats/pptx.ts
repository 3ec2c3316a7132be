import type { Parsed } from '../extracted'
import { isTrue, relationshipsOf, type Relationship } from './ooxml'
import { Page } from './page'
import { childrenOf, descendants, find, parseXml, textOf, type XmlElement } from './xml'
import { Zip } from './zip'

const MAIN = 'ppt/presentation.xml'

export function readPptx(bytes: Uint8Array): Parsed {
  const zip = new Zip(bytes)
  const page = new Page()
  const parts = relationshipsOf(zip, MAIN)
  for (const { attributes } of descendants(parseXml(zip.text(MAIN)), 'sldId')) {
    const name = parts.get(attributes.id ?? '')?.target ?? ''
    const slide = parseXml(zip.text(name))
    const relationships = relationshipsOf(zip, name)
    read(slide, !isTrue(slide.attributes.show ?? '1'), page, relationships)
    for (const { type, target } of relationships.values()) {
      if (type === 'notesSlide') read(parseXml(zip.text(target)), true, page, relationships)
    }
  }
  return page.finish()
}

function read(
  element: XmlElement,
  isConcealed: boolean,
  page: Page,
  relationships: Map<string, Relationship>
): void {
  const { name } = element
  if (name === 'r') {
    const format = find(element, 'rPr')
    const isStruck = (format?.attributes.strike ?? 'noStrike') !== 'noStrike'
    page.openLink(relationships.get(find(format, 'hlinkClick')?.attributes.id ?? '')?.target ?? '')
    page.write(textOf(find(element, 't')), isConcealed || isStruck)
    page.closeLink()
    return
  }
  if (name === 'Fallback') return
  if (name === 'tc') page.openCell()
  for (const child of childrenOf(element)) read(child, isConcealed, page, relationships)
  if (name === 'br') page.write('\n', isConcealed)
  else if (name === 'p') page.endParagraph()
  else if (name === 'tc') page.closeCell()
  else if (name === 'tr') page.endRow()
  else if (name === 'sp' || name === 'tbl') page.skipLine()
}
