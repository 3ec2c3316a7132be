import { Parser } from 'saxen'
import { decodeText } from '../../decode'

/** An XMP property, by local name: tools do not agree on prefixes. */
export interface Property {
  name: string
  text: string
  fields: Property[]
}

/** RDF's own elements, which only wrap. */
const WRAPPERS = new Set(['xmpmeta', 'xapmeta', 'RDF', 'Description', 'Bag', 'Seq', 'Alt'])

/**
 * The top-level properties of a packet, the same whether RDF spells them as attributes or as
 * elements. A packet that is damaged or cut short gives nothing: half a name is another name.
 */
export function parseXmp(bytes: Uint8Array): Property {
  const root: Property = { name: '', text: '', fields: [] }
  const open = [root]
  const current = (): Property => open.at(-1) ?? root
  const parser = new Parser()
  parser.on('openTag', (tag, attributes, decode) => {
    const name = localName(tag)
    const property = WRAPPERS.has(name) ? current() : { name, text: '', fields: [] }
    if (property !== current()) current().fields.push(property)
    for (const [key, value] of Object.entries(attributes()))
      property.fields.push({ name: localName(key), text: decode(value), fields: [] })
    open.push(property)
  })
  parser.on('closeTag', () => void open.pop())
  parser.on('text', (text, decode) => void (current().text += decode(text)))
  parser.on('cdata', text => void (current().text += text))
  try {
    parser.parse(/<(\w+:)?RDF[\s>][^]*<\/\1RDF>/.exec(decodeText(bytes))?.[0] ?? '<RDF/>')
  } catch {
    root.fields = []
  }
  return root
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

/** All the properties at the end of a path of names. */
export function select(property: Property, ...path: string[]): Property[] {
  return path.reduce(
    (found, name) => found.flatMap(({ fields }) => fields.filter(field => field.name === name)),
    [property]
  )
}

export function textAt(property: Property, ...path: string[]): string | undefined {
  return select(property, ...path)[0]?.text.trim()
}
