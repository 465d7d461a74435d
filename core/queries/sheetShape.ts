// What the partial derivatives of a part of a patch prove about its shape.
import { combination, netComponent, partial, product } from '../bernstein/bivariate'
import { WEIGHT } from '../bernstein/homogeneous'
import type { Direction, Net } from '../bernstein/net'
import { angleBetween, unit, type Vector } from '../numeric/vectors'
import { coneAbout } from './cone'

/** With each partial derivative this close to one direction, descent cannot get stuck on an edge short of its goal. */
const INJECTIVE_ANGLE = 0.5

/** Vectors, as x, y, z in turn, of which the partial derivative is everywhere a positive combination. */
function derivativeHull(net: Net, along: Direction): number[] {
  const w = netComponent(net, WEIGHT)
  const isPolynomial = w.c.every((weight) => weight === w.c[0])
  const slope = partial(w, along)
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const numerator = netComponent(net, axis)
    const own = partial(numerator, along)
    return isPolynomial ? own.c : combination(product(own, w), product(numerator, slope), -1).c
  })
  const heaviest = w.c.reduce((a, b) => Math.max(a, b))
  const unitWeight = (along === 'u' ? net.n : net.m) * (isPolynomial ? heaviest : heaviest * heaviest)
  const vectors: number[] = []
  for (let k = 0; k < x.length; k++) vectors.push(x[k] / unitWeight, y[k] / unitWeight, z[k] / unitWeight)
  return vectors
}

interface DerivativeCone {
  readonly axis: Vector
  readonly spread: number
  /** The sine of the largest angle to the plane. */
  readonly tilt: number
}

function derivativeConeOf(vectors: readonly number[], normal: Vector, noise: number): DerivativeCone {
  const sum = [0, 0, 0]
  let tilt = 0
  for (let at = 0; at < vectors.length; at += 3) {
    const [x, y, z] = [vectors[at], vectors[at + 1], vectors[at + 2]]
    const length = Math.sqrt(x * x + y * y + z * z)
    if (length <= noise) continue
    sum[0] += x / length
    sum[1] += y / length
    sum[2] += z / length
    tilt = Math.max(tilt, (Math.abs(x * normal[0] + y * normal[1] + z * normal[2]) - noise) / length)
  }
  const axis = unit(sum)
  return axis
    ? { axis, spread: coneAbout(axis, vectors, noise), tilt }
    : { axis: normal, spread: Math.PI, tilt }
}

export interface SecantBound {
  /** It passes no point twice, collapsed edges aside, and Newton's method finds any point on it. */
  readonly isInjective: boolean
  /** No secant is at a larger angle to the plane; π / 2 unless it is injective. */
  readonly slope: number
}

/** A secant is a combination of one mean derivative in u and one in v, so their cones bound it. */
export function secantBoundOf(net: Net, normal: Vector, noise: number): SecantBound {
  const u = derivativeConeOf(derivativeHull(net, 'u'), normal, noise)
  const v = derivativeConeOf(derivativeHull(net, 'v'), normal, noise)
  const angle = angleBetween(u.axis, v.axis)
  const apart = Math.min(angle, Math.PI - angle) - u.spread - v.spread
  const isInjective = apart > 0 && Math.max(u.spread, v.spread) <= INJECTIVE_ANGLE
  const sine = isInjective ? Math.hypot(u.tilt, v.tilt) / (Math.SQRT2 * Math.sin(apart / 2)) : 1
  return { isInjective, slope: Math.asin(Math.min(sine, 1)) }
}
