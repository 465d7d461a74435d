import {
  controlPoints,
  degreeOf,
  jetAt,
  newJet,
  pointAt,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { halveUntilEven } from '../curves/subCurves'
import { clamp, distance, unit, type Vector } from '../numeric/vectors'

/** With weights within this ratio, even steps in t are roughly as even along the curve as on a polynomial. */
const CHAIN_WEIGHT_RATIO = 3

/** An interval of one of a chain's sub-curves. */
export interface ChainInterval {
  subCurve: Homogeneous
  from: number
  to: number
  /** The position on the chain of the sub-curve's parameter t. */
  positionOf: (t: number) => number
}

const jet = /* @__PURE__ */ newJet()

/**
 * Curves end to end, addressed by one *position* that grows roughly like arc length. They are cut into sub-curves
 * with even weights, so that no feature hides in a sliver of the parameter, as the turn at a weight of 1e6 does.
 */
export class ArcLengthChain {
  readonly length: number
  /** The most halvings that any sub-curve went through, each of which rounds. */
  halvings = 0
  private readonly subCurves: Homogeneous[] = []
  private readonly starts: number[] = [0]

  constructor(curves: readonly Homogeneous[]) {
    for (const curve of curves)
      halveUntilEven(
        curve,
        CHAIN_WEIGHT_RATIO,
        ({ h }, halvings) => this.append(h, halvings),
        withEqualEndWeights,
      )
    this.length = this.starts[this.subCurves.length]
  }

  pointAt(position: number): number[] {
    const index = this.indexAt(position)
    return pointAt(this.subCurves[index], this.parameterAt(index, position))
  }

  /** The unit tangent, or `null` where the curve stands still. */
  tangentAt(position: number): Vector | null {
    const index = this.indexAt(position)
    jetAt(this.subCurves[index], this.parameterAt(index, position), jet)
    return unit([jet[3], jet[4], jet[5]])
  }

  /** What lies between two positions. Sub-curves too short to have a position of their own are included. */
  between(from: number, to: number): ChainInterval[] {
    const { subCurves, starts } = this
    const first = from === 0 ? 0 : this.indexAt(from)
    const last = this.indexAt(to)
    const intervals: ChainInterval[] = []
    for (let index = first; index <= last; index++) {
      const start = index === first && from > 0 ? this.parameterAt(index, from) : 0
      const end = index === last ? this.parameterAt(index, to) : 1
      const positionOf = (t: number): number => starts[index] + t * (starts[index + 1] - starts[index])
      if (end > start) intervals.push({ subCurve: subCurves[index], from: start, to: end, positionOf })
    }
    return intervals
  }

  private append(subCurve: Homogeneous, depth: number): void {
    const points = controlPoints(subCurve)
    const polygon = points.reduce((sum, point, k) => (k === 0 ? 0 : sum + distance(points[k - 1], point)), 0)
    const chord = distance(points[0], points[points.length - 1])
    this.starts.push(this.starts[this.subCurves.length] + (polygon + chord) / 2)
    this.subCurves.push(subCurve)
    this.halvings = Math.max(this.halvings, depth)
  }

  /** The last sub-curve that starts at or before the position. */
  private indexAt(position: number): number {
    let low = 0
    let high = this.subCurves.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.starts[middle] <= position) low = middle
      else high = middle - 1
    }
    return low
  }

  private parameterAt(index: number, position: number): number {
    const width = this.starts[index + 1] - this.starts[index]
    return width > 0 ? clamp((position - this.starts[index]) / width, 0, 1) : 1
  }
}

/**
 * The same points with end weights of 1: multiplying weight k by cᵏ changes only the speed. On a short sub-curve the
 * weights then differ in the second order, and a turn that hides in a sliver of t is reached in a few halvings.
 */
export function withEqualEndWeights(h: Homogeneous): Homogeneous {
  const first = h[WEIGHT]
  const step = (first / h[h.length - 1]) ** (1 / degreeOf(h))
  const result = h.slice()
  for (let at = 0, factor = 1 / first; at < h.length; at += STRIDE, factor *= step) {
    for (let offset = 0; offset < STRIDE; offset++) result[at + offset] *= factor
  }
  return result
}
