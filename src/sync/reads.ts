// The reads that a pass has under way. One can take minutes, so it outlives the cycle that began it:
// that cycle publishes on time, and a later one picks up the result.
import type { Row } from '../model/row'

export class Reads {
  private readonly underWay = new Map<string, Promise<Row>>()

  /** Joins the read of this version, or starts one. Undefined if it has not ended by `stopAt`. */
  async until(
    stopAt: number,
    { document }: Row,
    start: () => Promise<Row>
  ): Promise<Row | undefined> {
    const key = `${document.id} ${document.version}`
    const read = this.underWay.get(key) ?? start()
    this.underWay.delete(key)
    let timer: ReturnType<typeof setTimeout> | undefined
    const deadline = new Promise<undefined>(resolve => {
      timer = setTimeout(() => resolve(undefined), stopAt - performance.now())
    })
    const row = await Promise.race([read, deadline]).finally(() => clearTimeout(timer))
    if (!row) this.underWay.set(key, read)
    return row
  }
}
