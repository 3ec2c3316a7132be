// How a page starts the monitor, and then tells it which of all the mailboxes to look in.
import { randomId } from '../random'
import { BELL_PREFIX, type Mailbox, PROTOCOL } from './protocol'

/** Each bell is counted, and too many get the link paused. */
const RING_AGAIN_MS = { first: 30_000, atMost: 8 * 60_000 }
const KNOCK_EVERY_MS = { first: 80, atMost: 5000 }

export class Bell {
  private rungAt = -Infinity
  private knockedAt = -Infinity
  private unanswered = 0
  private isWriting = false
  private stored: { _id: string; _rev: string } | undefined

  constructor(
    private readonly mailbox: Mailbox,
    private readonly put: (id: string, doc: object) => Promise<string>
  ) {}

  /**
   * Call it for as long as a request waits. It creates a bell, which costs a job; from then on it
   * knocks by rewriting that bell, which costs none and is heard by a monitor that has just woken.
   */
  ring(): void {
    if (this.isWriting) return
    this.isWriting = true
    void this.write().finally(() => (this.isWriting = false))
  }

  answered(): void {
    this.unanswered = 0
  }

  private async write(): Promise<void> {
    const now = performance.now()
    const waited = now - this.rungAt
    const ringAfter = RING_AGAIN_MS.first * 2 ** Math.max(0, this.unanswered - 1)
    const knockAfter = Math.min(KNOCK_EVERY_MS.first + waited / 50, KNOCK_EVERY_MS.atMost)
    const isNew = waited >= Math.min(ringAfter, RING_AGAIN_MS.atMost)
    if (!isNew && (!this.stored || now - this.knockedAt < knockAfter)) return

    const stored = isNew ? undefined : this.stored
    const _id = stored?._id ?? BELL_PREFIX + randomId()
    if (isNew) this.unanswered++
    if (isNew) this.rungAt = now
    this.knockedAt = now
    const bell = { ...stored, format: PROTOCOL, kind: 'request', mailbox: this.mailbox }
    // A knock fails once the monitor has taken the bell away. Other trouble shows on the request.
    const _rev = await this.put(_id, bell).catch(() => undefined)
    this.stored = _rev === undefined ? undefined : { _id, _rev }
  }
}
