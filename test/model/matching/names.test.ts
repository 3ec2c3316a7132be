import { verdicts } from './support'

const split = (name, givenName, familyName) => ({ name, givenName, familyName })
const verdictOn = (card, found) => Object.values(verdicts([card], found))[0]

const SURE = [
  ['Zoé Martin', 'ZOÉ MARTIN'],
  ['Zoé Martin', 'zoe martin'],
  ['Zoe Martin', 'Zoe\u0301 Martin'],
  ['Zoé Martin', 'Zoé\u00a0Martin'],
  ['Zoé Martin', 'MARTIN Zoé'],
  ['Zoé Martin', 'Martin, Zoé'],
  ['Martin, Zoé', 'Zoé Martin'],
  ['Zoé Martin', 'Dr. Zoé Martin'],
  ['Mme Zoé Martin', 'Zoé Martin'],
  ['Zoé Martin (piano)', 'Zoé Martin'],
  ['Zoé Martin', 'Zoé A. Martin'],
  ['Zoé A. Martin', 'Zoé Martin'],
  [split('Zoé Anne Martin', 'Zoé', 'Martin'), 'Zoé Martin'],
  [split('Zoé Anne Martin', 'Zoé', 'Martin'), 'Zoé Anne Martin'],
  ['Søren Łukasz-Weiß', 'SOREN LUKASZ WEISS'],
  ['Işıl Yılmaz', 'IŞIL YILMAZ'],
  ['Jean-Luc Roy', 'Jean Luc Roy'],
  ['Jean Luc Roy', 'Jean‑Luc Roy'],
  ['Jean-Luc Roy', 'ROY Jean-Luc'],
  ['Anne de La Tour', 'de La Tour, Anne'],
  ['Yann Le Goff', 'Yann Legoff'],
  ['Yann Legoff', 'Yann LE GOFF'],
  ["Maeve O'Neil", 'Maeve O’Neil'],
  ["Luc d'Arcy", 'Luc D’ARCY'],
  ['Tom Reed Jr.', 'Tom Reed, Jr.'],
  ['Ольга Петрова', 'ПЕТРОВА Ольга'],
  ['ليلى حداد', 'ليلى حداد'],
  ['अनीता शर्मा', 'अनीता शर्मा'],
  ['山田花子', '山田 花子'],
  ['山田 花子', '山田花子さん'],
  [split('花子 山田', '花子', '山田'), '山田花子'],
  ['김민준', '김민준'],
  [{ name: 'Robert Lang', nicknames: ['Bob'] }, 'Bob Lang']
]

const HELD = [
  ['Zoé Martin', 'Zoé'],
  ['Zoé Martin', 'Mme Martin'],
  ['Zoé Martin', 'Z. Martin'],
  ['Zoé Martin', 'Zoé M.'],
  ['Zoé Martin', 'Z.M.'],
  ['Zoé Martin', 'Zoé Anne Martin'],
  ['Jean-Luc Roy', 'Jean-Luc'],
  ['Jean-Luc Roy', 'J.-L. Roy'],
  ['Yann Le Goff', 'Le Goff'],
  ['Tom Reed', 'Tom Reed Jr.'],
  ['Zoé', 'Zoé'],
  ['Dr Martin', 'Dr Martin'],
  ['山田 花子', '山田'],
  [{ name: 'Robert Lang', nicknames: ['Bob'] }, 'Bob']
]

const NOT_THEM = [
  ['Jean Martin', 'Marie-Jean Martin-Duval'],
  ['Jean Martin', 'Jean Martin Dupont'],
  ['Jean Martin', 'Jean Martin-Duval'],
  ['Jean Martin', 'Jean-Martin'],
  ['Jean Martin', 'Jean Martinez'],
  ['Luc Roy', 'Jean-Luc Roy'],
  ['Jean-Luc Roy', 'Jean Roy'],
  ['Jean-Luc Roy', 'Jean'],
  ['Marc Petit', 'Marc Dupont'],
  ['Marc Petit', 'Paul Petit'],
  ['Marc Petit', 'P. Petit'],
  ['Marc', 'Marc Dupont'],
  ['Ann Abel', 'Anna Bel'],
  ['Zoé A. Martin', 'Zoé B. Martin'],
  ['Tom Reed Sr.', 'Tom Reed Jr.']
]

