// The reads that a pass has under way. One can take minutes, so it outlives the cycle that began it:
// that cycle publishes on time, and a later one picks up the result.

export class Reads<Result extends object> {
  private readonly underWay = new Map<string, Promise<Result>>()

  /** Joins the read that has this key, or starts one. Undefined if it has not ended by `stopAt`. */
  async until(
    stopAt: number,
    key: string,
    start: () => Promise<Result>
  ): Promise<Result | undefined> {
    const read = this.underWay.get(key) ?? start()
    this.underWay.delete(key)
    let timer: ReturnType<typeof setTimeout> | undefined
    const deadline = new Promise<undefined>(resolve => {
      timer = setTimeout(() => resolve(undefined), stopAt - performance.now())
    })
    const result = await Promise.race([read, deadline]).finally(() => clearTimeout(timer))
    if (!result) this.underWay.set(key, read)
    return result
  }
}
