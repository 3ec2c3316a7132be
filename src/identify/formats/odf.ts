import { Unreadable } from '../unreadable'
import { tickBox, withSymbols, type Page, type ParagraphStyle } from './page'
import { childrenOf, descendants, find, parseXml, type XmlElement } from './xml'
import { Zip } from './zip'

const MAX_INHERITANCE = 20
const NOT_TEXT = new Set([
  'title',
  'desc',
  'note-citation',
  'ruby-text',
  'binary-data',
  'number',
  'creator',
  'date-string'
])
const NOT_SHOWN = new Set(['tracked-changes', 'annotation', 'notes', 'hidden-text'])

export function openOdf(bytes: Uint8Array): { zip: Zip; common: XmlElement } {
  const zip = new Zip(bytes)
  if (zip.text('META-INF/manifest.xml').includes('encryption-data'))
    throw new Unreadable('protected')
  return { zip, common: parseXml(zip.text('styles.xml')) }
}

/** The named styles of an OpenDocument file, and the automatic ones of one of its parts. */
export class OdfStyles {
  private readonly styles = new Map<string | undefined, XmlElement>()

  constructor(...holders: (XmlElement | undefined)[]) {
    for (const holder of holders) this.addAll(holder)
  }

  addAll(holder: XmlElement | undefined): void {
    for (const style of childrenOf(holder, 'style'))
      this.styles.set(style.attributes.name ?? '', style)
  }

  property(name: string | undefined, group: string, key: string): string | undefined {
    let style = this.styles.get(name)
    for (let depth = 0; style && depth < MAX_INHERITANCE; depth++) {
      const value = find(style, `${group}-properties`)?.attributes[key]
      if (value !== undefined) return value
      style = this.styles.get(style.attributes['parent-style-name'])
    }
    return undefined
  }

  conceals(name: string | undefined): boolean {
    // Writers set either of the two, or both.
    const strike = ['style', 'type'].flatMap(
      key => this.property(name, 'text', `text-line-through-${key}`) ?? []
    )
    return (
      (strike.length > 0 && !strike.includes('none')) ||
      this.property(name, 'text', 'display') === 'none' ||
      this.property(name, 'drawing-page', 'visibility') === 'hidden'
    )
  }
}

interface Context {
  isConcealed: boolean
  isInParagraph?: boolean
  font?: string | undefined
  list?: ParagraphStyle['list']
}

/** Reads paragraphs, lists and tables: the same in a text, a slide or a cell. */
export class OdfText {
  private readonly boxes = new Map<string | undefined, boolean>()
  /** Frames and comments met inside a paragraph. */
  private readonly asides: { element: XmlElement; isConcealed: boolean }[] = []
  private readonly footnotes: OdfText['asides'] = []
  private lists = 0

  constructor(
    private readonly page: Page,
    private readonly styles: OdfStyles
  ) {}

  readAll(root: XmlElement | undefined, isConcealed = false): void {
    this.readChildren(root, { isConcealed })
    for (const { element, isConcealed } of this.footnotes.splice(0)) {
      this.page.skipLine()
      this.readChildren(element, { isConcealed })
    }
  }

  private readChildren(parent: XmlElement | undefined, context: Context): void {
    for (const node of parent?.children ?? []) {
      if (typeof node !== 'string') this.read(node, context)
      else if (context.isInParagraph) {
        const text = withSymbols(context.font ?? '', node.replace(/[ \t\n]+/g, ' '))
        this.page.write(text, context.isConcealed)
      }
    }
  }

  private read(element: XmlElement, outer: Context): void {
    const { page, styles } = this
    const { name, attributes } = element
    if (NOT_TEXT.has(name) && !(name === 'title' && outer.isInParagraph)) return
    const style = attributes['style-name']
    const isConcealed =
      outer.isConcealed ||
      NOT_SHOWN.has(name) ||
      styles.conceals(style) ||
      (name !== 'chapter' && /^(none|false|condition)$/.test(attributes.display ?? '')) ||
      find(element, 'hidden-paragraph')?.attributes['is-hidden'] === 'true'
    const font = styles.property(style, 'text', 'font-name') ?? outer.font
    const context = { ...outer, isConcealed, font }
    switch (name) {
      case 'p':
      case 'h':
        this.readChildren(element, { ...context, isInParagraph: true })
        page.endParagraph({ heading: name === 'h', ...(outer.list && { list: outer.list }) })
        for (const { element, isConcealed } of this.asides.splice(0)) {
          this.readChildren(element, { isConcealed })
        }
        return
      case 's': {
        page.write(' ', isConcealed)
        return
      }
      case 'tab': {
        page.write('\t', isConcealed)
        return
      }
      case 'line-break': {
        page.write('\n', isConcealed)
        return
      }
      case 'a':
        page.openLink(attributes.href ?? '')
        this.readChildren(element, context)
        {
          page.closeLink()
          return
        }
      case 'list': {
        const { id = String(this.lists++), level = -1 } = outer.list ?? {}
        this.readChildren(element, { ...context, list: { id, level: level + 1 } })
        return
      }
      case 'table-row':
        this.readChildren(element, context)
        {
          page.endRow()
          return
        }
      case 'table-cell':
      case 'covered-table-cell':
        page.openCell()
        if (name === 'table-cell') this.readChildren(element, { isConcealed })
        page.closeCell(repeatsOf(element, 'columns'))
        return
      case 'forms':
        for (const { attributes } of descendants(element, 'checkbox')) {
          this.boxes.set(attributes.id, attributes['current-state'] === 'checked')
        }
        return
      case 'control':
      case 'fieldmark': {
        page.write(this.boxOf(element), isConcealed)
        return
      }
      case 'note-body':
        // A footnote would cut the list that calls it.
        this.footnotes.push({ element, isConcealed })
        return
      case 'frame':
      case 'custom-shape':
      case 'rect':
      case 'annotation':
        if (outer.isInParagraph) this.asides.push({ element, isConcealed })
        else this.readChildren(element, context)
        return
      default:
        this.readChildren(element, context)
        if (name === 'text-box' || name === 'page') page.skipLine()
    }
  }

  private boxOf(element: XmlElement): string {
    if (element.attributes.type?.includes('CHECKBOX')) {
      return tickBox(
        childrenOf(element).some(
          ({ attributes }) => attributes.name === 'Checkbox_Checked' && attributes.value === 'true'
        )
      )
    }
    const isTicked = this.boxes.get(element.attributes.control)
    return isTicked === undefined ? '' : tickBox(isTicked)
  }
}

export function repeatsOf(element: XmlElement, what: 'rows' | 'columns'): number {
  return Math.max(1, Math.floor(Number(element.attributes[`number-${what}-repeated`])) || 1)
}

/** The page headers and footers that are switched on. */
export function marginsOf(common: XmlElement): XmlElement[] {
  return childrenOf(find(common, 'master-styles'), 'master-page')
    .flatMap(master => childrenOf(master))
    .filter(({ name, attributes }) => /^(head|foot)er/.test(name) && attributes.display !== 'false')
}
