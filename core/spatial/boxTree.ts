// This folder holds bounding volumes, which let a query skip most of a shape. Start here, with the tree of boxes that
// finds the items near a point, a box or a line. slabs.ts tests a line against a box, orientedBox.ts fits a slanted
// sub-patch more tightly than a box along the axes can, and cone.ts bounds a set of directions.
import { zOf, type Vector } from '../numeric/vectors'
import type { Slabs } from './slabs'

/** Numbers per box: three minima, then three maxima. */
const BOX = 6

/** Moves the item of rank `middle` by `key` there, with none greater before it and none smaller after. */
function select(order: Int32Array, from: number, to: number, middle: number, key: Float64Array): void {
  let low = from
  let high = to - 1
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
    const count = boxes.length
    const nodes = count < 2 ? 2 : 2 << (32 - Math.clz32(count - 1))
    this.bounds = new Float64Array(BOX * nodes)
    this.items = new Int32Array(nodes)
    this.leaves = new Int32Array(count)
    this.counts = new Int32Array(nodes)
    const order = new Int32Array(count)
    const centers = [new Float64Array(count), new Float64Array(count), new Float64Array(count)]
    for (let item = 0; item < count; item++) {
      const min = boxes[item][0]
      const max = boxes[item][1]
      order[item] = item
      centers[0][item] = min[0] + max[0]
      centers[1][item] = min[1] + max[1]
      centers[2][item] = zOf(min) + zOf(max)
    }
    const { bounds } = this
    const build = (node: number, from: number, to: number): void => {
      this.counts[node] = to - from
      if (to - from === 1) return this.setLeaf(node, order[from], boxes[order[from]])
      const middle = (from + to) >> 1
      const axis = widestAxis(centers, order, from, to)
      this.items[node] = -1 - axis
      select(order, from, to, middle, centers[axis])
      build(2 * node, from, middle)
      build(2 * node + 1, middle, to)
      for (let at = node * BOX, left = 2 * at; at < node * BOX + 3; at++, left++) {
        bounds[at] = Math.min(bounds[left], bounds[left + BOX])
        bounds[at + 3] = Math.max(bounds[left + 3], bounds[left + BOX + 3])
      }
    }
    if (count > 0) build(1, 0, count)
  }

  private setLeaf(node: number, item: number, box: readonly [Vector, Vector]): void {
    this.items[node] = item
    this.leaves[item] = node
    for (let side = 0, at = node * BOX; side < 2; side++, at += 3) {
      this.bounds[at] = box[side][0]
      this.bounds[at + 1] = box[side][1]
      this.bounds[at + 2] = zOf(box[side])
    }
  }

  has(item: number): boolean {
    return this.counts[this.leaves[item]] > 0
  }

  remove(item: number): void {
    for (let node = this.leaves[item]; node > 0; node >>= 1) this.counts[node]--
  }

  /** The items whose boxes overlap this one, once it is grown by `margin`. */
  overlapping(box: readonly [min: Vector, max: Vector], margin = 0): number[] {
    return this.between(box[0], box[1], margin)
  }

  /** The items whose boxes come within `margin` of the point along every axis. */
  near(point: Vector, margin: number): number[] {
    return this.between(point, point, margin)
  }

  private between(min: Vector, max: Vector, margin: number): number[] {
    const { bounds, items, counts } = this
    const lowX = min[0] - margin
    const lowY = min[1] - margin
    const lowZ = zOf(min) - margin
    const highX = max[0] + margin
    const highY = max[1] + margin
    const highZ = zOf(max) + margin
    const found: number[] = []
    for (let node = 1; ;) {
      const at = node * BOX
      const isApart =
        bounds[at] > highX ||
        bounds[at + 3] < lowX ||
        bounds[at + 1] > highY ||
        bounds[at + 4] < lowY ||
        bounds[at + 2] > highZ ||
        bounds[at + 5] < lowZ ||
        counts[node] === 0
      if (!isApart && items[node] < 0) {
        node *= 2
        continue
      }
      if (!isApart) found.push(items[node])
      // Up to the nearest first child, and on to the second.
      while (node & 1) node >>= 1
      if (node++ === 0) return found
    }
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
    this.descend(1, this.distanceTo(1, point), point, radius, visit)
  }

  private descend(
    node: number,
    gap: number,
    point: Vector,
    radius: number,
    visit: (item: number, gap: number) => number,
  ): number {
    if (this.counts[node] === 0 || gap > radius) return radius
    if (this.items[node] >= 0) return visit(this.items[node], gap)
    const left = this.distanceTo(2 * node, point)
    const right = this.distanceTo(2 * node + 1, point)
    const first = right < left ? 2 * node + 1 : 2 * node
    radius = this.descend(first, Math.min(left, right), point, radius, visit)
    return this.descend(first ^ 1, Math.max(left, right), point, radius, visit)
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
function widestAxis(coordinates: Float64Array[], order: Int32Array, from: number, to: number): number {
  let best = 0
  let spread = 0
  for (let axis = 0; axis < 3; axis++) {
    const values = coordinates[axis]
    let low = Infinity
    let high = -Infinity
    for (let k = from; k < to; k++) {
      const value = values[order[k]]
      if (value < low) low = value
      if (value > high) high = value
    }
    if (high - low > spread) best = axis
    spread = Math.max(spread, high - low)
  }
  return best
}
