/** Counts of what happened, by which one can see that a run was not vacuous. */
export class Tally {
  readonly counts: Record<string, number> = {}

  add(what: string, count = 1): void {
    this.counts[what] = (this.counts[what] ?? 0) + count
  }
}
