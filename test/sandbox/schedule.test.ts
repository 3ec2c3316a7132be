import { nextDelay, parseDuration } from '../../src/sandbox/schedule'

const MINUTE = 60_000
const wednesday = new Date(2026, 0, 14, 10, 20, 0)

test('durations add up, and nothing else is one', () => {
  expect(['45s', '1m30s', '1.5h', '250ms'].map(parseDuration)).toEqual([
    45_000,
    90_000,
    90 * MINUTE,
    250
  ])
  for (const text of ['', '45', '1m 30s', 'soon'])
    expect(() => parseDuration(text)).toThrow('invalid duration')
})

test.each([
  ['0 */15 * * * *', 10 * MINUTE],
  ['20 10 * * *', 24 * 60 * MINUTE],
  ['0 0 11,15 * * 4-5', (24 * 60 + 40) * MINUTE],
  ['30 * * * * *', MINUTE / 2]
])('the cron line %s next fires in %d ms', (line, delay) => {
  expect(nextDelay('@cron', line, wednesday)).toBe(delay)
})
