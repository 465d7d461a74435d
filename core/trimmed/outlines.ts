// The loops of a domain as 2D paths. A loop that a boolean leaves alone has the same curves in the next solid, and gets
// the same path, so that its area and whatever else is known of it are kept.
import { signedArea } from '../curves/area'
import { samePoint, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { withEnds } from '../shapes/chain'
import { makePath } from '../shapes/make'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import type { ParameterCurve } from './border'

const movedCurves = /* @__PURE__ */ new WeakMap<BezierCurve, BezierCurve>()

/** As `withEnds`, and the same object as the last time if the ends are the same. */
export function withEndsOnce(curve: BezierCurve, start: Vector, end: Vector): BezierCurve {
  const hasEnds = (own: BezierCurve): boolean => samePoint(startOf(own), start) && samePoint(endOf(own), end)
  if (hasEnds(curve)) return curve
  const known = movedCurves.get(curve)
  if (known && hasEnds(known)) return known
  const moved = withEnds(curve, start, end)
  movedCurves.set(curve, moved)
  return moved
}

const pathsByFirstCurve = /* @__PURE__ */ new WeakMap<BezierCurve, BezierPath>()

export function outlineOf(loop: readonly ParameterCurve[]): BezierPath {
  const known = pathsByFirstCurve.get(loop[0].curve)
  if (known?.segments.length === loop.length && loop.every(({ curve }, k) => curve === known.segments[k]))
    return known
  const path = makePath(
    loop.map(({ curve }) => curve),
    true,
  )
  pathsByFirstCurve.set(loop[0].curve, path)
  return path
}

/** Positive if it runs anticlockwise. */
export const outlineArea = /* @__PURE__ */ cachedPerShape(({ segments }: BezierPath) => signedArea(segments))

export const loopArea = (loop: readonly ParameterCurve[]): number => outlineArea(outlineOf(loop))
