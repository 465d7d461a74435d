// Which way a cap faces: the way that makes its rim run against those of its neighbours.
import { pointOn } from '../curves/edit'
import { frameAt } from '../curves/frame'
import { boxAround, boxDiagonal, type Box } from '../numeric/boxes'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { addScaled, cross, scale, type Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { flatRegionOf, planeOf, toPlane } from '../planar/plane'
import { windingNumber } from '../planar/winding'
import { cachedPerShape } from '../shapes/cache'
import { heightAbove } from '../shapes/flatness'
import { capsOf, controlBox, facesOf, isPoint } from '../shapes/parts'
import type { BezierCurve, BezierRegion, SurfaceShape } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { loopOfFace, loopsOfCap } from './loops'

/** Of a cap's size: the gap to its neighbours that is allowed once none fits exactly, as after six-digit rounding. */
const LOOSE_FIT = 1e-5

/** A golden section, where an edge is least likely to pass a corner of the cap. */
const PROBE = 0.381966011250105

/** Whether the cap covers the point's foot in its plane; `null` within `tolerance` of its boundary. */
export function capCovers(cap: BezierRegion, point: Vector, tolerance: number): boolean | null {
  const foot = toPlane(planeOf(cap), point)
  let inside = false
  for (const path of flatRegionOf(cap).paths) {
    const winding = windingNumber(path, foot, tolerance)
    if (winding === null) return null
    if (winding !== 0) inside = !inside
  }
  return inside
}

/** The side from which the largest outline runs anticlockwise. */
function ownSide(cap: BezierRegion): number {
  const areas = nestingOf(cap).map((nest) => nest.signedArea)
  return areas.reduce((most, area) => (Math.abs(area) > Math.abs(most) ? area : most)) < 0 ? -1 : 1
}

/** The side from which the cap lies to the right of a neighbour's edge; 0 if the edge is not on its boundary. */
function sideBy(edge: BezierCurve, cap: BezierRegion, gap: number): number {
  const plane = planeOf(cap)
  if (edge.controlPoints.some((point) => Math.abs(heightAbove(plane, point)) > gap)) return 0
  const frame = frameAt(edge, PROBE)
  if (!frame) return 0
  const across = cross(frame.tangent, plane.normal)
  const point = pointOn(edge, PROBE)
  const [right, left] = [4, -4].map((steps) => capCovers(cap, addScaled(point, across, steps * gap), gap / 2))
  return right === null || left === null ? 0 : Number(right) - Number(left)
}

/** Where two solids touch, neighbours disagree, and the cap's own direction stands. 0 if it has none. */
function sideAmong(edges: readonly BezierCurve[], tree: BoxTree, cap: BezierRegion): number {
  const box = controlBox([cap])
  const own = ownSide(cap)
  for (const gap of [2 * coordinateRounding(box), defaultTolerance(box), LOOSE_FIT * boxDiagonal(box)]) {
    const near = box.map((corner, end) => corner.map((value) => (end ? value + gap : value - gap))) as Box
    let side = 0
    for (const index of tree.overlapping(near)) {
      side = sideBy(edges[index], cap, gap) || side
      if (side === own) break
    }
    if (side !== 0) return side
  }
  return 0
}

/** Caps that touch a face take their side from it, and pass it on to caps that touch only caps. */
const capSidesOf = cachedPerShape((surface: SurfaceShape): number[] => {
  const caps = capsOf(surface)
  const sides = caps.map(() => 0)
  let edges = facesOf(surface)
    .flatMap(loopOfFace)
    .filter((edge) => !isPoint(edge))
  while (edges.length > 0 && sides.includes(0)) {
    const neighbours = edges
    const tree = new BoxTree(neighbours.map((edge) => boxAround(edge.controlPoints)))
    edges = caps.flatMap((cap, k) => {
      if (sides[k] !== 0) return []
      sides[k] = sideAmong(neighbours, tree, cap)
      return sides[k] === 0 ? [] : loopsOfCap(cap, sides[k])
    })
  }
  return sides.map((side, k) => side || ownSide(caps[k]))
})

/**
 * The cap's unit normal, on the same side of the surface as the normals of the faces around it, whatever the
 * direction of its paths. A cap that touches nothing faces the side from which its outline runs anticlockwise.
 */
export const capNormal = (surface: SurfaceShape, capIndex: number): number[] =>
  scale(planeOf(capsOf(surface)[capIndex]).normal, capSidesOf(surface)[capIndex]).map((value) => value + 0)
