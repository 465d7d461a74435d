// The curves that bound a face in its carrier's parameters: parts of its edges, and lines along seams and poles.
import { GOLDEN_SECTIONS } from '../numeric/tolerances'
import { lerp, samePoint, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import type { BezierCurve, SolidCoedge } from '../shapes/types'
import { patchAt, type CarrierGrid, type CarrierPatch } from './grid'

/** Where an interval of an edge is sampled, if a few points will do. */
export const FEW_SHARES = [0, ...GOLDEN_SECTIONS, 1]

/** An interval of one segment of an edge. `from` is the greater where a loop in the parameters runs against it. */
export interface EdgePart {
  readonly coedge: SolidCoedge
  readonly segment: number
  readonly from: number
  readonly to: number
}

/** A part of the boundary of a face, in its carrier's parameters, with the face on its left. */
export interface ParameterCurve {
  /** 2D. Its t from 0 to 1 goes with the edge's from `from` to `to`. */
  readonly curve: BezierCurve
  /** Absent on a seam, and where the carrier collapses to a point. */
  readonly edge?: EdgePart
}

/** A parameter curve in a grid lies within one patch. */
export interface PatchCurve extends ParameterCurve {
  readonly patch: CarrierPatch
}

/** A line in grid parameters, cut at the sides of the patches. */
export function linesBetween(grid: CarrierGrid, from: Vector, to: Vector): PatchCurve[] {
  if (samePoint(from, to)) return []
  const stops = [from, to].map((point, share) => ({ share, point }))
  for (const axis of [0, 1]) {
    const [low, high] = [from[axis], to[axis]].sort((a, b) => a - b)
    for (let at = Math.floor(low) + 1; at < high; at++) {
      const share = (at - from[axis]) / (to[axis] - from[axis])
      stops.push({ share, point: from.map((value, k) => (k === axis ? at : lerp(value, to[k], share))) })
    }
  }
  const points = stops.sort((a, b) => a.share - b.share).map(({ point }) => point)
  return points.slice(1).flatMap((end, k) => {
    const start = points[k]
    const patch = patchAt(grid, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    return samePoint(start, end) ? [] : [{ curve: makeCurve([start, end]), patch }]
  })
}
