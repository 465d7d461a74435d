// This folder holds bounding volumes, which let a query skip most of a shape. Start here, with the tree of boxes that
// finds the items near a point, a box or a line. slabs.ts tests a line against a box, orientedBox.ts fits a slanted
// sub-patch more tightly than a box along the axes can, and cone.ts bounds a set of directions.
import type { Box } from '../numeric/boxes'
import { zOf, type Vector } from '../numeric/vectors'
import type { Slabs } from './slabs'

/** Numbers per box: three minima, then three maxima. */
const BOX = 6

/** Moves the item of rank `middle` by `key` there, with none greater before it and none smaller after. */
function select(order: Int32Array, from: number, to: number, middle: number, key: Float64Array): void {
  let [low, high] = [from, to - 1]
  for (let seed = to; low < high;) {
    // A scrambled pivot keeps regular patterns, which drawings are full of, from being a worst case.
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
    const pivot = key[order[low + Math.floor((seed / 2 ** 32) * (high - low + 1))]]
    let left = low
    let right = high
    while (left <= right) {
      while (key[order[left]] < pivot) left++
      while (key[order[right]] > pivot) right--
      if (left > right) break
      const item = order[left]
      order[left++] = order[right]
      order[right--] = item
    }
    if (middle <= right) high = right
    else if (middle >= left) low = left
    else return
  }
}

/** A balanced tree over numbered boxes or points. Node k has the children 2k and 2k + 1; a leaf has one item. */
export class BoxTree {
  private readonly bounds: Float64Array
  /** The item of each leaf; in other nodes, −1 less the axis along which their children are ordered. */
  private readonly items: Int32Array
  private readonly leaves: Int32Array
  /** How many items below each node have not been removed. */
  private readonly counts: Int32Array

  constructor(boxes: readonly (readonly [min: Vector, max: Vector])[]) {
    const nodes = 2 * 2 ** Math.ceil(Math.log2(Math.max(boxes.length, 1)))
    this.bounds = new Float64Array(BOX * nodes)
    this.items = new Int32Array(nodes).fill(-1)
    this.leaves = new Int32Array(boxes.length)
    this.counts = new Int32Array(nodes)
    const order = new Int32Array(boxes.length).map((_, item) => item)
    const centers: Float64Array[] = [0, 1, 2].map((axis) =>
      new Float64Array(boxes.length).map((_, k) => (boxes[k][0][axis] ?? 0) + (boxes[k][1][axis] ?? 0)),
    )
    const build = (node: number, from: number, to: number): void => {
      this.counts[node] = to - from
      if (to - from === 1) return this.setLeaf(node, order[from], boxes[order[from]])
      const middle = (from + to) >> 1
      const key = widest(centers, order, from, to)
      this.items[node] = -1 - centers.indexOf(key)
      select(order, from, to, middle, key)
      build(2 * node, from, middle)
      build(2 * node + 1, middle, to)
      for (let at = 0; at < BOX; at++) {
        const left = this.bounds[2 * node * BOX + at]
        const right = this.bounds[(2 * node + 1) * BOX + at]
        this.bounds[node * BOX + at] = at < 3 ? Math.min(left, right) : Math.max(left, right)
      }
    }
    if (boxes.length > 0) build(1, 0, boxes.length)
  }

  private setLeaf(node: number, item: number, [min, max]: readonly [Vector, Vector]): void {
    this.items[node] = item
    this.leaves[item] = node
    for (let axis = 0; axis < 3; axis++) {
      this.bounds[node * BOX + axis] = min[axis] ?? 0
      this.bounds[node * BOX + 3 + axis] = max[axis] ?? 0
    }
  }

  has(item: number): boolean {
    return this.counts[this.leaves[item]] > 0
  }

  remove(item: number): void {
    for (let node = this.leaves[item]; node > 0; node >>= 1) this.counts[node]--
  }

  /** The items whose boxes overlap this one. */
  overlapping([min, max]: Box): number[] {
    const found: number[] = []
    const visit = (node: number): void => {
      if (this.counts[node] === 0) return
      for (let axis = 0, at = node * BOX; axis < 3; axis++, at++) {
        if (this.bounds[at] > max[axis] || this.bounds[at + 3] < min[axis]) return
      }
      if (this.items[node] >= 0) return void found.push(this.items[node])
      visit(2 * node)
      visit(2 * node + 1)
    }
    visit(1)
    return found
  }

  /** Visits the items whose boxes the line hits, roughly in order. A visit may shorten the line's `reach`. */
  along(line: Slabs, visit: (item: number) => void, node = 1): void {
    if (!line.hits(this.bounds, node * BOX) || this.counts[node] === 0) return
    const item = this.items[node]
    if (item >= 0) return visit(item)
    const first = 2 * node + ((line.backwards >> (-1 - item)) & 1)
    this.along(line, visit, first)
    this.along(line, visit, first ^ 1)
  }

  /** Visits the items whose boxes are within `radius` of the point, roughly nearest first. Each visit returns the new radius. */
  around(point: Vector, radius: number, visit: (item: number, gap: number) => number): void {
    const descend = (node: number, gap: number): void => {
      if (this.counts[node] === 0 || gap > radius) return
      if (this.items[node] >= 0) return void (radius = visit(this.items[node], gap))
      const left = this.distanceTo(2 * node, point)
      const right = this.distanceTo(2 * node + 1, point)
      if (right < left) descend(2 * node + 1, right)
      descend(2 * node, left)
      if (right >= left) descend(2 * node + 1, right)
    }
    descend(1, this.distanceTo(1, point))
  }

  /** The accepted item whose box is nearest to the point and no further than `radius`; −1 if there is none. */
  nearest(point: Vector, radius: number, accept: (item: number) => boolean): number {
    let best = -1
    this.around(point, radius, (item, gap) => {
      // Just short of the gap, so that a crowd of equally near items is not visited.
      if (accept(item)) [best, radius] = [item, gap * (1 - Number.EPSILON) - Number.MIN_VALUE]
      return radius
    })
    return best
  }

  private distanceTo(node: number, point: Vector): number {
    let square = 0
    for (let axis = 0, at = node * BOX; axis < 3; axis++, at++) {
      const value = axis < 2 ? point[axis] : zOf(point)
      const gap = Math.max(this.bounds[at] - value, value - this.bounds[at + 3], 0)
      square += gap * gap
    }
    return Math.sqrt(square)
  }
}

/** The coordinate in which these items are spread furthest. */
function widest(coordinates: Float64Array[], order: Int32Array, from: number, to: number): Float64Array {
  let best = coordinates[0]
  let spread = 0
  for (const values of coordinates) {
    let low = Infinity
    let high = -Infinity
    for (let k = from; k < to; k++) {
      const value = values[order[k]]
      if (value < low) low = value
      if (value > high) high = value
    }
    if (high - low > spread) [best, spread] = [values, high - low]
  }
  return best
}
