// A part of a segment that lies within one patch, as a polynomial in the patch's parameters. It is interpolated at the
// segment's own t, so that a point of the edge and its parameters always go together.
import { chebyshevNodes, interpolate } from '../bernstein/chebyshev'
import { elevate } from '../bernstein/elevation'
import { evaluate, type Polynomial } from '../bernstein/polynomial'
import { lerp, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import type { BezierCurve } from '../shapes/types'
import type { CarrierGrid, CarrierPatch } from './grid'

/** A segment that is run through from one end to the other, with the face on its left. */
export interface Projection {
  readonly grid: CarrierGrid
  readonly segment: BezierCurve
  /** How far the segment may be from the carrier. */
  readonly reach: number
  readonly refuseAt: (point: Vector) => never
}

/** A part of a segment within one patch. As t runs from `from` to `to`, the curve's own runs from 0 to 1. */
export interface ProjectedPart {
  /** 2D, in grid parameters. */
  readonly curve: BezierCurve
  readonly patch: CarrierPatch
  readonly from: number
  readonly to: number
}

/** A quarter circle askew to the parameters takes two or three curves of this degree at the default tolerance. */
export const DEGREE = 8

/** Halvings after which an interval of t has no digits left. */
export const MAX_DEPTH = 50

/** In reaches. A segment may be one off the carrier and one beyond a side of the patch, which makes √2. */
export const FIT_SLACK = 1.6

/** No parameter is moved by more than this, however small its patch is beside the edge's tolerance. */
const WIDEST_SNAP = 1 / 64

/** Terms below this share of the reach are left out. */
const NEGLIGIBLE = 1 / 64

/** Values within `margin` of a side are put on it: all if the curve runs along that side, and otherwise its ends. */
function polynomialThrough(given: readonly number[], margin: number): Polynomial {
  const snap = (value: number): number => (value <= margin ? 0 : value >= 1 - margin ? 1 : value)
  const [first, last] = [snap(given[0]), snap(given[DEGREE])]
  if (first % 1 === 0 && given.every((value) => snap(value) === first)) return [first, first]
  const [nodes, noise] = [chebyshevNodes(DEGREE), NEGLIGIBLE * margin]
  if (given.every((value, k) => Math.abs(value - lerp(first, last, nodes[k])) <= noise)) return [first, last]
  const { polynomial } = interpolate(given.with(0, first).with(DEGREE, last), noise)
  return polynomial.length < 3 ? [first, last] : polynomial.with(0, first).with(-1, last)
}

/**
 * The curve through the patch's u and v at the `chebyshevNodes(DEGREE)`; `null` if it strays from the segment.
 * `strayAt` is the distance from the segment, at the k-th of the `chebyshevNodes(2 * DEGREE)`, to the patch at (u, v).
 */
export function curveThrough(
  { extents, corner }: CarrierPatch,
  reach: number,
  values: readonly (readonly number[])[],
  strayAt: (k: number, u: number, v: number) => number,
): BezierCurve | null {
  const [u, v] = values.map((own, axis) =>
    polynomialThrough(own, Math.min(reach / extents[axis], WIDEST_SNAP)),
  )
  const follows = chebyshevNodes(2 * DEGREE).every(
    (share, k) => strayAt(k, evaluate(u, share), evaluate(v, share)) <= FIT_SLACK * reach,
  )
  if (!follows) return null
  const length = Math.max(u.length, v.length)
  const [us, vs] = [u, v].map((own) => {
    if (own.length === length) return own
    if (own.every((value) => value === own[0])) return new Array<number>(length).fill(own[0])
    return elevate(own, length - 1)
      .with(0, own[0])
      .with(-1, own[own.length - 1])
  })
  return makeCurve(us.map((own, k) => [corner[0] + own, corner[1] + vs[k]]))
}
