import { childrenOf, parseXml, type XmlElement } from './xml'
import type { Zip } from './zip'

export interface Relationship {
  /** The last word of its URI: `header`, `hyperlink`, `worksheet`... */
  type: string
  /** A part's name, or an outside address. */
  target: string
}

export function relationshipsOf(zip: Zip, part: string): Map<string, Relationship> {
  const folder = part.slice(0, part.lastIndexOf('/') + 1)
  const root = parseXml(zip.text(`${folder}_rels/${part.slice(folder.length)}.rels`))
  return new Map(
    childrenOf(root).map(({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => [
      Id,
      {
        type: Type.slice(Type.lastIndexOf('/') + 1),
        target:
          TargetMode === 'External'
            ? Target
            : decodeURI(new URL(Target, `file:///${folder}`).pathname.slice(1))
      }
    ])
  )
}

export function isTrue(value: string | undefined): boolean {
  return value !== undefined && !/^(0|false|off)$/.test(value)
}

/** `<strike/>` is on, `<strike val="0"/>` is off, and no element says nothing. */
export function switchOf(element: XmlElement | undefined): boolean | undefined {
  return element && isTrue(element.attributes.val ?? '1')
}
