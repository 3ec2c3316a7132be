// Virtual time, and processes that share one thread. One event runs at a time, with every promise
// that it settles, so all that happens meanwhile belongs to that event's process.
import { setImmediate as nextTurn } from 'node:timers/promises'

export class Process {
  isDead = false
  faults = 0
  /** How long its machine has slept, which `performance.now` does not count. */
  slept = 0
  wakesAt = 0
  readonly onDeath = new Set<() => void>()

  constructor(
    readonly name: string,
    /** Its requests take time, and can fail. Those of the others are answered on the spot. */
    readonly isRemote = true
  ) {}

  kill(): void {
    this.isDead = true
    for (const tell of this.onDeath) tell()
  }
}

interface Event {
  at: number
  owner: Process
  run: () => void
  cancelled?: boolean
}

export class Killed extends Error {
  override name = 'Killed'
}

const EPOCH = Date.parse('2026-03-02T09:00:00Z')

export class Clock {
  elapsed = 0
  current = new Process('script', false)
  private epoch = EPOCH
  /** The next one is last. */
  private readonly events: Event[] = []

  now = () => this.epoch + this.elapsed

  /** Moves the date and no timer, which spares the hourly runs of the weeks in between. */
  skip(milliseconds: number): void {
    this.epoch += milliseconds
  }

  after(delay: number, owner: Process, run: () => void): Event {
    return this.insert({ at: this.elapsed + Math.max(0, delay), owner, run })
  }

  sleep(delay: number): Promise<void> {
    return new Promise(resolve => this.after(delay, this.current, resolve))
  }

  /** As when a laptop's lid is closed. */
  suspend(process: Process, duration: number): void {
    process.slept += duration
    process.wakesAt = this.elapsed + duration
  }

  /** Runs `work` in another process. Rejects with Killed if that dies first. */
  runIn<Value>(process: Process, work: () => Promise<Value>): Promise<Value> {
    const caller = this.current
    return new Promise((resolve, reject) => {
      const end = (settle: () => void) => {
        process.onDeath.delete(onDeath)
        this.after(0, caller, settle)
      }
      const onDeath = () => end(() => reject(new Killed(process.name)))
      if (process.isDead) return onDeath()
      process.onDeath.add(onDeath)
      this.after(0, process, () =>
        work().then(
          value => end(() => resolve(value)),
          error => end(() => reject(error))
        )
      )
    })
  }

  /** Runs events until `script` has settled. */
  async drive<Value>(script: Promise<Value>): Promise<Value> {
    let isOver = false
    void script.catch(() => undefined).then(() => (isOver = true))
    for (await nextTurn(); !isOver; await nextTurn()) {
      const event = this.next()
      this.elapsed = event.at
      this.current = event.owner
      event.run()
    }
    return script
  }

  /** What the product must see in place of Node's. */
  globals() {
    const { now } = this
    const cancel = (timer?: { event: Event }) => void (timer && (timer.event.cancelled = true))
    return {
      Date: class extends Date {
        static now = now
        constructor(...given: unknown[]) {
          super(...((given.length > 0 ? given : [now()]) as [number]))
        }
      },
      performance: { now: () => this.elapsed - this.current.slept },
      setTimeout: (run: () => void, delay = 0) => ({ event: this.after(delay, this.current, run) }),
      setInterval: (run: () => void, delay: number) => {
        const tick = () => {
          timer.event = this.after(delay, this.current, tick)
          run()
        }
        const timer = { event: this.after(delay, this.current, tick) }
        return timer
      },
      clearTimeout: cancel,
      clearInterval: cancel
    }
  }

  private next(): Event {
    for (;;) {
      const event = this.events.pop()
      if (!event) throw new Error('Every process waits, and nothing is left to happen.')
      if (event.cancelled || event.owner.isDead) continue
      if (event.owner.wakesAt <= event.at) return event
      event.at = event.owner.wakesAt
      this.insert(event)
    }
  }

  private insert(event: Event): Event {
    this.events.splice(this.events.findLastIndex(({ at }) => at > event.at) + 1, 0, event)
    return event
  }
}
