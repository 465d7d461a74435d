/** A queue that gives the item with the smallest key first. */
export class Heap<T> {
  private readonly items: T[] = []

  constructor(private readonly key: (item: T) => number) {}

  push(item: T): void {
    const { items, key } = this
    let at = items.length
    for (; at > 0 && key(items[(at - 1) >> 1]) > key(item); at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1]
    items[at] = item
  }

  pop(): T | undefined {
    const { items, key } = this
    const [first, last] = [items[0], items.pop()]
    if (last === undefined || items.length === 0) return last
    let at = 0
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && key(items[child + 1]) < key(items[child])) child++
      if (key(items[child]) >= key(last)) break
      items[at] = items[child]
    }
    items[at] = last
    return first
  }
}
