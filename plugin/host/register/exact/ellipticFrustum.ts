import type { Turn } from '../../../../core/builders/direct/revolution'
import { TAU } from '../../../../core/numeric/angles'
import { add, samePoint, type Vector } from '../../../../core/numeric/vectors'
import { ellipticArcSegments } from '../../../../core/shapes/arcs'
import { makeCurve, makeFace, makePath, makeRegion, makeSurface } from '../../../../core/shapes/make'
import { endOf, startOf } from '../../../../core/shapes/parts'
import type { BezierCurve, BezierRegion, BezierSolid } from '../../../../core/shapes/types'
import { toSolid } from '../../../../core/solids/fromSurface/toSolid'

const linesThrough = (...points: Vector[]): BezierCurve[] =>
  points.slice(1).map((end, k) => makeCurve([points[k], end]))

const capOf = (segments: BezierCurve[]): BezierRegion => makeRegion([makePath(segments, true)])

/**
 * The solid between two ellipses of different proportions, whose points of equal angle are joined by lines. As in
 * JSCAD, each side of a sector is two triangles.
 */
export function ellipticFrustum(lower: Vector, upper: Vector, height: number, turn: Turn): BezierSolid {
  const { center, startAngle, sweep } = turn
  const middles = [-height / 2, height / 2].map((z) => add(center, [0, 0, z]))
  const rims = [lower, upper].map(([a, b], k) =>
    ellipticArcSegments(middles[k], [a, 0, 0], [0, b, 0], startAngle, sweep),
  )
  const walls = rims[0].map(({ controlPoints, weights }, k) =>
    makeFace(
      'bezierPatch',
      controlPoints.map((point, i) => [point, rims[1][k].controlPoints[i]]),
      weights.map((weight) => [weight, weight]),
    ),
  )
  const [starts, ends] = [rims.map((rim) => startOf(rim[0])), rims.map((rim) => endOf(rim.at(-1)!))]
  const caps = [lower, upper].flatMap(([a, b], k) => {
    const spokes = sweep === TAU ? [] : linesThrough(ends[k], middles[k], starts[k])
    return a > 0 && b > 0 ? [capOf([...rims[k], ...spokes])] : []
  })
  const sides = (sweep === TAU ? [] : [starts, ends])
    .flatMap(([low, high]) => [
      [middles[0], low, middles[1]],
      [low, high, middles[1]],
    ])
    .filter((corners) => corners.every((corner, k) => !samePoint(corner, corners.at(k - 1)!)))
    .map((corners) => capOf(linesThrough(...corners, corners[0])))
  return toSolid({}, makeSurface(walls, [...caps, ...sides]))
}
