// Where one matrix cannot tell the branches near a point apart, halving does. A curve is a net of one column.
import { controlPoints, STRIDE } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../../bernstein/triangle'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { lerp, type Vector } from '../../numeric/vectors'
import { indexIn, type FormParameters } from './basis'
import type { Form } from './form'
import { directionToHalve, isAway, slopesOf, trendOf } from './hull'

/** The part of a form, or of one third of a triangle, between two places. */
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

/** The form's place at a sub-patch's own. */
export function fromSubPatch({ from, to, third }: SubPatch, [s, t]: FormParameters): FormParameters {
  const place: FormParameters = [lerp(from[0], to[0], s), lerp(from[1], to[1], t)]
  return third === undefined ? place : fromThird(third, ...place)
}

/** The sub-patch's own place at the form's, or `null` if that is outside it. */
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

/** Sub-patches, nearly affine or well within `grain`, that hold the nearest place of each branch within `reach`. All is in the frame. */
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
