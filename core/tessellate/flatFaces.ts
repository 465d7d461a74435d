// A flat face that covers nothing twice is the region inside its edges, and needs no point within.
import { combination, netComponent, partial, product, type Bivariate } from '../bernstein/bivariate'
import { WEIGHT } from '../bernstein/homogeneous'
import { splitNet, type Net } from '../bernstein/net'
import { reverseCurve } from '../curves/edit'
import { scale } from '../numeric/vectors'
import { selfIntersections } from '../queries/intersections/intersections'
import { heightAbove, planeThrough, type Plane } from '../shapes/flatness'
import { makePath } from '../shapes/make'
import { faceDegrees, facePoints, isPoint } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { sidesOf } from '../surfaces/edit'
import { netOf } from './gridPatches'

/** Above this degree, or after this many quarterings, the proof costs more than the triangles that it saves. */
const HIGHEST_DEGREE = 8
const MOST_QUARTERINGS = 3

/** The Bernstein coefficients of a positive multiple of the Jacobian of the net's shadow on the plane. */
function jacobianOf(net: Net, { axisU, axisV }: Plane): readonly number[] {
  const [first, second, third, w] = [0, 1, 2, WEIGHT].map((offset) => netComponent(net, offset))
  const [x, y] = [axisU, axisV].map(([a, b, c]) => ({
    ...w,
    c: first.c.map((value, k) => a * value + b * second.c[k] + c * third.c[k]),
  }))
  const term = (p: Bivariate, q: Bivariate, r: Bivariate): Bivariate =>
    product(
      p,
      combination(product(partial(q, 'u'), partial(r, 'v')), product(partial(q, 'v'), partial(r, 'u')), -1),
    )
  return combination(combination(term(w, x, y), term(x, y, w), 1), term(y, w, x), 1).c
}

/** 1 or −1 if the net is proven to face that way everywhere; otherwise 0. */
function sideOf(net: Net, plane: Plane, quarterings: number): number {
  const coefficients = jacobianOf(net, plane)
  const [low, high] = [Math.min(...coefficients), Math.max(...coefficients)]
  // At a pole the Jacobian is 0, but for rounding.
  const noise = 1e-12 * (high - low)
  if (low >= -noise || high <= noise) return Math.sign(low + high)
  if (quarterings === 0) return 0
  const [one, ...others] = splitNet(net, 'u', 0.5).flatMap((half) => splitNet(half, 'v', 0.5))
  const side = sideOf(one, plane, quarterings - 1)
  return side !== 0 && others.every((part) => sideOf(part, plane, quarterings - 1) === side) ? side : 0
}

/** The face's plane, with the face's normal, if it is within `gap` of one, never folds, and has edges that do not cross. */
export function planeOfFlatFace(face: Face, gap: number): Plane | null {
  if (Math.max(...faceDegrees(face)) > HIGHEST_DEGREE) return null
  const points = facePoints(face)
  const plane = planeThrough(points)
  if (points.some((point) => Math.abs(heightAbove(plane, point)) > gap)) return null
  const side = sideOf(netOf(face), plane, MOST_QUARTERINGS)
  if (side === 0) return null
  const edges = sidesOf(face).map((edge, k) => (k < 2 ? edge : reverseCurve(edge)))
  const loop = makePath(
    edges.filter((edge) => !isPoint(edge)),
    true,
  )
  if (loop.segments.length === 0) return null
  const hits = selfIntersections({ tolerance: gap }, loop)
  if (hits.points.length + hits.overlaps.length > 0) return null
  return { ...plane, axisV: scale(plane.axisV, side), normal: scale(plane.normal, side) }
}
