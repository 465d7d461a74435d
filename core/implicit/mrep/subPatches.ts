// Where one matrix cannot tell the branches near a point apart, halving does, guided by what the control points of
// each sub-patch prove. A curve is a net of one column.
import { controlPoints, STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../../bernstein/triangle'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, cross, distance, dot, lerp, norm, subtract, type Vector } from '../../numeric/vectors'
import { indexIn, type Form, type FormParameters } from './form'

/** The part of a form, or of one third of a triangle, over a rectangle of its parameters. */
export interface SubPatch {
  readonly net: Net
  readonly from: FormParameters
  readonly to: FormParameters
  readonly third?: Third
}

/** Sub-patches that stay near the point multiply without end along a curve of preimages. */
const MOST_SUBPATCHES = 1024
/** A sub-patch this small in the frame, and well within the tolerance, is not worth halving. */
const SMALL = 1e-3

export function wholeSubPatches({ h, basis }: Form): SubPatch[] {
  const { kind, n, m } = basis
  if (kind !== 'triangle') return [{ net: { h, n, m }, from: [0, 0], to: [1, 1] }]
  const start = (i: number): number => indexIn(basis, i, 0) * STRIDE
  const rows = Array.from({ length: n + 1 }, (_, i) => h.slice(start(i), start(i + 1)))
  return THIRDS.map((third) => ({ net: thirdOf(rows, third), from: [0, 0], to: [1, 1], third }))
}

/** The form's parameters at a sub-patch's own. */
export function fromSubPatch({ from, to, third }: SubPatch, [s, t]: FormParameters): FormParameters {
  const parameters: FormParameters = [lerp(from[0], to[0], s), lerp(from[1], to[1], t)]
  return third === undefined ? parameters : fromThird(third, ...parameters)
}

/** The sub-patch's own parameters at the form's, or `null` if those are outside it. */
export function toSubPatch({ from, to, third }: SubPatch, [u, v]: FormParameters): FormParameters | null {
  if (third !== undefined) {
    const found = toThird(u, v)
    if (found.third !== third || u < 0 || v < 0 || u + v > 1) return null
    ;[u, v] = [found.s, found.t]
  }
  const own: FormParameters = [(u - from[0]) / (to[0] - from[0]), (v - from[1]) / (to[1] - from[1])]
  return own.every((s) => s >= 0 && s <= 1) ? own : null
}

const middleOf = ({ from, to }: SubPatch, along: number): number => (from[along] + to[along]) / 2

export const canHalve = (subPatch: SubPatch, along: number): boolean =>
  subPatch.from[along] < middleOf(subPatch, along) && middleOf(subPatch, along) < subPatch.to[along]

export function halves(subPatch: SubPatch, along: number): SubPatch[] {
  const { net, from, to } = subPatch
  const [first, second] = splitNet(net, along === 0 ? 'u' : 'v', 0.5)
  return [
    { ...subPatch, net: first, to: to.with(along, middleOf(subPatch, along)) as FormParameters },
    { ...subPatch, net: second, from: from.with(along, middleOf(subPatch, along)) as FormParameters },
  ]
}

/** Under extreme weights a long sub-patch can lie between two neighbouring doubles. Then each stands for it. */
const ends = (subPatch: SubPatch, along: number): SubPatch[] => [
  { ...subPatch, to: subPatch.to.with(along, subPatch.from[along]) as FormParameters },
  { ...subPatch, from: subPatch.from.with(along, subPatch.to[along]) as FormParameters },
]

/** Whether the distance falls all the way into another sub-patch. */
const drainsOut = ({ from, to }: SubPatch, along: number, trend: number): boolean =>
  trend > 0 ? from[along] > 0 : trend < 0 && to[along] < 1

/** Sub-patches, nearly affine or well within `grain`, that hold the nearest point of each branch within `reach`. All is in the frame. */
export function subPatchesNear(
  whole: readonly SubPatch[],
  point: Vector,
  reach: number,
  grain = reach,
): SubPatch[] {
  const found: SubPatch[] = []
  for (let level = whole; level.length > 0;) {
    const next: SubPatch[] = []
    for (const subPatch of level) {
      const points = controlPoints(subPatch.net.h)
      const box = boxAround(points)
      if (isAway(points, box, point, reach)) continue
      const isLast = level.length > MOST_SUBPATCHES || boxDiagonal(box) <= Math.min(grain / 4, SMALL)
      const slopes = slopesOf(subPatch.net, points, box)
      if (slopes.some((slope, along) => drainsOut(subPatch, along, trendOf(slope, points, point)))) continue
      const along = isLast ? null : directionToHalve(slopes)
      if (along === null) found.push(subPatch)
      else if (canHalve(subPatch, along)) next.push(...halves(subPatch, along))
      else found.push(...ends(subPatch, along))
    }
    level = next
  }
  return found
}

/** Derivatives that stay within this share of their mean leave room for one branch only. */
const NEARLY_AFFINE = 0.4
/** What halving leaves uncertain of a control point in the unit frame. */
const BLUR = 64 * UNIT_ROUNDOFF

/** Up to a positive factor, the derivative by one parameter is everywhere within `spread` of `mean`. */
export interface Slope {
  mean: number[]
  spread: number
  /** How far the sub-patch may reach along that parameter. */
  extent: number
}

/** Whether the hull of the points, which holds the sub-patch, is farther than `reach`. */
function isAway(points: readonly Vector[], box: Box, point: Vector, reach: number): boolean {
  const nearest = point.map((value, axis) => clamp(value, box[0][axis], box[1][axis]))
  if (distance(nearest, point) > reach) return true
  const toward = subtract(boxCenter(box), point)
  const least = dot(toward, point) + reach * norm(toward)
  return points.every((other) => dot(toward, other) > least)
}

/** One for a curve; for a patch, by u and by v. */
export function slopesOf({ h, n, m }: Net, points: readonly Vector[], box: Box): Slope[] {
  const center = boxCenter(box)
  const slope = (next: number, degree: number, isAlongRow: boolean): Slope => {
    const steps: number[][] = []
    const mean = [0, 0, 0]
    let [growth, longest, spread] = [0, 0, 0]
    for (let k = 0; k + next < points.length; k++) {
      if (isAlongRow && k % (m + 1) === m) continue
      const a = k * STRIDE
      const b = a + next * STRIDE
      const gain = h[b + WEIGHT] - h[a + WEIGHT]
      steps.push(center.map((value, axis) => h[b + axis] - h[a + axis] - gain * value))
      growth = Math.max(growth, Math.abs(gain))
      longest = Math.max(longest, distance(points[k], points[k + next]))
    }
    for (const step of steps) for (let axis = 0; axis < 3; axis++) mean[axis] += step[axis] / steps.length
    for (const step of steps) spread = Math.max(spread, distance(step, mean))
    return { mean, spread: spread + (growth * boxDiagonal(box)) / 2, extent: longest * degree }
  }
  return m === 0 ? [slope(1, n, false)] : [slope(m + 1, n, false), slope(1, m, true)]
}

/** 1 if the distance from `point` surely grows with the parameter all over the sub-patch, −1 if it falls, or else 0. */
function trendOf({ mean, spread, extent }: Slope, points: readonly Vector[], point: Vector): number {
  const uncertainty = spread + (norm(mean) * BLUR * points.length) / extent
  let trend = 0
  for (const other of points) {
    const away = subtract(other, point)
    const along = dot(away, mean)
    if (!(Math.abs(along) > uncertainty * norm(away) + BLUR * norm(mean)) || along * trend < 0) return 0
    trend = Math.sign(along)
  }
  return trend
}

/** The parameter to halve next, or `null` if the sub-patch is nearly affine. */
export function directionToHalve(slopes: readonly Slope[]): number | null {
  const [u, v] = slopes
  if (slopes.length === 1) return u.spread < NEARLY_AFFINE * norm(u.mean) ? null : 0
  const room = NEARLY_AFFINE * norm(cross(u.mean, v.mean))
  if (u.spread * norm(v.mean) < room && v.spread * norm(u.mean) < room) return null
  return u.extent >= v.extent ? 0 : 1
}
