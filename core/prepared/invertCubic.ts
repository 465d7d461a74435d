// Inversion of a plane cubic in a few dozen operations. It has a moving line (1 − t)·A + t·B = 0 of degree 1, with A
// and B linear in the point (Sederberg's inversion formula), so a point on it names its own t.
import { jetAt, newJet } from '../bernstein/homogeneous'
import { zeros } from '../bernstein/polynomial'
import { triple } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { add, cross, dot, type Vector } from '../numeric/vectors'
import { lightestWeight, scaledPoints, type Cubic } from './cubic'
import type { CurveLocation, WithDistance } from '../shapes/types'

/** In t. If every parameter within tolerance is this close to the estimate, they are one branch, and Newton's method finds it. */
const NARROW = 1e-6

/** A step this short leaves an error of its square. */
const LAST_STEP = 1e-9

/** Where a moving line holds how far from zero it may be at the curve's own point. */
export const DEFECT = 6

/**
 * The factors of x and y, and the constant, of A and then of B; no gradient is longer than 1. Then the defect, which
 * is huge or NaN for a conic or a line in disguise: they have no such line, or too many.
 */
function deriveMovingLine(cubic: Cubic): Vector {
  const p = scaledPoints(cubic, 1)
  const line = (i: number, j: number): Vector => cross(p[i], p[j])
  const c0 = dot(line(1, 2), p[3])
  const c1 = dot(line(0, 1), p[3])
  const c2 = -dot(line(0, 2), p[3])
  const sum = (x: Vector, y: Vector, z: Vector): Vector =>
    triple(
      c0 * x[0] + c1 * y[0] + c2 * z[0],
      c0 * x[1] + c1 * y[1] + c2 * z[1],
      c0 * x[2] + c1 * y[2] + c2 * z[2],
    )
  const a = sum(line(1, 0), line(3, 0), line(2, 0))
  const b = sum(line(2, 0), line(3, 1), add(line(3, 0), line(2, 1)))
  const steepest = Math.max(Math.hypot(a[0], a[1]), Math.hypot(b[0], b[1]))
  // The formula is not taken on trust: these are the coefficients of the line's value along the curve.
  const residual = Math.max(
    Math.abs(dot(a, p[0])),
    Math.abs(dot(a, p[1]) + dot(b, p[0])),
    Math.abs(dot(a, p[2]) + dot(b, p[1])),
    Math.abs(dot(a, p[3]) + dot(b, p[2])),
    Math.abs(dot(b, p[3])),
  )
  const arithmetic = 32 * UNIT_ROUNDOFF * (cubic.size + Math.max(Math.abs(a[2]), Math.abs(b[2])) / steepest)
  const movingLine = zeros(DEFECT + 1)
  for (let k = 0; k < 3; k++) {
    movingLine[k] = a[k] / steepest
    movingLine[3 + k] = b[k] / steepest
  }
  movingLine[DEFECT] = (residual / steepest + arithmetic) / lightestWeight(cubic)
  return movingLine
}

export const movingLineOf = (cubic: Cubic): Vector => (cubic.line ??= deriveMovingLine(cubic))

const valueOfA = (line: Vector, x: number, y: number): number => line[0] * x + line[1] * y + line[2]

/** A − B: how fast the moving line's value at a point, relative to the cubic's origin, falls with t. */
export const movingLineSlope = (line: Vector, x: number, y: number): number =>
  valueOfA(line, x, y) - (line[3] * x + line[4] * y + line[5])

/** The t at which the moving line passes through the point. */
export const movingLineRoot = (line: Vector, x: number, y: number): number =>
  valueOfA(line, x, y) / movingLineSlope(line, x, y)

const jet = /* @__PURE__ */ newJet()

/** What `invert` gives; `null` if the point is too near an end, a cusp or the double point for that to be proven. */
export function invertCubic(
  cubic: Cubic,
  point: Vector,
  tolerance: number,
): WithDistance<CurveLocation>[] | null {
  const { h, origin } = cubic
  const line = movingLineOf(cubic)
  const x = point[0] - origin[0]
  const y = point[1] - origin[1]
  const slope = movingLineSlope(line, x, y)
  let t = movingLineRoot(line, x, y)
  if (!(tolerance + line[DEFECT] < NARROW * Math.abs(slope))) return null
  if (t < -NARROW || t > 1 + NARROW) return []
  if (t < 2 * NARROW || t > 1 - 2 * NARROW) return null
  for (let count = 0; count < 3; count++) {
    jetAt(h, t, jet)
    const dx = x - jet[0]
    const dy = y - jet[1]
    const step = (dx * jet[3] + dy * jet[4]) / (jet[3] * jet[3] + jet[4] * jet[4])
    if (Math.abs(step) > 2 * NARROW) return count === 0 ? [] : null
    t += step
    if (!(Math.abs(step) < LAST_STEP)) continue
    const distance = Math.sqrt((dx - step * jet[3]) ** 2 + (dy - step * jet[4]) ** 2)
    if (distance > tolerance) return []
    return [
      {
        index: 0,
        t,
        point: [origin[0] + (jet[0] + step * jet[3]), origin[1] + (jet[1] + step * jet[4])],
        distance,
      },
    ]
  }
  return null
}
