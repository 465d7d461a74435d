// A lone plane cubic is the commonest thing to ask about, and has fast paths that need no tree of cells. Each proves
// its answer, or gives `null` for the general search to take over.
import { STRIDE, type Homogeneous } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, type Box } from '../numeric/boxes'
import { doubles } from '../numeric/doubles'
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

  constructor(curve: BezierCurve) {
    this.origin = doubles(startOf(curve))
    this.end = doubles(endOf(curve))
    this.h = homogeneousOf(curve, this.origin)
    this.box = boxAround(curve.controlPoints)
    this.size = boxDiagonal(this.box)
    this.tolerance = defaultTolerance(this.box)
    this.rounding = coordinateRounding(this.box)
  }
}

/** The coefficients of tᵏ(1 − t)³⁻ᵏ, as [w·x, w·y, w] in units of `size`. */
export const scaledPoints = ({ h }: Cubic, size: number): Vector[] =>
  [1, 3, 3, 1].map((choose, k) => [
    (choose * h[k * STRIDE]) / size,
    (choose * h[k * STRIDE + 1]) / size,
    choose * h[k * STRIDE + 3],
  ])

/** The largest weight is 1. */
export const lightestWeight = ({ h }: Cubic): number => Math.min(h[3], h[7], h[11], h[15])

const cubics = /* @__PURE__ */ new WeakMap<object, Cubic>()

/** For a value that has been validated and is a plane cubic of moderate weights and size. */
export function cubicOf(value: unknown): Cubic | undefined {
  const known = cubics.get(value as object)
  if (known || !isTrusted(value) || value.type !== 'bezierCurve') return known
  const { weights } = value
  if (weights.length !== 4 || startOf(value).length !== 2) return undefined
  if (Math.max(...weights) > WIDEST_WEIGHTS * Math.min(...weights)) return undefined
  const cubic = new Cubic(value)
  if (cubic.size < SMALLEST_SIZE) return undefined
  cubics.set(value, cubic)
  return cubic
}
