// What the owner does in one history.
import fc from 'fast-check'
import { readableBy } from '../support/world/oracle'
import { type Step, anyStep, histories } from '../support/world/steps'
import { World } from '../support/world/world'
import { LINK_STEPS } from './owner'
import type { Random } from './random'

export const STEPS = 12

export type Move = Step | { type: (typeof LINK_STEPS)[number] }

const openings = histories(0)

/** Four files written, four contacts set and a policy, under which something is shared. */
export function openingOf(random: Random): Step[] {
  for (;;) {
    const [steps] = sample(random, openings, 1)
    const world = new World(Date.now())
    for (const step of steps) world.apply(step)
    if (world.subjects().some(subject => readableBy(world, subject).length > 0)) return steps
  }
}

/** The next step. One that is about a file has a file to be about. */
export function* movesOf(random: Random, world: World, isStopped: () => boolean): Generator<Move> {
  const steps: Step[] = []
  for (let made = 0; made < STEPS; made++) {
    if (isStopped() && random.chance(0.5)) yield { type: 'stop' }
    else if (random.chance(0.1)) yield { type: random.pick(LINK_STEPS) }
    else {
      let step: Step | undefined
      while (!step || !isPossible(world, step)) {
        if (steps.length === 0) steps.push(...sample(random, anyStep, STEPS))
        step = steps.pop()
      }
      yield step
    }
  }
}

function isPossible(world: World, step: Step): boolean {
  if (step.type === 'decide' && !world.contacts.has(step.contact)) return false
  return !('file' in step) || world.fileOf(step) !== undefined
}

function sample<Value>(random: Random, values: fc.Arbitrary<Value>, numRuns: number): Value[] {
  return fc.sample(values, { seed: random.between(0, 2 ** 31 - 1), numRuns, unbiased: true })
}
