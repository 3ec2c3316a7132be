import { extract } from '../../../src/identify/extract'

export async function extracted(text, name = 'file.txt') {
  const outcome = await extract({ name, mime: '', bytes: new TextEncoder().encode(text) })
  if ('failure' in outcome) throw new Error(`The fixture cannot be read: ${outcome.failure}`)
  return outcome.value
}

export function plain(text) {
  return { kind: 'text', format: 'text', text, links: [] }
}
