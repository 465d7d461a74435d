import { sliceCurve } from '../curves/edit'
import { checkOptions } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { makePath } from '../shapes/make'
import { isSurface } from '../shapes/parts'
import type {
  BezierCurve,
  BezierPatch,
  BezierPath,
  CurveShape,
  Face,
  Shape,
  SurfaceShape,
} from '../shapes/types'
import { checkNoSolid, trusted } from '../shapes/validate'
import { checkCurveLocation, type CheckedCurveLocation, type CurveAt, type FaceAt } from './locations'
import { splitSurface, trimSurface } from './onSurface'

export interface TrimOptions<At = CurveAt> {
  /** The start by default. */
  from?: At
  /** The end by default. */
  to?: At
}

/** A part of a curve is a curve; a part of a path, or of a region's outline, is a path. */
export type PartOf<S extends CurveShape> = S extends BezierCurve ? BezierCurve : BezierPath

const firstLocation = (location: CheckedCurveLocation): CheckedCurveLocation => ({
  ...location,
  index: 0,
  t: 0,
})

const lastLocation = (location: CheckedCurveLocation): CheckedCurveLocation => ({
  ...location,
  index: location.segments.length - 1,
  t: 1,
})

/** The two sides of a joint are one location. */
const isAfter = (a: CheckedCurveLocation, b: CheckedCurveLocation): boolean =>
  a.index === b.index ? a.t > b.t : a.index > b.index && !(a.index === b.index + 1 && a.t === 0 && b.t === 1)

function segmentsBetween(from: CheckedCurveLocation, to: CheckedCurveLocation): BezierCurve[] {
  const parts: BezierCurve[] = []
  for (let index = from.index; index <= to.index; index++) {
    const start = index === from.index ? from.t : 0
    const end = index === to.index ? to.t : 1
    if (start < end) parts.push(sliceCurve(from.segments[index], start, end))
  }
  return parts
}

function partBetween(
  from: CheckedCurveLocation,
  to: CheckedCurveLocation,
  shape: CurveShape,
): BezierCurve | BezierPath {
  const { owner, segments } = from
  const closed = owner.type === 'bezierPath' && owner.closed
  const wraps = isAfter(from, to)
  if (wraps && !closed) {
    throw new RationalError('invalid-argument', 'from must not come after to, except on a closed path')
  }
  const parts = wraps
    ? segmentsBetween(from, lastLocation(from)).concat(segmentsBetween(firstLocation(to), to))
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
export function split<S extends CurveShape>(at: CurveAt, shape: S): [PartOf<S>, PartOf<S>]
/**
 * The four parts of a patch: low u with low v, low u with high v, then the same at high u. A triangle gives the three
 * that meet at the location, or two if that is on an edge. Of a surface, it splits the patch that the location is on.
 *
 * @example
 * const quarters = split([0.5, 0.5], bezierSphere().patches[0])
 */
export function split<S extends SurfaceShape>(at: FaceAt, shape: S): (S extends Face ? S : Face)[]
export function split(at: CurveAt | FaceAt, shape: Shape): Shape[] {
  const checked = checkNoSolid('shape', shape, 'no location parts it in two')
  if (isSurface(checked)) return splitSurface(at, checked)
  const location = checkCurveLocation('at', at, checked)
  const head = partBetween(firstLocation(location), location, checked)
  return [head, partBetween(location, lastLocation(location), checked)]
}

/**
 * The part between two locations. On a closed path `from` may come after `to`: the part then runs on through the
 * start. Of a region, it trims the outline that both locations are on.
 *
 * @example
 * const rightHalf = trim({ from: { index: 3, t: 0 }, to: { index: 0, t: 1 } }, bezierArc())
 */
export function trim<S extends CurveShape>(options: TrimOptions, shape: S): PartOf<S>
/**
 * The part of a patch between two corners. Of a surface, it trims the patch that both locations are on.
 *
 * @example
 * const middle = trim({ from: [0.25, 0.25], to: [0.75, 0.75] }, bezierSphere().patches[0])
 */
export function trim(options: TrimOptions<FaceAt>, shape: SurfaceShape): BezierPatch
export function trim(options: TrimOptions<CurveAt | FaceAt>, shape: Shape): Shape {
  const { from, to } = checkOptions('trim', options, { from: true, to: true })
  const checked = checkNoSolid('shape', shape, 'no location parts it in two')
  if (isSurface(checked)) return trimSurface(from, to, checked)
  const end = to === undefined ? undefined : checkCurveLocation('to', to, checked)
  const start =
    from === undefined && end
      ? firstLocation(end)
      : checkCurveLocation('from', from === undefined ? { index: 0, t: 0 } : from, checked)
  if (end && end.owner !== start.owner) {
    throw new RationalError('invalid-argument', 'from and to must be on the same path of the region')
  }
  return partBetween(start, end ?? lastLocation(start), checked)
}
