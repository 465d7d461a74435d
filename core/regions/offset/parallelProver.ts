// The proof of a fit of a parallel curve. That curve is not rational, since its normal holds a square root. But with
// d = q∘ψ − r, the vector from the curve r to its fit q, both |d|² − δ² and d · r′ are rational, and they vanish just
// where q is on a parallel curve at distance δ. docs/internals/offsets.md derives the bound.
import type { Prover } from '../../approximate/proof'
import { differenceCurve } from '../../bernstein/composition'
import { component, sliceHomogeneous, WEIGHT, type Homogeneous } from '../../bernstein/homogeneous'
import { ratioBound } from '../../bernstein/hullBound'
import { planeBound } from '../../bernstein/planeBound'
import { planeDifference, type PlaneCurve } from '../../bernstein/planeDifference'
import { combine, multiply, slice, type Polynomial } from '../../bernstein/polynomial'
import { Scratch } from '../../bernstein/scratch'
import { scale } from '../../numeric/vectors'
import { alongMiddle, parallelPoint, type DirectedCurve } from './subCurves'

/** A slip along the curve of this share of an error lengthens it by 2%. */
const HARMLESS_SLIP = 0.2

type Direction = Pick<DirectedCurve, 'x' | 'y'>

/** What the bound needs to know of d, in units of the distance. Each is refined as `ratioBound` is. */
interface Gap {
  startsOnRight: boolean
  /** Bounds its part along the curve. */
  slip(enough: number, limit: number): number
  /** Bounds how far its square is from 1. */
  excess(enough: number, limit: number): number
}

/** `difference` is r − q∘ψ, which is −d. */
export function generalGap(difference: Homogeneous, direction: Direction, distance: number): Gap {
  const [x, y] = [0, 1].map((axis) => scale(component(difference, axis), 1 / distance))
  const weight = component(difference, WEIGHT)
  const square = (p: Polynomial): Polynomial => multiply(p, p)
  return {
    startsOnRight: y[0] * direction.x[0] - x[0] * direction.y[0] > 0,
    slip(enough, limit) {
      const ahead = combine(multiply(x, direction.x), multiply(y, direction.y), 1)
      return ratioBound(ahead, multiply(weight, alongMiddle(direction)), enough, limit)
    },
    excess(enough, limit) {
      const below = square(weight)
      return ratioBound(combine(combine(square(x), square(y), 1), below, -1), below, enough, limit)
    },
  }
}

const above = /* @__PURE__ */ new Scratch()
const below = /* @__PURE__ */ new Scratch()
const factor = /* @__PURE__ */ new Scratch()

/** The same in place, for the usual degrees. It holds until the next `planeDifference`. */
export function planeGap(
  { x, y, weight, isPolynomial }: PlaneCurve,
  direction: Direction,
  distance: number,
): Gap {
  x.scale(1 / distance)
  y.scale(1 / distance)
  return {
    startsOnRight: y.scaled[0] * direction.x[0] - x.scaled[0] * direction.y[0] > 0,
    slip(enough, limit) {
      above.setProduct(factor.load(direction.x), x).addProduct(factor.load(direction.y), y)
      below.setProduct(factor.load(alongMiddle(direction)), weight)
      return planeBound(above, null, below, enough, limit)
    },
    excess(enough, limit) {
      if (isPolynomial) below.setConstant(1, 2 * weight.degree)
      else below.setProduct(weight, weight)
      above.setProduct(x, x).addProduct(y, y).setSum(1, above, -1, below)
      return planeBound(above, null, isPolynomial ? null : below, enough, limit)
    },
  }
}

export const parallelProver = (distance: number): Prover<DirectedCurve> => ({
  pointAt: (curve, t) => parallelPoint(curve, t, distance),
  bound(whole, from, to, psi, { fit, enough, limit }) {
    const h = sliceHomogeneous(whole.h, from, to)
    const direction = { x: slice(whole.x, from, to), y: slice(whole.y, from, to) }
    const plane = planeDifference(h, fit, psi)
    const gap = plane
      ? planeGap(plane, direction, distance)
      : generalGap(differenceCurve(h, fit, psi), direction, distance)
    const wanted = enough / distance
    const most = limit / distance
    const slip = gap.slip(HARMLESS_SLIP * wanted, most)
    if (slip > most) return Infinity
    const shortfall = gap.excess(2 * wanted, 2 * most) + slip * slip
    // Below 1, the part of d across the curve never vanishes, so it stays on the side on which it starts.
    if (!(shortfall < 1 && gap.startsOnRight)) return Infinity
    return distance * Math.hypot(slip, shortfall / (1 + Math.sqrt(1 - shortfall)))
  },
})
