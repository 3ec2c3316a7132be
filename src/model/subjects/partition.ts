/** Items in disjoint groups, which can be joined. */
export class Partition<Item> {
  private readonly groups = new Map<Item, Item[]>()

  constructor(private readonly items: Item[]) {
    for (const item of items) this.groups.set(item, [item])
  }

  groupOf(item: Item): Item[] {
    return this.groups.get(item) ?? []
  }

  join(a: Item, b: Item): void {
    const [first, second] = [this.groupOf(a), this.groupOf(b)]
    if (first === second) return
    const [small, large] = first.length < second.length ? [first, second] : [second, first]
    for (const item of small) {
      large.push(item)
      this.groups.set(item, large)
    }
  }

  /** The groups, and the items in each, in the order in which the items were given. */
  list(): Item[][] {
    const ordered = new Map<Item[], Item[]>()
    for (const item of this.items) {
      const group = ordered.get(this.groupOf(item))
      if (group) group.push(item)
      else ordered.set(this.groupOf(item), [item])
    }
    return [...ordered.values()]
  }
}
