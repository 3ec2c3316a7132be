// Passes that never wait for one another.
import type { Stack } from '../../../src/cozy/stack'

export * from '../../../src/cozy/tables/lease'

export const Lease = {
  acquire: async (stack: Stack) => ({
    guarded: () => stack,
    confirm: async () => undefined,
    release: async () => undefined
  })
}
