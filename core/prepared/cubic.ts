// A plane cubic, alone or in a path, is the commonest thing to ask about, and has fast paths that need no tree of cells. Each proves
// its answer, or gives `null` for the general search to take over.
import { STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, type Box } from '../numeric/boxes'
import { triple } from '../numeric/doubles'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { isTrusted } from '../shapes/validate'

/** Between the largest weight and the smallest. Beyond it a feature may hide in a sliver of the parameter. */
const WIDEST_WEIGHTS = 100

/** The moving line multiplies four lengths, which must not underflow. */
const SMALLEST_SIZE = 1e-60

export class Cubic {
  readonly origin: Vector
  readonly end: Vector
  /** Relative to the origin. */
  readonly h: Homogeneous
  readonly box: Box
  readonly size: number
  readonly tolerance: number
  readonly rounding: number
  /** What each fast path derives, on its first call. */
  line: Vector | undefined = undefined
  slope: Vector | undefined = undefined
  equation: Vector | undefined = undefined

  constructor(curve: BezierCurve, box: Box) {
    const start = startOf(curve)
    const end = endOf(curve)
    this.origin = triple(start[0], start[1], 0)
    this.end = triple(end[0], end[1], 0)
    this.h = homogeneousOf(curve, this.origin)
    this.box = box
    this.size = boxDiagonal(this.box)
    this.tolerance = defaultTolerance(this.box)
    this.rounding = coordinateRounding(this.box)
  }
}

/** The coefficients of tᵏ(1 − t)³⁻ᵏ, as [w·x, w·y, w] in units of `size`. */
export function scaledPoints({ h }: Cubic, size: number): Vector[] {
  const point = (at: number, choose: number): Vector =>
    triple((choose * h[at]) / size, (choose * h[at + 1]) / size, choose * h[at + WEIGHT])
  return [point(0, 1), point(STRIDE, 3), point(2 * STRIDE, 3), point(3 * STRIDE, 1)]
}

/** The largest weight is 1. */
export const lightestWeight = ({ h }: Cubic): number => Math.min(h[3], h[7], h[11], h[15])

/** `null` unless the curve is a plane cubic of moderate weights and size. `box` is around its control points. */
export function asCubic(curve: BezierCurve, box?: Box): Cubic | null {
  if (curve.weights.length !== 4 || startOf(curve).length !== 2) return null
  const cubic = new Cubic(curve, box ?? boxAround(curve.controlPoints))
  return WIDEST_WEIGHTS * lightestWeight(cubic) >= 1 && cubic.size >= SMALLEST_SIZE ? cubic : null
}

const cubics = /* @__PURE__ */ new WeakMap<object, Cubic>()

/** The same for any value that has been validated. A lone cubic is so spared its index. */
export function cubicOf(value: unknown): Cubic | undefined {
  if ((value as Partial<BezierCurve> | null | undefined)?.type !== 'bezierCurve') return undefined
  const known = cubics.get(value as object)
  if (known || !isTrusted(value)) return known
  const cubic = asCubic(value as BezierCurve) ?? undefined
  if (cubic) cubics.set(value, cubic)
  return cubic
}
