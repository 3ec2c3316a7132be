import type { Parsed } from '../extracted'
import { DocxStyles, valueAt } from './docx-styles'
import { relationshipsOf, switchOf, type Relationship } from './ooxml'
import { Page, symbolOf, tickBox, withSymbols } from './page'
import { Fields, hyperlinkTarget } from './word-fields'
import { childrenOf, descendants, find, parseXml, textOf, type XmlElement } from './xml'
import { Zip } from './zip'

const SIDE_PARTS = new Set(['footnotes', 'endnotes', 'header', 'footer', 'comments'])
const CHARACTERS = new Map([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-']
])

export function readDocx(bytes: Uint8Array): Parsed {
  const zip = new Zip(bytes)
  const page = new Page()
  const styles = new DocxStyles(zip)
  const main = zip.has('word/document.xml') ? 'word/document.xml' : 'word/document2.xml'
  const sides = [...relationshipsOf(zip, main).values()].filter(({ type }) => SIDE_PARTS.has(type))
  for (const { type, target } of [{ type: 'document', target: main }, ...sides]) {
    const part = new PartReader(page, styles, relationshipsOf(zip, target))
    part.readChildren(parseXml(zip.text(target)), type === 'comments')
    page.skipLine()
  }
  return page.finish()
}

class PartReader {
  private readonly fields: Fields
  private paragraphStyle: string | undefined
  /** Met inside a paragraph, and read after it. */
  private boxes: { box: XmlElement; isConcealed: boolean }[] = []

  constructor(
    private readonly page: Page,
    private readonly styles: DocxStyles,
    private readonly relationships: Map<string, Relationship>
  ) {
    this.fields = new Fields(page)
  }

  readChildren(parent: XmlElement | undefined, isConcealed: boolean): void {
    for (const child of childrenOf(parent)) this.read(child, isConcealed)
  }

  private read(element: XmlElement, isConcealed: boolean): void {
    const { page } = this
    switch (element.name) {
      case 'p': {
        this.readParagraph(element, isConcealed)
        return
      }
      case 'r': {
        this.readRun(element, isConcealed || this.styles.conceals(element, this.paragraphStyle))
        return
      }
      case 'del':
      case 'moveFrom': {
        this.readChildren(element, true)
        return
      }
      case 'AlternateContent': {
        this.readChildren(childrenOf(element)[0], isConcealed)
        return
      }
      case 'tr':
        for (let n = Math.min(64, Number(valueAt(element, 'trPr', 'gridBefore'))); n > 0; n--) {
          page.openCell()
          page.closeCell()
        }
        this.readChildren(element, isConcealed || !!find(element, 'trPr', 'del'))
        {
          page.endRow()
          return
        }
      case 'tc':
        page.openCell()
        this.readChildren(element, isConcealed)
        {
          page.closeCell(Number(valueAt(element, 'tcPr', 'gridSpan') ?? 1))
          return
        }
      case 'hyperlink':
      case 'fldSimple': {
        const { id = '', instr = '' } = element.attributes
        page.openLink(this.relationships.get(id)?.target ?? hyperlinkTarget(instr))
        this.readChildren(element, isConcealed)
        page.closeLink()
        return
      }
      default:
        if (!element.name.endsWith('Pr')) this.readChildren(element, isConcealed)
    }
  }

  private readParagraph(paragraph: XmlElement, isConcealed: boolean): void {
    const style = this.styles.ofParagraph(paragraph)
    this.paragraphStyle = valueAt(paragraph, 'pPr', 'pStyle')
    if (style.box) this.page.write(`${style.box} `, isConcealed)
    this.readChildren(paragraph, isConcealed)
    this.page.endParagraph(style)
    for (const { box, isConcealed } of this.boxes.splice(0)) {
      this.page.skipLine()
      this.readChildren(box, isConcealed)
      this.page.skipLine()
    }
  }

  private readRun(run: XmlElement, isConcealed: boolean): void {
    const font = find(run, 'rPr', 'rFonts')?.attributes.ascii ?? ''
    const write = (text: string): void => this.fields.write(text, isConcealed)
    for (const child of childrenOf(run)) {
      const { name, attributes } = child
      if (name === 't') write(withSymbols(font, textOf(child)))
      else if (name === 'instrText') write(textOf(child))
      else if (name === 'delText') this.fields.write(textOf(child), true)
      else if (name === 'sym')
        write(symbolOf(attributes.font ?? '', parseInt(attributes.char ?? '', 16)))
      else if (name === 'fldChar') this.readFieldMark(child, isConcealed)
      else if (name === 'ruby') this.readChildren(find(child, 'rubyBase'), isConcealed)
      else if (CHARACTERS.has(name)) write(CHARACTERS.get(name) ?? '')
      else {
        // Each drawing comes twice, the second time for older readers.
        const drawing = name === 'AlternateContent' ? childrenOf(child)[0] : child
        for (const box of descendants(drawing, 'txbxContent')) this.boxes.push({ box, isConcealed })
      }
    }
  }

  private readFieldMark(mark: XmlElement, isConcealed: boolean): void {
    const box = find(mark, 'ffData', 'checkBox')
    if (box) {
      const isTicked = switchOf(find(box, 'checked')) ?? switchOf(find(box, 'default')) ?? false
      this.fields.write(tickBox(isTicked), isConcealed)
    }
    const type = mark.attributes.fldCharType
    if (type === 'begin') this.fields.begin()
    else if (type === 'separate') this.fields.separate()
    else this.fields.end()
  }
}
