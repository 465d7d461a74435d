// The edges of a surface's faces and the rims of its caps, and whether they close it.
import { pointOn } from '../curves/edit'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { showPoint, type Vector } from '../numeric/vectors'
import { invertOnCurves } from '../prepared/curveFeet'
import { indexSegments, PreparedSegment, type CurveIndex } from '../prepared/curveIndex'
import { surfaceIndexOf } from '../prepared/surfaceIndex'
import { cachedPerShape } from '../shapes/cache'
import { capsOf, facesOf, segmentsOf } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { edgesOf } from '../surfaces/edit'

/** Golden sections, where other edges are least likely to end. */
const PROBES = [0.145898033750315, 0.381966011250105, 0.618033988749895, 0.909830056250526]

/** Every edge that is more than a point, each on its own. */
export const bordersOf = cachedPerShape((surface: SurfaceShape): CurveIndex => {
  const { tolerance, box } = surfaceIndexOf(surface)
  const edges = [...facesOf(surface).flatMap(edgesOf), ...capsOf(surface).flatMap(segmentsOf)]
  const long = edges.filter((edge) => boxDiagonal(boxAround(edge.controlPoints)) > tolerance)
  return indexSegments(
    long.map((edge, k) => new PreparedSegment(edge, k, 0, k)),
    box,
    3,
  )
})

/** A point on an edge that no other edge joins, or `null` if the surface is closed. */
export const openingOf = cachedPerShape((surface: SurfaceShape): Vector | null => {
  const borders = bordersOf(surface)
  for (const { curve } of borders.segments) {
    const lonely = PROBES.map((t) => pointOn(curve, t)).filter(
      (point) => invertOnCurves(borders, point, borders.tolerance).length % 2 === 1,
    )
    // One place alone may be where a third edge happens to pass.
    if (lonely.length > 1) return lonely[0]
  }
  return null
})

/** `remedy` ends the message. */
export function enforceClosed(name: string, surface: SurfaceShape, remedy: string): void {
  const opening = openingOf(surface)
  if (opening)
    throw new RationalError(
      'not-applicable',
      `${name} is not closed: no face or cap joins its edge at ${showPoint(opening)}; ${remedy}`,
    )
}