describe.each([
  ['in a list', name => ({ sightings: [name] })],
  ['in prose', name => ({ prose: `We spoke with ${name} about the roof.` })]
])('%s', (_, found) => {
  test.each(SURE)('%j is named by %j', (card, name) => {
    expect(verdictOn(card, found(name))).toBe('sure')
  })
  test.each(HELD)('%j is held for %j', (card, name) => {
    expect(verdictOn(card, found(name))).toBe('partial-name')
  })
  test.each(NOT_THEM)('%j is not %j', (card, name) => {
    expect(verdictOn(card, found(name))).toBeUndefined()
  })
})

test.each([
  ['Zoé Martin', 'ZM'],
  ['Jean-Luc Roy', 'JL Roy']
])('%j is held for the initials in %j', (card, name) => {
  expect(verdictOn(card, { sightings: [name] })).toBe('partial-name')
})

test.each([
  ['Zoé Martin', 'The roof was mended by Zoé\nMartin last week.', 'sure'],
  ['Jean-Luc Roy', 'The roof was mended by Jean-\nLuc Roy last week.', 'sure'],
  ['Zoé Martin', "Dear Zoé Martin, here is Zoé Martin's bill.", 'sure'],
  ['Alice Roy', 'Le dossier d’Alice Roy est prêt.', 'sure'],
  ['Zoé Martin', 'Name\tFirst name\nMartin\tZoé\t1800', 'sure'],
  ['Zoé Martin', 'Zoé Martin\nDirector', 'sure'],
  ['山田花子', '出席者は山田花子と佐藤一郎です。', 'sure'],
  ['王小明', '昨天我和王小明参加了会议。', 'sure'],
  ['김민준', '어제 김민준이 왔다.', 'sure'],
  ['王伟', '王伟明来了。', 'partial-name'],
  ['山田花子', '小山田花子です。', 'partial-name'],
  ['Jean Martin', 'Signed by Marie Jean Martin.', 'partial-name'],
  ['Jean Martin', 'JEAN MARTIN DUPONT', 'partial-name'],
  ['Victor Hugo', 'Au 3 rue Victor Hugo.', 'partial-name'],
  ['Jean Martin', 'Paul\nJean\nMartin\nLuc', 'partial-name'],
  ['Jean Martin', 'With Paul, Martin, Jean and Luc.', 'partial-name'],
  ['Jean Martin', 'With Paul Martin, Jean Dupont and Luc.', undefined],
  ['Mark Price', 'Please mark price changes.', 'partial-name'],
  ['Will Stone', 'Will the roof hold? It will.', undefined],
  ['Will Stone', 'Ask Will about it.', 'partial-name'],
  ['Marc Petit', 'Petit rappel : un petit mot.', undefined],
  ['May Chen', 'We meet on 3 May at noon.', undefined],
  ['Jean Martin', 'See https://example.org/Jean-Martin or Jean.Martin@example.org', undefined]
])('%j in %j is %s', (card, prose, expected) => {
  expect(verdictOn(card, { prose })).toBe(expected)
})

test('in prose, the longest known name takes its words', () => {
  const cards = ['Jean Martin', 'Jean Martin Dupont', '王伟', '王伟明']
  expect(verdicts(cards, { prose: 'ask jean martin dupont, 王伟明。' })).toEqual({
    'Jean Martin Dupont': 'sure',
    王伟明: 'sure'
  })
})

test('in prose, names side by side are each found, and none across two', () => {
  const cards = ['Paul Martin', 'Jean Roy', 'Jean Martin']
  for (const gap of [' ', ', ', '\n', '\t']) {
    expect(verdicts(cards, { prose: `Paul Martin${gap}Jean Roy` })).toEqual({
      'Paul Martin': 'sure',
      'Jean Roy': 'sure'
    })
  }
})
