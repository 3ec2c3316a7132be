import {
  isRegion,
  nameKey,
  normalizeEmail,
  normalizePhone
} from '../../../src/model/matching/traits'

test.each([
  [' Zoe@Example.ORG ', 'zoe@example.org'],
  ['MAILTO:zoe@example.org', 'zoe@example.org'],
  ['Zoé <zoe+club@example.org>', 'zoe+club@example.org'],
  ['ｚｏｅ＠example.org', 'zoe@example.org'],
  ['zoe', undefined],
  ['a@b@example.org', undefined],
  ['zoe@example.org\nBcc: eve@example.org', undefined]
])('the address %j is %j', (text, expected) => {
  expect(normalizeEmail(text)).toBe(expected)
})

test.each([
  ['06 39 98 12 34', 'FR', '+262639981234'],
  ['01 99 00 12 34', 'FR', '+33199001234'],
  ['01.99.00.12.34', 'fr', '+33199001234'],
  ['+33 (0)1 99 00 12 34', undefined, '+33199001234'],
  ['0033 1 99 00 12 34', undefined, '+33199001234'],
  ['\u202a＋３３ １ ９９ ００ １２ ３４\u202c', 'US', '+33199001234'],
  ['tel:+1-202-555-0143;ext=7', 'FR', '+12025550143'],
  ['(202) 555-0143', 'US', '+12025550143'],
  ['0692 12 34 56', 'FR', '+262692123456'],
  ['+33 692 12 34 56', 'FR', '+262692123456'],
  ['0690 12 34 56', 'RE', '+590690123456'],
  ['0596 12 34 56', 'FR', '+596596123456'],
  ['0594 12 34 56', 'FR', '+594594123456'],
  ['05 08 41 12 34', 'FR', '+508411234'],
  ['01 99 00 12 34', 'RE', '+33199001234'],
  ['0549 886377', 'IT', '+3780549886377'],
  ['+378 0549 886377', 'IT', '+3780549886377'],
  ['01 99 00 12 34', undefined, '0199001234'],
  ['112', 'FR', undefined],
  ['ask Zoé', 'FR', undefined]
])('the number %j in %s is %j', (text, region, expected) => {
  expect(normalizePhone(text, region)).toBe(expected)
  if (expected) expect(normalizePhone(expected, region)).toBe(expected)
})

test('a region is a country code', () => {
  expect(['FR', 'us', 'France', 'XX', ''].map(isRegion)).toEqual([true, true, false, false, false])
})

test('a name has one key however it is typed, and keeps its title', () => {
  expect(nameKey('  ZOE\u0301\u00a0Martin-Bjørk ')).toBe(nameKey('zoé martin bjork'))
  expect(nameKey('山田 花子')).toBe(nameKey('山田花子'))
  expect(nameKey('M. Petit')).not.toBe(nameKey('Mme Petit'))
})
