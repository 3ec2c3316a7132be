import { readContentLines, splitValue, unescapeValue } from '../content-lines'
import type { Parsed } from '../extracted'
import { readCards } from '../vcard/read-cards'

const FREE_TEXT = new Set(['NOTE', 'TITLE', 'ROLE', 'ADR'])

export function readContacts(bytes: Uint8Array): Parsed {
  const { cards } = readCards(bytes)
  if (cards.length === 0) throw new Error('No card can be read.')
  const people = cards.map(({ name, company, emails, phones }) =>
    [name, company, ...emails, ...phones].filter(Boolean).join('\n')
  )
  const remarks = readContentLines(bytes)
    .filter(({ name }) => FREE_TEXT.has(name))
    .map(({ value }) => splitValue(value, ';').map(unescapeValue).filter(Boolean).join(', '))
  return { text: [...people, ...remarks].join('\n\n'), links: [], cards }
}
