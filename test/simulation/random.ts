import { createHash } from 'node:crypto'

/** Marsaglia's xorshift128. Neighbouring seeds are hashed apart. */
export class Random {
  private readonly state: Uint32Array

  constructor(seed: number | string) {
    const digest = createHash('sha256').update(String(seed)).digest()
    this.state = Uint32Array.from([0, 4, 8, 12], at => digest.readUInt32LE(at))
  }

  /** From 0, and less than 1. */
  next(): number {
    const { state } = this
    const mixed = state[0] ^ (state[0] << 11)
    state.copyWithin(0, 1)
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8)
    return state[3] / 2 ** 32
  }

  chance = (probability: number) => this.next() < probability
  between = (low: number, high: number) => low + Math.floor(this.next() * (high - low + 1))
  pick = <Value>(values: readonly Value[]) => values[this.between(0, values.length - 1)]

  fill<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
    for (let index = 0; index < bytes.length; index++) bytes[index] = this.between(0, 255)
    return bytes
  }
}
