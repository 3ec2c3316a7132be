import { type Access, type Given, TIME_LIMIT_MS, type World, useWorlds } from './world'

export interface Scenario extends Given {
  name: string
  /** What each link gives at first. */
  gives: Access
  steps?: { when: string; act: (world: World) => Promise<unknown>; gives: Access }[]
}

/**
 * After each act, and before any pass has run, no link may deliver more than the step gives.
 * After `swyswyk sync`, each lists and delivers exactly that. Nobody is ever mailed twice.
 */
export function play(scenarios: Scenario[]): void {
  const startWorld = useWorlds()
  test.each(scenarios.map(scenario => [scenario.name, scenario] as const))(
    '%s',
    async (_, scenario) => {
      const world = await startWorld(scenario)
      await world.sync()
      await world.expectAccess(scenario.gives)
      for (const { when, act, gives } of scenario.steps ?? []) {
        await act(world)
        await world.expectAtMost(gives).catch(during(`${when}, before any pass`))
        await world.sync()
        await world.expectAccess(gives).catch(during(when))
      }
      await world.expectOneMailEach()
    },
    TIME_LIMIT_MS
  )
}

const during = (step: string) => (cause: Error) => {
  throw new Error(`When ${step}: ${cause.message}`, { cause })
}
