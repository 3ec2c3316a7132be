import { makeView, VIEW_LIMITS } from '../../src/identify/make-view'
import { noteArchive } from './support/binary'
import { content, fixture } from './support/files'

const view = async (data: string | Uint8Array, name?: string) => {
  const outcome = await makeView(content(data, name))
  return 'value' in outcome ? outcome.value : outcome
}

test.each([
  ['a.txt', 'Zoé ~~Bruno~~', { type: 'text', text: 'Zoé ~~Bruno~~' }],
  ['a.html', '<p onclick="x()">Zoé &lt;b&gt;</p>', { type: 'text', text: 'Zoé <b>' }],
  ['a.cozy-note', noteArchive('# [Zoé]{.underlined}'), { type: 'markdown', markdown: '# Zoé' }],
  ['a.xls', fixture('roll.xls'), { type: 'sheets', sheets: [{ name: 'Roll' }] }],
  ['a.eml', 'From: a@example.org\n\nHello', { type: 'mail', mail: { body: 'Hello' } }],
  [
    'a.ics',
    'BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Choir\nEND:VEVENT',
    { type: 'events', events: [{ title: 'Choir' }] }
  ],
  ['a.vcf', 'BEGIN:VCARD\nFN:Zoé\nEND:VCARD', { type: 'cards', cards: [{ name: 'Zoé' }] }]
])('%s is shown whole', async (name, data, expected) => {
  expect(await view(data, name)).toMatchObject({ ...expected, truncated: false })
})

test('a view says when it is not all, and only then', async () => {
  const { rows, columns, characters } = VIEW_LIMITS
  expect(await view('a,b\n'.repeat(rows), 'a.csv')).toMatchObject({ truncated: false })
  expect(await view('a,b\n'.repeat(rows + 1), 'a.csv')).toMatchObject({ truncated: true })
  expect(await view('a,'.repeat(columns + 1), 'a.csv')).toMatchObject({ truncated: true })
  expect(await view(`${'a,'.repeat(columns)}\n`.repeat(rows), 'a.csv')).toMatchObject({
    truncated: true
  })
  expect(await view('a'.repeat(characters + 1))).toMatchObject({ truncated: true })
  const mail = `From: a@example.org\n\n${'a'.repeat(characters + 1)}`
  expect(await view(mail, 'a.eml')).toMatchObject({ truncated: true })
})

test('what cannot be read says why', async () => {
  expect(await view(fixture('protected.pdf'))).toEqual({ failure: 'protected' })
})
