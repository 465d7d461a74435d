// Two carriers near a curve that they share: points on it, the points at which they are tangent, and the branches that
// leave such a point.
import { TAU } from '../../numeric/angles'
import { rootBetween } from '../../numeric/bracket'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  perpendicularTo,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { footOf, type Field, type FieldSample } from './field'
import type { Precision } from './precision'

/** A point on both carriers. */
export interface CurvePoint {
  readonly point: Vector
  readonly samples: readonly [FieldSample, FieldSample]
  /** The cross product of the normals. It runs along the curve, and keeps its sense up to the next singular point. */
  readonly product: Vector
  /** Its length, which is the sine of the angle between the carriers. */
  readonly sine: number
}

/** Newton's method doubles its digits. Beside a singular point it first spends some steps on halving its error. */
const MAX_STEPS = 12

/** Towards a degenerate tangency each step gains only a third, and this many gain eight digits. */
const MAX_TANGENCY_STEPS = 48

/** Of the bend: the step of a central difference, at which rounding and the third derivative both leave 1e-10. */
const DIFFERENCE_STEP = 1e-5

/** Points on a ring. Between two, the slope of the height changes sign once at most. */
const RING_POINTS = 48

export class CarrierPair {
  constructor(
    readonly a: Field,
    readonly b: Field,
    readonly precision: Precision,
  ) {}

  /** What the fields say of a point, which is not moved. */
  at(point: Vector, near?: CurvePoint): CurvePoint {
    const samples = [this.a.sample(point, near?.samples[0]), this.b.sample(point, near?.samples[1])] as const
    const product = cross(samples[0].normal, samples[1].normal)
    return { point, samples, product, sine: norm(product) }
  }

  /** The smaller bend of the two. */
  bendAt({ samples }: CurvePoint): number {
    return Math.min(samples[0].bend, samples[1].bend, this.precision.size)
  }

  /** The point of the curve in the plane through `guess` at right angles to `direction`; `null` if none is within `range`. */
  solve(guess: Vector, direction: Vector, range: number, near: CurvePoint): CurvePoint | null {
    let here = this.at(guess, near)
    let lastGap = Infinity
    for (let count = 0; count < MAX_STEPS; count++) {
      const [first, second] = here.samples
      const gap = heightAt(here)
      if (gap <= this.precision.noise / 4 || (gap <= 4 * this.precision.noise && gap > lastGap / 4))
        return here
      const determinant = dot(here.product, direction)
      const across = addScaled(scale(second.normal, first.height), first.normal, -second.height)
      const point = addScaled(here.point, cross(across, direction), -1 / determinant)
      if (!(distance(point, guess) <= range)) break
      here = this.at(point, here)
      lastGap = gap
    }
    return heightAt(here) <= 4 * this.precision.noise ? here : null
  }

  /** A point within `range` at which the carriers touch, by Newton's method on the slope of one above the other. */
  tangencyNear(start: CurvePoint, range: number): CurvePoint | null {
    const onFirst = (point: Vector, near: CurvePoint): CurvePoint =>
      this.at(footOf(point, this.a.sample(point, near.samples[0])), near)
    const step = DIFFERENCE_STEP * this.bendAt(start)
    let best = onFirst(start.point, start)
    for (let count = 0, here = best, idle = 0; count < MAX_TANGENCY_STEPS && idle < 3; count++) {
      const x = perpendicularTo(here.samples[0].normal)
      const y = cross(here.samples[0].normal, x)
      const slopeAt = ({ product }: CurvePoint): Vector => [dot(product, y), -dot(product, x)]
      const [[xx, xy], [yx, yy]] = [x, y].map((axis) => {
        const [ahead, behind] = [step, -step].map((move) =>
          slopeAt(onFirst(addScaled(here.point, axis, move), here)),
        )
        return scale(subtract(ahead, behind), 1 / (2 * step))
      })
      const [gx, gy] = slopeAt(here)
      const determinant = xx * yy - xy * yx
      const point = addScaled(
        addScaled(here.point, x, (yx * gy - yy * gx) / determinant),
        y,
        (xy * gx - xx * gy) / determinant,
      )
      if (!(distance(point, start.point) <= range)) break
      here = onFirst(point, here)
      if (here.sine < best.sine) [best, idle] = [here, 0]
      else idle++
      if (best.sine * this.bendAt(best) <= this.precision.noise) break
    }
    const isLevel = best.sine * this.bendAt(best) <= this.precision.tolerance
    return isLevel && heightAt(best) <= this.precision.tolerance ? best : null
  }

  /**
   * The points at which the curve crosses a ring of that radius about a singular point. Branches that are tangent to
   * each other cross it very close together, so the extremes of the height are found first. Those that rounding, or
   * the gap at the centre, could account for are where the carriers touch without crossing.
   */
  branchesAround(center: CurvePoint, radius: number): CurvePoint[] {
    const apexAt = ({ apexes }: Field): Vector | undefined =>
      apexes.find(({ point }) => distance(point, center.point) <= this.precision.reach)?.normal
    // The ring lies on a carrier that is smooth there, if there is one.
    const [own, other] = apexAt(this.a) && !apexAt(this.b) ? [1, 0] : [0, 1]
    const hasApex = apexAt(own === 0 ? this.b : this.a) !== undefined
    const host = own === 0 ? this.a : this.b
    const normal = apexAt(host) ?? center.samples[own].normal
    const x = perpendicularTo(normal)
    const y = cross(normal, x)
    const onRing = (angle: number): CurvePoint => {
      const point = addScaled(
        addScaled(center.point, x, radius * Math.cos(angle)),
        y,
        radius * Math.sin(angle),
      )
      return this.at(footOf(point, host.sample(point, center.samples[own])), center)
    }
    const heightOf = (angle: number): number => onRing(angle).samples[other].height
    const slopeOf = (angle: number): number => {
      const { point, product } = onRing(angle)
      return dot(product, subtract(point, center.point))
    }
    const floor = 8 * this.precision.noise + 4 * heightAt(center)
    const angles = Array.from(
      { length: RING_POINTS + 1 },
      (_, k) => (TAU * (k + GOLDEN_SECTIONS[0])) / RING_POINTS,
    )
    const slopes = angles.map(slopeOf)
    const marks = angles
      .slice(0, -1)
      .flatMap((angle, k) =>
        slopes[k] > 0 === slopes[k + 1] > 0
          ? [angle]
          : [angle, rootBetween(slopeOf, [angle, angles[k + 1]], [slopes[k], slopes[k + 1]], floor / 64)],
      )
      .map((angle) => ({ angle, height: heightOf(angle) }))
      .filter(({ height }) => Math.abs(height) > floor)
    return marks.flatMap((from, k) => {
      const to = marks[k + 1] ?? { ...marks[0], angle: marks[0].angle + TAU }
      if (from.height > 0 === to.height > 0) return []
      const branch = onRing(rootBetween(heightOf, [from.angle, to.angle], [from.height, to.height]))
      // Beyond the apex of a spline every foot is the apex, and the height changes sign where no carrier is.
      const { distance: gap = 0, height } = branch.samples[other]
      return hasApex && gap > Math.abs(height) + radius / 8 ? [] : [branch]
    })
  }
}

/** How far the point is from the further carrier. */
export const heightAt = ({ samples }: CurvePoint): number =>
  Math.max(Math.abs(samples[0].height), Math.abs(samples[1].height))

/** The unit tangent of the curve, with the product (`sense` 1) or against it (−1). */
export const tangentAt = ({ product }: CurvePoint, sense: number): Vector =>
  scale(unit(product) ?? [0, 0, 0], sense)
