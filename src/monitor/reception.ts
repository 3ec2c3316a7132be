// From what is heard in the mailboxes to turns at the desk, and to each link's bill.
import { inParallel } from '../cozy/batches'
import type { Mailbox } from '../cozy/mailbox/protocol'
import { clearBells } from '../cozy/mailbox/requests'
import type { Sound } from '../cozy/mailbox/watch'
import { type DeskOptions, type Serve, openDesk } from './desk'
import { pauseIfFlooding } from './flood'
import { Lanes } from './lanes'

/** So that endless small writes add up too. */
const LEAST_BYTES = 20_000
const BILL_EVERY_BYTES = 10_000_000

export class Reception {
  /** Those who made a request. */
  readonly visitors = new Set<Mailbox>()
  lastRequestAt = performance.now()
  private isClosed = false
  private readonly ignored = new Set<Mailbox>()
  private readonly rung = new Set<Mailbox>()
  private readonly unbilled = new Map<Mailbox, { bells: number[]; bytes: number }>()
  private readonly serve: Serve
  private readonly now: () => number
  // Apart, so that slow requests cannot put off the count of their link's bells.
  private readonly serving: Lanes<Mailbox>
  private readonly billing: Lanes<Mailbox>

  constructor(private readonly options: DeskOptions) {
    this.serve = openDesk(options)
    this.now = options.now ?? Date.now
    this.serving = new Lanes(mailbox => this.turn(mailbox), options.onError)
    this.billing = new Lanes(mailbox => this.bill(mailbox), options.onError)
  }

  readonly hear = ({ mailbox, kind, bytes }: Sound): void => {
    if (this.ignored.has(mailbox)) return
    const cost = this.unbilled.get(mailbox) ?? { bells: [], bytes: 0 }
    this.unbilled.set(mailbox, cost)
    cost.bytes += Math.max(bytes, LEAST_BYTES)
    if (kind === 'bell') cost.bells.push(this.now())
    if (kind === 'bell' || cost.bytes >= BILL_EVERY_BYTES) this.billing.start(mailbox)
    if (kind === 'bell' || kind === 'knock') this.rung.add(mailbox)
    if (kind !== 'other') this.attend(mailbox)
  }

  readonly attend = (mailbox: Mailbox): void => {
    if (!this.isClosed && !this.ignored.has(mailbox)) this.serving.start(mailbox)
  }

  /** Finds who rang without the socket, at one request a mailbox. */
  async search(mailboxes: Iterable<Mailbox>, { isDeaf }: { isDeaf: boolean }): Promise<void> {
    const { stack, onError } = this.options
    await inParallel(mailboxes, async mailbox => {
      if (this.isClosed || !(await clearBells(stack, mailbox).catch(onError))) return
      if (isDeaf) this.hear({ mailbox, kind: 'bell', bytes: 0 })
      else this.attend(mailbox)
    })
  }

  /** Ends the turns that are under way, and starts no other. */
  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([this.serving.finish(), this.billing.finish()])
  }

  private async turn(mailbox: Mailbox): Promise<void> {
    if (this.isClosed || this.ignored.has(mailbox)) return
    const { requests, more, flooded } = await this.serve(mailbox)
    if (requests > 0) this.lastRequestAt = performance.now()
    if (requests > 0) this.visitors.add(mailbox)
    if (flooded) this.ignored.add(mailbox)
    if (more) this.attend(mailbox)
    if (this.rung.delete(mailbox)) await clearBells(this.options.stack, mailbox)
  }

  private async bill(mailbox: Mailbox): Promise<void> {
    const cost = this.unbilled.get(mailbox)
    this.unbilled.delete(mailbox)
    if (!cost || this.ignored.has(mailbox)) return
    if (await pauseIfFlooding(this.options.stack, mailbox, cost, this.now()))
      this.ignored.add(mailbox)
  }
}
