// Drawing subpaths in an element's own user units.
import { UNIT_ROUNDOFF } from '../../../core/numeric/tolerances'
import { distance, samePoint, type Vector } from '../../../core/numeric/vectors'
import { arcBetween } from '../../../core/shapes/arcs'
import { applyAffine, rotation } from './affine'

/** A curve that is not yet placed, checked or frozen. Without weights it is polynomial. */
export interface Piece {
  controlPoints: readonly Vector[]
  weights?: readonly number[]
}

const QUARTER_WEIGHTS = [1, Math.SQRT1_2, 1]

const magnitude = (point: Vector): number => Math.max(Math.abs(point[0]), Math.abs(point[1]))

export class Pen {
  position: Vector = [0, 0]
  private start: Vector = [0, 0]
  private pieces: Piece[] = []
  private readonly subpaths: Piece[][] = []
  /** A bound on the rounding error that relative steps have gathered in `position` since `start`. */
  private drift = 0

  moveTo(point: Vector): void {
    this.endSubpath()
    this.start = this.position = point
    this.drift = 0
    this.advance(point)
  }

  /** A line, a quadratic or a cubic, by its control points after the first. */
  curveTo(...points: Vector[]): void {
    // A spread would leave room for 16 more points in each of millions of arrays.
    this.pieces.push({ controlPoints: [this.position].concat(points) })
    this.advance(points[points.length - 1])
  }

  /** A quarter of an ellipse, whose tangents at the ends meet in `apex`. */
  quarterTo(apex: Vector, end: Vector): void {
    this.pieces.push({ controlPoints: [this.position, apex, end], weights: QUARTER_WEIGHTS })
    this.advance(end)
  }

  /** SVG's elliptical arc. Radii too small to span the chord grow until they do. */
  arcTo(end: Vector, radii: Vector, degrees: number, large: boolean, positive: boolean): void {
    const from = this.position
    let [a, b] = radii.map(Math.abs)
    if (a === 0 || b === 0 || samePoint(from, end)) return this.curveTo(end)

    // Where the ellipse is the unit circle, half the chord is the sine of half the angle.
    const [alongA, alongB] = applyAffine(rotation(-degrees), [end[0] - from[0], end[1] - from[1]])
    const heading = Math.atan2(alongB / b, alongA / a)
    let sine = Math.hypot(alongA / a, alongB / b) / 2
    // The centre of a half ellipse would move by the square root of the chord's rounding error.
    const rounding = 4 * UNIT_ROUNDOFF * (1 + (magnitude(from) + magnitude(end)) / Math.min(a, b))
    if (sine > Math.max(1 - rounding, 0.5)) [a, b, sine] = [a * sine, b * sine, 1]

    const angle = large ? 2 * (Math.PI - Math.asin(sine)) : 2 * Math.asin(sine)
    const sign = positive ? 1 : -1
    const turn = rotation(degrees)
    const [axisA, axisB] = [applyAffine(turn, [a, 0]), applyAffine(turn, [0, b])]
    const startAngle = heading - (sign * (angle + Math.PI)) / 2
    this.pieces.push(...arcBetween(from, end, axisA, axisB, startAngle, sign * angle))
    this.advance(end)
  }

  /** Whatever is drawn next starts another subpath at the same point. */
  close(): void {
    if (this.pieces.length === 0 || !this.isBackAtStart()) this.curveTo(this.start)
    this.moveTo(this.start)
  }

  /** A closed subpath ends bit for bit where it starts. */
  finish(): Piece[][] {
    this.endSubpath()
    return this.subpaths
  }

  private advance(point: Vector): void {
    this.drift += 4 * UNIT_ROUNDOFF * (magnitude(this.position) + magnitude(point))
    this.position = point
  }

  private isBackAtStart(): boolean {
    return distance(this.position, this.start) <= this.drift
  }

  private endSubpath(): void {
    const { pieces, position, start } = this
    if (pieces.length === 0) return
    if (this.isBackAtStart()) {
      // Everything that rests on the end point moves with it: a doubled handle, a closing line of no length.
      for (let index = pieces.length - 1; index >= 0; index--) {
        const { controlPoints, weights } = pieces[index]
        const moved = controlPoints.map((point) => (samePoint(point, position) ? start : point))
        pieces[index] = { controlPoints: moved, weights }
        if (!samePoint(controlPoints[0], position)) break
      }
    }
    this.subpaths.push(pieces)
    this.pieces = []
  }
}
