import { StackError } from '../../src/cozy/errors'
import type { Method, Stack } from '../../src/cozy/stack'

type Around = <Value>(method: Method, path: string, request: () => Promise<Value>) => Promise<Value>

/** The same Cozy, with each request passed through `around`. */
export function intercepted(stack: Stack, around: Around): Stack {
  return {
    ...stack,
    request: (method, path, body) => around(method, path, () => stack.request(method, path, body)),
    bytes: path => around('GET', path, () => stack.bytes(path))
  }
}

/** As a killed process sees it: one last request gets through but is never answered, then none does. */
export function dyingAfter(stack: Stack, requests: number): Stack {
  let left = requests
  return intercepted(stack, async (_method, _path, request) => {
    const turn = left--
    if (turn > 0) return request()
    if (turn === 0) await request()
    throw new StackError(0, 'Killed.')
  })
}
