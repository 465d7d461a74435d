// Validation of locations on curves.
import { checkInRange, checkInteger, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import type { BezierCurve, BezierPath, CurveShape } from '../shapes/types'

/** A location, of which `point` is not needed; or, on a shape of one segment, a bare t. */
export type CurveAt = number | { readonly path?: number; readonly index?: number; readonly t: number }

/** A checked place: `t` on `segments[index]` of `owner`, which is the shape itself or one path of a region. */
export interface CheckedCurveLocation {
  readonly owner: BezierCurve | BezierPath
  readonly segments: readonly BezierCurve[]
  readonly index: number
  readonly t: number
}

/** It may be left out where there is no choice. */
export function checkIndex(name: string, value: unknown, count: number): number {
  if (value === undefined && count === 1) return 0
  return checkInRange(name, checkInteger(name, value, 0), 0, count - 1)
}

export function checkCurveLocation(name: string, at: unknown, shape: CurveShape): CheckedCurveLocation {
  if (typeof at !== 'number' && !isRecord(at)) return refuse(name, 'a location { index, t } or a number', at)
  if (shape.type === 'bezierRegion' && shape.paths.length === 0) {
    throw new RationalError('not-applicable', `${name} cannot be on an empty region`)
  }
  const location = typeof at === 'number' ? { t: at } : at
  const owner =
    shape.type === 'bezierRegion'
      ? shape.paths[checkIndex(`${name}.path`, location.path, shape.paths.length)]
      : shape
  const segments = owner.type === 'bezierPath' ? owner.segments : [owner]
  if (typeof at === 'number' && segments.length > 1) {
    refuse(name, `a location { index, t }, since there are ${segments.length} segments`, at)
  }
  const index = checkIndex(`${name}.index`, location.index, segments.length)
  return {
    owner,
    segments,
    index,
    t: checkInRange(typeof at === 'number' ? name : `${name}.t`, location.t, 0, 1),
  }
}
