// Validation of the profiles of revolves and extrusions.
import { signChanges } from '../bernstein/roots'
import { signedArea } from '../curves/area'
import { tightBox } from '../curves/bounds'
import { pointOn, reversePath } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { showPoint, zOf, type Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { enforceSimpleRegions } from '../queries/outlines/simple'
import { areCollinear, controlPointsOf } from '../shapes/flatness'
import { makeCurve, makeRegion } from '../shapes/make'
import { mapPoints, withoutZ } from '../shapes/map'
import { asPath, controlBox, endOf, pathsOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierPath, CurveShape } from '../shapes/types'
import { checkCurveShape } from '../shapes/validate'

export function unfitProfile(cause: string): never {
  throw new RationalError('not-applicable', `profile ${cause}`)
}

export function checkProfile(value: unknown): CurveShape {
  const profile = checkCurveShape('profile', value)
  enforceSimpleRegions('profile', profile)
  return segmentsOf(profile).length > 0 ? profile : unfitProfile('is an empty region')
}

export const isClosed = (profile: CurveShape): boolean => pathsOf(profile)[0].closed

/** The paths of a closed profile, each with the inside on its left as seen from +Z. */
export function outlinesOf(profile: CurveShape): BezierPath[] {
  const shadow = withoutZ(profile)
  if (areCollinear(controlPointsOf(shadow), coordinateRounding(controlBox([profile])))) {
    unfitProfile('is closed, but encloses no area as seen along Z')
  }
  const nests = nestingOf(makeRegion(pathsOf(shadow)))
  return pathsOf(profile).map((path, k) =>
    nests[k].signedArea > 0 === (nests[k].depth % 2 === 0) ? path : reversePath(path),
  )
}

/** The first point at which x has changed sign by more than the tolerance. */
function axisCrossing(profile: CurveShape, tolerance: number): Vector {
  for (const { segments } of pathsOf(profile)) {
    let side = 0
    for (const segment of segments) {
      const ends = [0, ...signChanges(segment.controlPoints.map(([x], k) => x * segment.weights[k])), 1]
      for (let k = 1; k < ends.length; k++) {
        const [x] = pointOn(segment, (ends[k - 1] + ends[k]) / 2)
        if (Math.abs(x) <= tolerance) continue
        if (side * x < 0) return [0, pointOn(segment, ends[k - 1])[1]]
        side = Math.sign(x)
      }
    }
  }
  return []
}

/** The profile in 2D at x ≥ 0, with what is nearly on the axis exactly on it. `isMirrored` if it was at x ≤ 0. */
export function besideAxis(profile: CurveShape): { half: CurveShape; isMirrored: boolean } {
  const box = controlBox([profile])
  const raised = controlPointsOf(profile).find((point) => Math.abs(zOf(point)) > defaultTolerance(box))
  if (raised) {
    unfitProfile(
      `must lie in the XY plane, with x the radius and y the height, but has a control point at ${showPoint(raised)}`,
    )
  }
  // By its width alone, so that a long thin profile keeps its own.
  const tolerance = Math.max(
    defaultTolerance([
      [box[0][0], 0, 0],
      [box[1][0], 0, 0],
    ]),
    coordinateRounding(box),
  )
  const [[left], [right]] = tightBox(segmentsOf(profile))
  if (left < -tolerance && right > tolerance) {
    const crossing = axisCrossing(profile, tolerance)
    const fault =
      crossing.length > 0 ? `crosses the axis at ${showPoint(crossing)}` : 'lies on both sides of the axis'
    const [from, to] = [left, right].map((x) => Number(x.toPrecision(6)))
    unfitProfile(`${fault}: its x, the radius, runs from ${from} to ${to}`)
  }
  const isMirrored = left < -tolerance
  const half = mapPoints(profile, ([x, y]) => [Math.abs(x) <= tolerance ? 0 : isMirrored ? -x : x, y])
  return { half, isMirrored }
}

/** The paths to revolve. One that is closed, if only by the axis, has the inside on its left. */
export function meridiansOf(half: CurveShape): BezierPath[] {
  if (half.type === 'bezierRegion' || isClosed(half)) return outlinesOf(half)
  const path = asPath(half)
  const [start, end] = [startOf(path.segments[0]), endOf(path.segments[path.segments.length - 1])]
  const facesInward =
    start[0] === 0 && end[0] === 0 && signedArea([...path.segments, makeCurve([end, start])]) < 0
  return [facesInward ? reversePath(path) : path]
}
