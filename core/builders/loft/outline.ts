// One path of a section, measured by the share of its length. On a closed one, shares go on past 1 and below 0.
import { arcLengthOf, type ArcLength } from '../../curves/arcLength'
import { circleOf, isStraight, liesOnCircle, sweepOf, type Circle } from '../../curves/circle'
import { curveInSpace, pointOn, reversePath, sliceCurve } from '../../curves/edit'
import { TAU } from '../../numeric/angles'
import { lastAtMost } from '../../numeric/sorted'
import { WEIGHT_ROUNDING } from '../../numeric/tolerances'
import { add, addScaled, cross, scale, subtract, type Vector } from '../../numeric/vectors'
import { isCorner, smoothSegmentsOf } from '../../regions/corners/sides'
import { circularArc, ellipticArcSegments } from '../../shapes/arcs'
import { makeCurve } from '../../shapes/make'
import { curveDegree, endOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'

/** Outlines are compared at so many points. It has many divisors, so that most symmetric shapes have symmetric samples. */
export const SAMPLES = 120

/** Lines and circular arcs in their least degree, so that equal ones have equal weights. */
function simplest(curve: BezierCurve, tolerance: number): BezierCurve[] {
  if (isStraight(curve.controlPoints, tolerance)) return [makeCurve([startOf(curve), endOf(curve)])]
  const circle = curveDegree(curve) > 2 ? circleOf(curve, tolerance) : null
  if (!circle) return [curve]
  const half = sweepOf(curve, circle, tolerance) / 2
  if (half === Math.PI)
    return [sliceCurve(curve, 0, 0.5), sliceCurve(curve, 0.5, 1)].flatMap((part) => simplest(part, tolerance))
  return circularArc(startOf(curve), endOf(curve), circle.axis, [Math.cos(half), Math.sin(half)])
}

export class Outline {
  readonly closed: boolean
  /** If it is one whole circle. That has no joints to speak of, and is cut anywhere. */
  readonly circle: Circle | null
  /** The shares at which segments start, and 1. */
  readonly joints: number[]
  /** The joints at which it is not smooth; and those with the joints at which a line starts or ends. */
  readonly corners: number[]
  readonly features: number[]
  /** The mean of its points, by length. */
  readonly center: Vector
  /** Evenly spaced, and relative to the centre. */
  readonly samples: readonly Vector[]
  private readonly segments: readonly BezierCurve[]
  private readonly lengths: readonly ArcLength[]

  /** The path must have a segment that is longer than the tolerance. */
  constructor(
    readonly path: BezierPath,
    private readonly tolerance: number,
  ) {
    const segments = smoothSegmentsOf(path, tolerance).flatMap((curve) =>
      simplest(curveInSpace(curve), tolerance),
    )
    this.segments = segments
    this.closed = path.closed
    this.lengths = segments.map(arcLengthOf)
    const sums = [0]
    for (const { total } of this.lengths) sums.push(sums[sums.length - 1] + total)
    this.joints = sums.map((sum) => sum / sums[segments.length])
    const jointsWhere = (holds: (before: BezierCurve, after: BezierCurve) => boolean): number[] =>
      segments.flatMap((after, k) =>
        (k > 0 || this.closed) && holds(segments.at(k - 1)!, after) ? [this.joints[k]] : [],
      )
    this.corners = jointsWhere(isCorner)
    this.features = jointsWhere((a, b) => (curveDegree(a) === 1) !== (curveDegree(b) === 1) || isCorner(a, b))
    const circle = this.closed && this.corners.length === 0 ? circleOf(segments[0], tolerance) : null
    this.circle = circle && segments.every((curve) => liesOnCircle(curve, circle, tolerance)) ? circle : null
    const start = startOf(segments[0])
    const offsets = Array.from({ length: SAMPLES }, (_, k) =>
      subtract(this.pointAt((k + 0.5) / SAMPLES), start),
    )
    const mean = scale(offsets.reduce(add), 1 / SAMPLES)
    this.center = add(start, mean)
    this.samples = offsets.map((offset) => subtract(offset, mean))
  }

  reversed(): Outline {
    return new Outline(reversePath(this.path), this.tolerance)
  }

  pointAt(share: number): Vector {
    const [index, turns] = this.segmentAt(share)
    return pointOn(this.segments[index], this.parameterAt(index, share - turns))
  }

  /** The part between two shares with no joint between them; of a circle, at most a quarter. */
  between(from: number, to: number): BezierCurve {
    if (this.circle) {
      const { center, axis } = this.circle
      const spoke = subtract(startOf(this.segments[0]), center)
      const [first, ...more] = ellipticArcSegments(
        center,
        spoke,
        cross(axis, spoke),
        TAU * from,
        TAU * (to - from),
      )
      if (more.length === 0) return first
      // A quarter and a rounding error came as two halves.
      const cos = Math.cos(Math.PI * (to - from))
      const apex = addScaled(center, subtract(endOf(first), center), 1 / cos)
      return makeCurve([startOf(first), apex, endOf(more[0])], [1, cos, 1])
    }
    const [index, turns] = this.segmentAt((from + to) / 2)
    return sliceCurve(
      this.segments[index],
      this.parameterAt(index, from - turns),
      this.parameterAt(index, to - turns),
    )
  }

  private segmentAt(share: number): [index: number, turns: number] {
    const turns = this.closed ? Math.floor(share) : 0
    return [Math.min(lastAtMost(this.joints, share - turns), this.segments.length - 1), turns]
  }

  private parameterAt(index: number, share: number): number {
    const [from, to] = [this.joints[index], this.joints[index + 1]]
    if (share - from <= WEIGHT_ROUNDING || to - share <= WEIGHT_ROUNDING)
      return Number(share - from > to - share)
    return this.lengths[index].parameterAt(((share - from) / (to - from)) * this.lengths[index].total)
  }
}
