// A stretch of a formula as a source for the fitters. Nothing is known of it but its values, so its tangents are
// differences and the error of a fit is sampled.
import { FOOT_SLIP } from '../../approximate/proof'
import { Chain, type Claim, type Source } from '../../approximate/source'
import { pointAt } from '../../bernstein/homogeneous'
import { distanceFromSegment } from '../../bernstein/hullBound'
import { addScaled, clamp, distance, lerp, scale, subtract, unit, type Vector } from '../../numeric/vectors'
import { footOnCurve } from '../../prepared/projection'
import { BULGE, SHORTEST_STEP, type Formula, type Sample } from './samples'

/** A fit is tried at every sample that it passes, and at no fewer points than this. */
const FEWEST_CHECKS = 32

export class FormulaChain extends Chain<[Sample, Sample]> implements Source {
  constructor(
    private readonly formula: Formula,
    samples: readonly Sample[],
    private readonly tolerance: number,
  ) {
    super()
    samples
      .slice(1)
      .forEach((next, k) => this.append([samples[k], next], distance(samples[k].point, next.point)))
  }

  pointAt(position: number): Vector {
    const index = this.indexAt(position)
    return this.pointOn(this.subCurves[index], this.parameterAt(index, position))
  }

  /** The tangent of the parabola through three close points, taken at their distances. */
  tangentAt(position: number): Vector | null {
    const [start, end] = this.subCurves[this.indexAt(position)]
    const step = Math.min(
      Math.max(distance(start.point, end.point) / 16, SHORTEST_STEP * this.tolerance),
      this.length / 2,
    )
    const middle = clamp(position, step, this.length - step)
    const [a, b, c] = [-step, 0, step].map((shift) => this.pointAt(middle + shift))
    const [first, second] = [distance(a, b), distance(b, c)]
    const [arriving, leaving] = [unit(subtract(b, a)), unit(subtract(c, b))]
    if (!arriving || !leaving) return arriving ?? leaving
    const beyond = ((position - middle) / step) * (position < middle ? first : second)
    const share = (first + 2 * beyond) / (first + second)
    return unit(addScaled(scale(arriving, 1 - share), leaving, share))
  }

  distanceTo(from: number, to: number, { fit, guess, limit }: Claim): number {
    const intervals = this.between(from, to)
    let largest = intervals.length > 0 ? 0 : Infinity
    let last = { point: this.pointAt(from), t: 0 }
    for (const { subCurve, from: start, to: end, positionOf } of intervals) {
      const count = Math.ceil((FEWEST_CHECKS * (positionOf(end) - positionOf(start))) / (to - from))
      for (let k = 1; k <= count; k++) {
        const share = lerp(start, end, k / count)
        const point = this.pointOn(subCurve, share)
        const foot = footOnCurve(fit, point, guess(positionOf(share)), 0, 1, FOOT_SLIP)
        // The fit must not stray between two feet either.
        const [x, y, z] = pointAt(fit, (last.t + foot.t) / 2)
        const stray = distanceFromSegment(last.point, point)(x, y, z) - (BULGE * this.tolerance) / 2
        largest = Math.max(largest, foot.distance, stray)
        if (largest > limit) return Infinity
        last = { point, t: foot.t }
      }
    }
    return largest
  }

  private pointOn([start, end]: [Sample, Sample], share: number): Vector {
    return (share === 0 ? start : share === 1 ? end : this.formula(lerp(start.t, end.t, share))).point
  }
}
