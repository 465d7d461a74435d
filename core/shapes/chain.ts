// Putting checked curves end to end.
import { boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import { distance, samePoint, showPoint, type Vector } from '../numeric/vectors'
import { makeCurve, makePath } from './make'
import { controlBox, endOf, startOf } from './parts'
import type { BezierCurve, BezierPath, Color } from './types'

/** The curve with these ends. Control points that double an end go with it, or they would turn its tangent. */
export function withEnds(curve: BezierCurve, start: Vector, end: Vector): BezierCurve {
  if (samePoint(start, startOf(curve)) && samePoint(end, endOf(curve))) return curve
  const old = curve.controlPoints
  const last = old.length - 1
  const points = old.slice()
  for (let k = 0; k < last && samePoint(old[k], old[0]); k++) points[k] = start
  for (let k = last; k > 0 && samePoint(old[k], old[last]); k--) points[k] = end
  return makeCurve(points, curve.weights, curve.color)
}

/** "a gap of 0.5 from (1, 0) to (1.5, 0)", for messages. */
export const showGap = (from: Vector, to: Vector): string =>
  `a gap of ${Number(distance(from, to).toPrecision(3))} from ${showPoint(from)} to ${showPoint(to)}`

export interface ChainOptions {
  /** Omitted, the path is closed if its ends meet. */
  closed?: boolean
  color?: Color
  /** Gaps up to this are snapped shut. By default, the default tolerance of the curves. */
  tolerance?: number
  /** Says, for the message, what is wrong if there is a gap before this segment. */
  explainGap?: (index: number) => string
}

const plainGap = (index: number): string => `segment ${index} does not start where the one before ends`

/** A path of one or more curves of one dimension, with bit-exact joints. A gap past the tolerance is refused. */
export function chainSegments(curves: readonly BezierCurve[], options: ChainOptions = {}): BezierPath {
  enforceLimit('the number of segments', curves.length, MAX_OUTPUT)
  const box = controlBox(curves)
  const { color, tolerance = defaultTolerance(box), explainGap = plainGap } = options
  const segments = curves.map((curve, index) => {
    if (index === 0) return curve
    const joint = endOf(curves[index - 1])
    if (distance(joint, startOf(curve)) <= tolerance) return withEnds(curve, joint, endOf(curve))
    throw new RationalError(
      'invalid-shape',
      `${explainGap(index)}: there is ${showGap(joint, startOf(curve))}`,
    )
  })
  const last = segments.length - 1
  const start = startOf(segments[0])
  const end = endOf(segments[last])
  const endsMeet = distance(start, end) <= tolerance
  // A point-like curve's ends are close without its going anywhere and back.
  const closed = options.closed ?? (endsMeet && boxDiagonal(box) > 2 * tolerance)
  if (closed && endsMeet) segments[last] = withEnds(segments[last], startOf(segments[last]), start)
  else if (closed) segments.push(makeCurve([end, start]))
  return makePath(segments, closed, color)
}
