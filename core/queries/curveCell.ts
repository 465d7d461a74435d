import { controlPoints, splitHomogeneous, STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { EVEN_WEIGHT_RATIO } from '../curves/pieces'
import { boxAround, boxDiagonal, distanceToBox, type Box } from '../numeric/boxes'
import { lerp, subtract, unit, type Vector } from '../numeric/vectors'
import { coneAbout } from './cone'

/** Within this angle of one direction, distance from a point on the cell grows steadily along it, with room to spare. */
const FLAT_ANGLE = 0.5

/** Enough halvings to get through the widest range of weights, and then through every bit of a coordinate. */
const MAX_DEPTH = 200

/** A part of a curve, in a tree that queries grow as they need it. Points are relative to the curve's origin. */
export class CurveCell {
  readonly points: readonly Vector[]
  readonly box: Box
  readonly size: number
  /** The unit direction of the chord. */
  readonly axis: Vector
  /** No tangent, and so no secant, is at a larger angle to the axis. */
  readonly spread: number
  /** The cell lies within this distance of the line of its chord. */
  readonly radius: number
  /** Nearly straight, with nearly even weights: Newton's method cannot lose its way here. */
  readonly isFlat: boolean
  /** No larger than rounding error, and not to be split. */
  readonly isSpeck: boolean
  private halves: readonly [CurveCell, CurveCell] | undefined

  /** `cusps` gives the parameters at which to cut in preference to the middle. */
  constructor(
    readonly h: Homogeneous,
    readonly from: number,
    readonly to: number,
    private readonly noise: number,
    private readonly cusps: () => readonly number[],
    private readonly depth = 0,
  ) {
    const points = (this.points = controlPoints(h))
    this.box = boxAround(points)
    this.size = boxDiagonal(this.box)
    this.axis = unit(subtract(points[points.length - 1], points[0])) ?? [1, 0, 0]
    const legs: number[] = []
    let radius = 0
    let lightest = h[WEIGHT]
    let heaviest = h[WEIGHT]
    for (let k = 1; k < points.length; k++) {
      for (let axis = 0; axis < 3; axis++) legs.push(points[k][axis] - points[k - 1][axis])
      radius = Math.max(radius, this.distanceToLine(points[k]))
      lightest = Math.min(lightest, h[k * STRIDE + WEIGHT])
      heaviest = Math.max(heaviest, h[k * STRIDE + WEIGHT])
    }
    this.radius = radius
    this.spread = coneAbout(this.axis, legs, noise)
    this.isSpeck = this.size <= 4 * noise * points.length || depth === MAX_DEPTH
    this.isFlat = !this.isSpeck && this.spread <= FLAT_ANGLE && heaviest <= EVEN_WEIGHT_RATIO * lightest
  }

  get children(): readonly [CurveCell, CurveCell] {
    if (this.halves) return this.halves
    const { from, to, noise, cusps, depth } = this
    const cusp = this.isFlat ? undefined : cusps().find((t) => t > from && t < to)
    const [left, right] = splitHomogeneous(this.h, cusp === undefined ? 0.5 : (cusp - from) / (to - from))
    const middle = cusp ?? (from + to) / 2
    return (this.halves = [
      new CurveCell(left, from, middle, noise, cusps, depth + 1),
      new CurveCell(right, middle, to, noise, cusps, depth + 1),
    ])
  }

  /** The curve's parameter at the cell's own. */
  parameterAt(t: number): number {
    return lerp(this.from, this.to, t)
  }

  /** How far along the chord the point lies, from 0 to 1. */
  shareAlong(point: Vector): number {
    const { axis, points } = this
    const start = points[0]
    const end = points[points.length - 1]
    const along =
      (point[0] - start[0]) * axis[0] + (point[1] - start[1]) * axis[1] + (point[2] - start[2]) * axis[2]
    const chord =
      (end[0] - start[0]) * axis[0] + (end[1] - start[1]) * axis[1] + (end[2] - start[2]) * axis[2]
    return along <= 0 ? 0 : along >= chord ? 1 : along / chord
  }

  /** No point of the cell is nearer than this. */
  clearance(point: Vector): number {
    return Math.max(distanceToBox(this.box, point), this.distanceToLine(point) - this.radius)
  }

  private distanceToLine(point: Vector): number {
    const { axis } = this
    const start = this.points[0]
    const x = point[0] - start[0]
    const y = point[1] - start[1]
    const z = point[2] - start[2]
    const along = x * axis[0] + y * axis[1] + z * axis[2]
    return Math.sqrt((x - along * axis[0]) ** 2 + (y - along * axis[1]) ** 2 + (z - along * axis[2]) ** 2)
  }
}
