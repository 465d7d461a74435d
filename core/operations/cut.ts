import { sliceCurve } from '../curves/edit'
import { checkOptions } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { checkCurveShape, checkShape, trusted } from '../shapes/door'
import { makePath } from '../shapes/make'
import type { BezierCurve, BezierPath, CurveShape } from '../shapes/types'
import { checkPlace, type CurveAt, type Place } from './locations'

export interface TrimOptions {
  /** The start by default. */
  from?: CurveAt
  /** The end by default. */
  to?: CurveAt
}

/** A part of a curve is a curve; a part of a path, or of a region's outline, is a path. */
export type PartOf<S extends CurveShape> = S extends BezierCurve ? BezierCurve : BezierPath

const firstPlace = (place: Place): Place => ({ ...place, index: 0, t: 0 })

const lastPlace = (place: Place): Place => ({ ...place, index: place.segments.length - 1, t: 1 })

/** The two sides of a joint are one place. */
const isAfter = (a: Place, b: Place): boolean =>
  a.index === b.index ? a.t > b.t : a.index > b.index && !(a.index === b.index + 1 && a.t === 0 && b.t === 1)

function segmentsBetween(from: Place, to: Place): BezierCurve[] {
  const parts: BezierCurve[] = []
  for (let index = from.index; index <= to.index; index++) {
    const start = index === from.index ? from.t : 0
    const end = index === to.index ? to.t : 1
    if (start < end) parts.push(sliceCurve(from.segments[index], start, end))
  }
  return parts
}

function partBetween(from: Place, to: Place, shape: CurveShape): BezierCurve | BezierPath {
  const { owner, segments } = from
  const closed = owner.type === 'bezierPath' && owner.closed
  const wraps = isAfter(from, to)
  if (wraps && !closed) {
    throw new RationalError('invalid-argument', 'from must not come after to, except on a closed path')
  }
  const parts = wraps
    ? segmentsBetween(from, lastPlace(from)).concat(segmentsBetween(firstPlace(to), to))
    : segmentsBetween(from, to)
  if (parts.length === 0) parts.push(sliceCurve(segments[from.index], from.t, from.t))
  if (owner.type === 'bezierCurve') return trusted(parts[0])
  const isWhole = parts.length === segments.length && parts.every((part, k) => part === segments[k])
  return trusted(makePath(parts, closed && isWhole, shape.color ?? owner.color))
}

/**
 * The parts before and after a location; both end bit for bit at `valueAt` it. At an end of the shape one of them
 * is a single point. Of a region, it splits the outline that the location is on.
 *
 * @example
 * const [head, tail] = split(0.25, bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] }))
 */
export function split<S extends CurveShape>(at: CurveAt, shape: S): [PartOf<S>, PartOf<S>] {
  const checked = checkShape('shape', shape)
  const place = checkPlace('at', at, checked)
  const head = partBetween(firstPlace(place), place, checked)
  return [head as PartOf<S>, partBetween(place, lastPlace(place), checked) as PartOf<S>]
}

/**
 * The part between two locations. On a closed path `from` may come after `to`: the part then runs on through the
 * start. Of a region, it trims the outline that both locations are on.
 *
 * @example
 * const rightHalf = trim({ from: { index: 3, t: 0 }, to: { index: 0, t: 1 } }, bezierArc())
 */
export function trim<S extends CurveShape>(options: TrimOptions, shape: S): PartOf<S> {
  const { from, to } = checkOptions(options)
  const checked = checkCurveShape('shape', shape)
  const end = to === undefined ? undefined : checkPlace('to', to, checked)
  const start =
    from === undefined && end
      ? firstPlace(end)
      : checkPlace('from', from === undefined ? { index: 0, t: 0 } : from, checked)
  if (end && end.owner !== start.owner) {
    throw new RationalError('invalid-argument', 'from and to must be on the same path of the region')
  }
  return partBetween(start, end ?? lastPlace(start), checked) as PartOf<S>
}
