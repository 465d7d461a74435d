// A proof that a curve stays near another shape, the target. The curve's parameter is paired with the target's by
// polynomials through a few feet. The difference of paired points is then itself a rational curve, which its control
// points bound. The feet only steer: poor ones loosen the bound, and the curve is halved until it is tight enough.
import { chebyshevNodes } from '../bernstein/chebyshev'
import { differenceFromNet } from '../bernstein/composition'
import { degreeOf, pointAt, splitHomogeneous, translated, type Homogeneous } from '../bernstein/homogeneous'
import { distanceFromOrigin, hullBound, hullDistanceFromChord } from '../bernstein/hullBound'
import { netJetAt, newNetJet, vectorIn, type Net } from '../bernstein/net'
import { basisAt, type Polynomial } from '../bernstein/polynomial'
import { EVEN_WEIGHT_RATIO, halveUntilEven } from '../curves/subCurves'
import { invertMatrix } from '../linalg/dense'
import { GAP_SLACK } from '../numeric/tolerances'
import { add, clamp, subtract, type Vector } from '../numeric/vectors'
import type { PatchFoot } from './projection'

/** A part of the target, with moderate weights: a sub-patch, or a sub-curve whose net has one column. */
export interface TargetPart {
  readonly net: Net
  /** In the model. The net is relative to it. */
  readonly origin: Vector
  /** It lies on a line, to rounding error, and so covers the chord between any two of its points. */
  readonly isStraight: boolean
  /** The foot that descent reaches, of a point relative to the origin. */
  descend(local: Vector, u: number, v: number): PatchFoot
  /** Any foot within `reach`; `null` if there is none. */
  search(local: Vector, reach: number): PatchFoot | null
}

interface TargetFoot extends PatchFoot {
  readonly part: TargetPart
}

export interface GapBound {
  /** No point of the curve is further from the target. `Infinity` if one is out of reach. */
  readonly distance: number
  /** That point, in the model. */
  readonly farPoint?: Vector
}

/** The pairing slips along the target by the sixth power of a sub-curve's length. */
const PAIRING_DEGREE = 5

/** Chebyshev nodes without the ends, where a pole or a joint may leave the foot undetermined. */
const NODES = /* @__PURE__ */ (() => chebyshevNodes(2 * PAIRING_DEGREE + 2).filter((_, k) => k % 2 === 1))()
const FROM_VALUES = /* @__PURE__ */ (() => invertMatrix(NODES.map((t) => basisAt(PAIRING_DEGREE, t))))()

/** Outward from the middle, where a gap between two contacts is widest: each node, and the one to start from. */
const NODE_ORDER = [
  [2, 2],
  [3, 2],
  [1, 2],
  [4, 3],
  [0, 1],
  [5, 4],
]

/**
 * On a face that has collapsed to a bent curve the feet are not unique, and no pairing through them converges. After
 * this many sub-curves, taken evenly along the curve, their feet have to do.
 */
const MAX_SUB_CURVES = 4096

const pairingThrough = (values: readonly number[]): Polynomial =>
  FROM_VALUES.map((row) =>
    clamp(
      row.reduce((sum, factor, k) => sum + factor * values[k], 0),
      0,
      1,
    ),
  )

const jet = /* @__PURE__ */ newNetJet()

const pointOnNet = (net: Net, { u, v }: PatchFoot): Vector =>
  net.m === 0 ? pointAt(net.h, u) : vectorIn(netJetAt(net, u, v, jet), 0)

/** A bound for a sub-curve, relative to the part that holds all its feet; above `limit` if none is found within it. */
function boundOnPart(h: Homogeneous, feet: readonly TargetFoot[], limit: number): number {
  const { part } = feet[0]
  if (part.isStraight) {
    const [start, end] = [0, 1].map((t) => {
      const { u, v } = feet[t * PAIRING_DEGREE]
      return pointOnNet(part.net, part.descend(pointAt(h, t), u, v))
    })
    const bound = hullDistanceFromChord(h, start, end)
    if (bound <= limit || part.net.m > 0) return bound
  }
  const [u, v] = [pairingThrough(feet.map((foot) => foot.u)), pairingThrough(feet.map((foot) => foot.v))]
  return hullBound(differenceFromNet(h, part.net, u, v), distanceFromOrigin, limit, limit)
}

/** What may be proven in place of `reach`. The margin between the two makes the halving end. */
export const provableReach = (reach: number, noise: number, degree: number): number =>
  (1 + GAP_SLACK) * reach + noise * degree

/**
 * Either a point of the curve that is further than `reach` from the target, or a bound that is within `provableReach`.
 * The curve is relative to `origin`, and `noise` is that of arithmetic on both shapes.
 */
export function boundGap(
  curve: Homogeneous,
  origin: Vector,
  target: readonly TargetPart[],
  reach: number,
  noise: number,
): GapBound {
  const footOf = (point: Vector, near: TargetFoot | undefined): TargetFoot | null => {
    const localTo = (part: TargetPart): Vector => add(point, subtract(origin, part.origin))
    const first = near?.part ?? target[0]
    const descended = first?.descend(localTo(first), near?.u ?? 0.5, near?.v ?? 0.5)
    if (descended && descended.distance <= reach + noise) return { ...descended, part: first }
    for (const part of target) {
      const found = part.search(localTo(part), reach + noise)
      if (found) return { ...found, part }
    }
    return null
  }
  const queue: [Homogeneous, TargetFoot | undefined][] = []
  halveUntilEven(curve, EVEN_WEIGHT_RATIO, ({ h }) => queue.push([h, undefined]))
  const most = queue.length + MAX_SUB_CURVES
  let distance = 0
  for (const [h, near] of queue) {
    const feet = new Array<TargetFoot>(NODES.length)
    for (const [k, neighbour] of NODE_ORDER) {
      const point = pointAt(h, NODES[k])
      const foot = footOf(point, feet[neighbour] ?? near)
      if (!foot) return { distance: Infinity, farPoint: add(point, origin) }
      feet[k] = foot
    }
    const { part } = feet[2]
    const local = translated(h, subtract(origin, part.origin))
    const limit = provableReach(reach, noise, degreeOf(h) + part.net.n + part.net.m)
    // Where the feet pass from one part to the next, halving goes on until one foot is near the whole sub-curve.
    const middle = pointOnNet(part.net, feet[2])
    let bound = hullDistanceFromChord(local, middle, middle)
    if (bound > limit && feet.every((foot) => foot.part === part)) bound = boundOnPart(local, feet, limit)
    if (bound <= limit || queue.length >= most) distance = Math.max(distance, Math.min(bound, limit))
    else {
      const [left, right] = splitHomogeneous(h, 0.5)
      queue.push([left, feet[1]], [right, feet[4]])
    }
  }
  return { distance }
}
