// A patch does not say what made it, but its control points do: those of an extrusion lie in parallel rows, and those
// of a revolve in scaled copies of one arc. The profile or meridian then tells a cylinder, cone, sphere or torus. This
// holds in any degree, for any part of such a patch, and in any position. Start at `recognise`.
import { circleOf, isStraight, runAlong, sweepOf } from '../../curves/circle'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import {
  add,
  addScaled,
  distance,
  dot,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { areCoplanar, planeThrough } from '../../shapes/flatness'
import { makeCurve } from '../../shapes/make'
import { facePoints } from '../../shapes/parts'
import type { BezierCurve, BezierPatch, Frame } from '../../shapes/types'
import { areProportional, reverseFace, transposed } from '../../surfaces/grid'
import { normalOnFace } from '../../surfaces/normal'

/** A whole plane, cylinder, cone, sphere or torus, without the bounds that a carrier has. */
export type AnalyticSurface = Frame &
  (
    | { readonly kind: 'plane' }
    /** The radius is that at the origin, and grows by `slope` along the axis. */
    | { readonly kind: 'cylinder' | 'cone'; readonly radius: number; readonly slope: number }
    /** A circle of `radius` whose centre is `offset` from the axis. */
    | { readonly kind: 'sphere' | 'torus'; readonly radius: number; readonly offset: number }
  )

/** Any other surface. `patch` has its u along the profile, or round the axis. */
export type FreeSurface = { readonly patch: BezierPatch; readonly isTransposed: boolean } & (
  | { readonly kind: 'extrusion'; readonly direction: Vector }
  | ({ readonly kind: 'revolve'; readonly sweep: number } & Frame)
  | { readonly kind: 'spline' }
)

export type Recognised = AnalyticSurface | FreeSurface

const widestOf = (lines: readonly (readonly Vector[])[]): number => {
  const sizes = lines.map((line) => boxDiagonal(boxAround(line)))
  return sizes.indexOf(Math.max(...sizes))
}

/** The patch's curve along u, moved along the unit `direction` into the plane through `base`. */
export const profileOf = (
  { controlPoints, weights }: BezierPatch,
  direction: Vector,
  base: Vector,
): BezierCurve =>
  makeCurve(
    controlPoints.map(([first]) => addScaled(first, direction, dot(subtract(base, first), direction))),
    weights.map(([first]) => first),
  )

function asExtrusion(patch: BezierPatch, isTransposed: boolean, tolerance: number): Recognised | null {
  const rows = patch.controlPoints
  const longest = rows[widestOf(rows)]
  const direction = unit(subtract(longest[longest.length - 1], longest[0]))
  if (!direction || !rows.every((row) => runAlong(row, direction, tolerance))) return null
  const profile = profileOf(patch, direction, rows[0][0])
  const circle = circleOf(profile, tolerance)
  if (!circle) return { kind: 'extrusion', patch, isTransposed, direction }
  const { center: origin, radius } = circle
  const xAxis = unit(rejection(subtract(rows[0][0], origin), direction))!
  return { kind: 'cylinder', origin, axis: direction, xAxis, radius, slope: 0 }
}

/** The patch's curve along v, as (radius, height) in the frame. It must start in the half plane of the frame's X. */
export const meridianIn = (
  { origin, axis, xAxis }: Frame,
  { controlPoints, weights }: BezierPatch,
): BezierCurve =>
  makeCurve(
    controlPoints[0].map((point) => [xAxis, axis].map((along) => dot(subtract(point, origin), along))),
    weights[0],
  )

function analyticRevolve(frame: Frame, meridian: BezierCurve, tolerance: number): AnalyticSurface | null {
  const points = meridian.controlPoints
  const raisedBy = (height: number): Frame => ({
    ...frame,
    origin: addScaled(frame.origin, frame.axis, height),
  })
  if (isStraight(points, tolerance)) {
    const [[radius, height], [lastRadius, lastHeight]] = [points[0], points[points.length - 1]]
    if (Math.abs(lastHeight - height) <= tolerance) return null
    const slope =
      Math.abs(lastRadius - radius) <= tolerance ? 0 : (lastRadius - radius) / (lastHeight - height)
    return { kind: slope === 0 ? 'cylinder' : 'cone', ...raisedBy(height), radius, slope }
  }
  const circle = circleOf(
    makeCurve(
      points.map((point) => [...point, 0]),
      meridian.weights,
    ),
    tolerance,
  )
  if (!circle) return null
  const {
    center: [offset, height],
    radius,
  } = circle
  if (Math.abs(offset) <= tolerance) return { kind: 'sphere', ...raisedBy(height), radius, offset: 0 }
  return offset > radius + tolerance ? { kind: 'torus', ...raisedBy(height), radius, offset } : null
}

function asRevolve(patch: BezierPatch, isTransposed: boolean, tolerance: number): Recognised | null {
  const columns = transposed(patch.controlPoints)
  const arc = makeCurve(
    columns[widestOf(columns)],
    patch.weights.map(([first]) => first),
  )
  const circle = circleOf(arc, tolerance)
  if (!circle) return null
  const { center: origin, axis, radius } = circle
  const spokes = arc.controlPoints.map((point) => scale(subtract(point, origin), 1 / radius))
  const frame = { origin, axis, xAxis: unit(rejection(spokes[0], axis))! }
  const meridian = meridianIn(frame, patch)
  const fits = meridian.controlPoints.every(([out, height], j) =>
    spokes.every(
      (spoke, i) =>
        distance(add(origin, addScaled(scale(spoke, out), axis, height)), columns[j][i]) <= tolerance,
    ),
  )
  if (!fits) return null
  const sweep = sweepOf(arc, circle, tolerance)
  return (
    analyticRevolve(frame, meridian, tolerance) ?? { kind: 'revolve', patch, isTransposed, ...frame, sweep }
  )
}

/** The simplest surface that the patch lies on, to within the tolerance. With `onlyPlanes`, a plane or a spline. */
export function recognise(patch: BezierPatch, tolerance: number, onlyPlanes: boolean): Recognised {
  const points = facePoints(patch)
  if (areCoplanar(points, tolerance) && normalOnFace(patch, 0.5, 0.5)) {
    const { origin, normal, axisU } = planeThrough(points)
    return { kind: 'plane', origin, axis: normal, xAxis: axisU }
  }
  const spline = { kind: 'spline', patch, isTransposed: false } as const
  if (onlyPlanes || !patch.weights.every((row) => areProportional(row, patch.weights[0]))) return spline
  const other = reverseFace(patch) as BezierPatch
  return (
    asExtrusion(patch, false, tolerance) ??
    asExtrusion(other, true, tolerance) ??
    asRevolve(patch, false, tolerance) ??
    asRevolve(other, true, tolerance) ??
    spline
  )
}
