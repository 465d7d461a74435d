/** Disjoint sets of the numbers below `count`. */
export class UnionFind {
  private readonly parents: Int32Array

  constructor(count: number) {
    this.parents = new Int32Array(count)
    for (let item = 0; item < count; item++) this.parents[item] = item
  }

  find(item: number): number {
    const { parents } = this
    while (parents[item] !== item) item = parents[item] = parents[parents[item]]
    return item
  }

  join(a: number, b: number): void {
    this.parents[this.find(b)] = this.find(a)
  }
}
