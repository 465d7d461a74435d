// Triangles for the ring of points round a cell, which is nearly flat and nearly convex.
import { Heap } from '../numeric/heap'
import { add, distance, unit, type Vector } from '../numeric/vectors'
import type { Node } from './lattice'
import { areaVector, dot3, squaredLength } from './triangles'

export type Emit = (a: Node, b: Node, c: Node) => void

/** Rounding must not choose between the equal diagonals of a regular grid. */
const CLEARLY_SHORTER = 0.999

export function clipEars(ring: readonly Node[], points: readonly Vector[], gap: number, emit: Emit): void {
  if (ring.length < 3) return
  if (ring.length === 3) return emit(ring[0], ring[1], ring[2])
  if (ring.length === 4) {
    const corner = (k: number): Vector => points[ring[k % 4].id]
    const k =
      squaredLength(corner(1), corner(3)) < CLEARLY_SHORTER * squaredLength(corner(0), corner(2)) ? 1 : 0
    if (
      dot3(
        areaVector(corner(k), corner(k + 1), corner(k + 2)),
        areaVector(corner(k), corner(k + 2), corner(k + 3)),
      ) > 0
    ) {
      emit(ring[k], ring[k + 1], ring[k + 2])
      return emit(ring[k], ring[k + 2], ring[(k + 3) % 4])
    }
  }
  const at = ring.map(({ id }) => points[id])
  clipShortestFirst(ring, at, gap, emit)
}

const areOnOneSide = (a: Node, b: Node, c: Node): boolean =>
  (a.u === b.u && b.u === c.u) || (a.v === b.v && b.v === c.v)

/** Cuts off the corner with the shortest diagonal each time, which zips two long sides together rung by rung. */
function clipShortestFirst(ring: readonly Node[], at: readonly Vector[], gap: number, emit: Emit): void {
  const count = ring.length
  const total = at
    .slice(2)
    .reduce((sum, point, k) => add(sum, areaVector(at[0], at[k + 1], point)), [0, 0, 0])
  const normal = unit(total) ?? total
  const before = ring.map((_, k) => (k + count - 1) % count)
  const after = ring.map((_, k) => (k + 1) % count)
  const perimeter = at.reduce((sum, point, k) => sum + distance(point, at[after[k]]), 0)
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    dot3(areaVector(at[a], at[b], at[c]), normal) > gap * distance(at[a], at[c])
  /** An ear is poor if it is flat or inside out, or if its diagonal runs along a side or past a neighbour. */
  const costOf = (b: number): number => {
    const [a, c] = [before[b], after[b]]
    const isBlocked = (k: number): boolean => areOnOneSide(ring[a], ring[c], ring[k]) || !turnsLeft(a, c, k)
    const faults =
      (turnsLeft(a, b, c) ? 0 : 4) +
      (areOnOneSide(ring[a], ring[b], ring[c]) ? 2 : 0) +
      (isBlocked(after[c]) && isBlocked(before[a]) ? 1 : 0)
    return distance(at[a], at[c]) + faults * perimeter
  }
  const costs = ring.map((_, k) => costOf(k))
  const queue = new Heap<[cost: number, corner: number]>(([cost]) => cost)
  costs.forEach((cost, k) => queue.push([cost, k]))
  for (let left = count; left > 2;) {
    const [cost, b] = queue.pop()!
    if (cost !== costs[b]) continue
    const [a, c] = [before[b], after[b]]
    emit(ring[a], ring[b], ring[c])
    costs[b] = NaN
    after[a] = c
    before[c] = a
    left--
    for (const k of [before[a], a, c, after[c]]) queue.push([(costs[k] = costOf(k)), k])
  }
}
