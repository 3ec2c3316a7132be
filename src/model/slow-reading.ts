// A busy machine can make any document too slow to read, so that answer is kept only for a while.
import type { Answers, Reading } from './reading'

const HOUR_MS = 60 * 60_000
/** After the first failure, and after the second. The third stands until the document changes. */
const RETRY_AFTER_MS = [HOUR_MS, 24 * HOUR_MS]

type Answer = object | undefined

const isTooSlow = (answer: Answer): boolean =>
  answer !== undefined && 'failure' in answer && answer.failure === 'too-slow'

const unlessSlow = <One extends Answer>(answer: One): One | undefined =>
  isTooSlow(answer) ? undefined : answer

const allButSlow = <Many extends Answer>(answers: Many): Many =>
  answers &&
  (Object.fromEntries(
    Object.entries(answers).filter(([, answer]) => !isTooSlow(answer as Answer))
  ) as Many)

/** What stands of a reading at this date. */
export function standingAt(reading: Reading, now: number): Reading {
  const { slow, kind, contains, identified, profiles, plugins, derivable } = reading
  if (slow?.retryAt === undefined || now < slow.retryAt) return reading
  return {
    ...reading,
    slow: { times: slow.times },
    kind: unlessSlow(kind),
    contains: contains?.filter(({ found }) => !isTooSlow(found)),
    identified: allButSlow(identified),
    profiles: unlessSlow(profiles),
    plugins: allButSlow(plugins),
    derivable: allButSlow(derivable)
  }
}

export function slownessAfter(
  earlier: Reading['slow'],
  answers: Answers,
  now: number
): Reading['slow'] {
  const { kind, contains = [], identified, profiles, plugins, derivable } = answers
  const all = [
    kind,
    profiles,
    ...contains.map(({ found }) => found),
    ...Object.values<Answer>({ ...identified, ...plugins, ...derivable })
  ]
  if (earlier?.retryAt !== undefined || !all.some(isTooSlow)) return earlier
  const times = earlier?.times ?? 0
  const delay = RETRY_AFTER_MS[times]
  return { times: times + 1, retryAt: delay && now + delay }
}
