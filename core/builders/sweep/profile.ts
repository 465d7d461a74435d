// What a sweep asks of its profile: how far it reaches, and which turns about the origin leave it as it is.
import { tightBox } from '../../curves/bounds'
import { liesOnCircle } from '../../curves/circle'
import { curveInSpace, pointOn } from '../../curves/edit'
import { TAU } from '../../numeric/angles'
import { dot, norm, type Vector } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import { startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'

export class Profile {
  readonly segments: readonly BezierCurve[]
  /** No point is further from the origin. */
  readonly reach: number

  /** The paths are 2D. */
  constructor(readonly paths: readonly BezierPath[]) {
    this.segments = paths.flatMap(({ segments }) => segments)
    this.reach = this.segments
      .flatMap(({ controlPoints }) => controlPoints)
      .reduce((most, point) => Math.max(most, norm(point)), 0)
  }

  /** The greatest product of one of its points with the vector. */
  support(vector: Vector): number {
    const along = this.segments.map(({ controlPoints, weights }) =>
      makeCurve(
        controlPoints.map((point) => [dot(point, vector), 0]),
        weights,
      ),
    )
    return tightBox(along)[1][0]
  }

  /** Whether it consists of whole circles about the origin. */
  isRound(tolerance: number): boolean {
    return this.paths.every(({ segments, closed }) => {
      const circle = { center: [0, 0, 0], axis: [0, 0, 1], radius: norm(startOf(segments[0])) }
      return closed && segments.every((segment) => liesOnCircle(curveInSpace(segment), circle, tolerance))
    })
  }

  /** The least turn about the origin that takes each segment to another; a whole turn if there is none. */
  period(tolerance: number): number {
    const { length } = this.segments
    const samples = this.segments.flatMap((segment) =>
      [0, 0.25, 0.5, 0.75, 1].map((t) => pointOn(segment, t)),
    )
    const tree = new BoxTree(samples.map((point) => [point, point]))
    for (let order = length; order > 1; order--) {
      if (length % order !== 0) continue
      const [cos, sin] = [Math.cos(TAU / order), Math.sin(TAU / order)]
      const isKept = ([x, y]: Vector): boolean =>
        tree.nearest([cos * x - sin * y, sin * x + cos * y], tolerance, () => true) >= 0
      if (samples.every(isKept)) return TAU / order
    }
    return TAU
  }
}
