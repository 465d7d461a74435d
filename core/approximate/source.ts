// What the fitters ask of a curve. They never see how it is defined, so one search (march.ts) and one fit
// (geometricFit.ts) serve Bézier curves (arcLengthChain.ts), their parallel curves (regions/offset) and formulas
// (builders/formula). Each source brings its own way to bound the error of a fit.
import type { Homogeneous } from '../bernstein/homogeneous'
import { clamp, type Vector } from '../numeric/vectors'

/** That a fit stays within `limit` of an interval of its source. */
export interface Claim {
  fit: Homogeneous
  /** Roughly which parameter of the fit lies beside a position. It steers; a poor one only loosens the bound. */
  guess: (position: number) => number
  /** A bound that is not worth tightening. */
  enough: number
  limit: number
}

/** A curve without corners, in space, addressed by a *position* from 0 to `length` that grows roughly like arc length. */
export interface Source {
  readonly length: number
  pointAt(position: number): Vector
  /** The unit tangent, or `null` where the curve stands still. */
  tangentAt(position: number): Vector | null
  /** A bound of the Hausdorff distance between an interval and its fit, or `Infinity` if the claim is not upheld. */
  distanceTo(from: number, to: number, claim: Claim): number
}

/** An interval of one of a chain's sub-curves. */
export interface IntervalOf<T> {
  subCurve: T
  from: number
  to: number
  /** The position on the chain of the sub-curve's parameter t. */
  positionOf: (t: number) => number
}

/** Sub-curves of any kind, each over t from 0 to 1, laid end to end along one position. */
export class Chain<T> {
  length = 0
  protected readonly subCurves: T[] = []
  protected readonly starts: number[] = [0]

  /** What lies between two positions. Sub-curves too short to have a position of their own are included. */
  between(from: number, to: number): IntervalOf<T>[] {
    const { subCurves, starts } = this
    const first = from === 0 ? 0 : this.indexAt(from)
    const last = this.indexAt(to)
    const intervals: IntervalOf<T>[] = []
    for (let index = first; index <= last; index++) {
      const start = index === first && from > 0 ? this.parameterAt(index, from) : 0
      const end = index === last ? this.parameterAt(index, to) : 1
      const positionOf = (t: number): number => starts[index] + t * (starts[index + 1] - starts[index])
      if (end > start) intervals.push({ subCurve: subCurves[index], from: start, to: end, positionOf })
    }
    return intervals
  }

  protected append(subCurve: T, length: number): void {
    this.subCurves.push(subCurve)
    this.starts.push((this.length += length))
  }

  /** The last sub-curve that starts at or before the position. */
  protected indexAt(position: number): number {
    let low = 0
    let high = this.subCurves.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.starts[middle] <= position) low = middle
      else high = middle - 1
    }
    return low
  }

  protected parameterAt(index: number, position: number): number {
    const width = this.starts[index + 1] - this.starts[index]
    return width > 0 ? clamp((position - this.starts[index]) / width, 0, 1) : 1
  }
}
