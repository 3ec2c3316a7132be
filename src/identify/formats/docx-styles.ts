import { switchOf } from './ooxml'
import { symbolOf, type ParagraphStyle } from './page'
import { childrenOf, find, parseXml, type XmlElement } from './xml'
import type { Zip } from './zip'

const MAX_INHERITANCE = 20

/** What a Word document's styles and numbering say about a paragraph or a run. */
export class DocxStyles {
  private readonly styles = new Map<string | undefined, XmlElement>()
  private readonly lists = new Map<string | undefined, XmlElement | undefined>()

  constructor(zip: Zip) {
    for (const style of childrenOf(parseXml(zip.text('word/styles.xml')), 'style')) {
      this.styles.set(style.attributes.styleId ?? '', style)
    }
    const numbering = parseXml(zip.text('word/numbering.xml'))
    const definitions = new Map(
      childrenOf(numbering, 'abstractNum').map(list => [list.attributes.abstractNumId, list])
    )
    for (const list of childrenOf(numbering, 'num')) {
      this.lists.set(list.attributes.numId, definitions.get(valueAt(list, 'abstractNumId')))
    }
  }

  /** `box` is the list's bullet, if that is a tick box. */
  ofParagraph(paragraph: XmlElement): ParagraphStyle & { box?: string } {
    const styles = this.lineage(valueAt(paragraph, 'pPr', 'pStyle'))
    const setting = (...path: string[]): string | undefined =>
      [paragraph, ...styles].map(holder => valueAt(holder, 'pPr', ...path)).find(Boolean)
    const heading =
      Number(setting('outlineLvl')) < 9 ||
      styles.some(style => /^(heading \d|title)$/i.test(valueAt(style, 'name') ?? ''))
    const id = setting('numPr', 'numId') ?? '0'
    if (id === '0') return { heading }
    const level = Number(setting('numPr', 'ilvl')) || 0
    const definition = childrenOf(this.lists.get(id), 'lvl')[level]
    const bullet = valueAt(definition, 'lvlText') ?? ''
    const font = find(definition, 'rPr', 'rFonts')?.attributes.ascii ?? ''
    const box = /[☐☑☒]/.exec(bullet + symbolOf(font, bullet.charCodeAt(0)))?.[0]
    return { heading, list: { id, level }, ...(box && { box }) }
  }

  conceals(run: XmlElement, paragraphStyle: string | undefined): boolean {
    const holders = [
      run,
      ...this.lineage(valueAt(run, 'rPr', 'rStyle')),
      ...this.lineage(paragraphStyle)
    ].map(holder => find(holder, 'rPr'))
    return ['strike', 'dstrike', 'vanish'].some(name =>
      holders.map(holder => switchOf(find(holder, name))).find(state => state !== undefined)
    )
  }

  private lineage(id: string | undefined): XmlElement[] {
    const lineage: XmlElement[] = []
    let style = this.styles.get(id)
    for (
      ;
      style && lineage.length < MAX_INHERITANCE;
      style = this.styles.get(valueAt(style, 'basedOn'))
    ) {
      lineage.push(style)
    }
    return lineage
  }
}

export function valueAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return find(element, ...path)?.attributes.val
}
