// Points on a solid. The searches of surfaces find what lies inside its faces, and those of curves what lies on its edges.
import type { Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { bySolidParameter, type SolidParameter } from '../../trimmed/faceParts'
import { edgesNear, onFacesAt, type EdgeParameter, type SolidIndex } from '../../trimmed/solidIndex'
import type { QueryMethod } from '../options'
import { closestOnSurface } from './closestOnSurface'
import { feetByCells, feetByMrep, isWideTolerance, nearestFoot } from './invertOnSurface'
import { solidBranches } from './solidBranches'
import type { WithDistance } from '../../shapes/types'

export type SolidFoot = WithDistance<SolidParameter>

/** The globally nearest parameter; `null` on the empty solid. */
export function closestOnSolid(index: SolidIndex, point: Vector): SolidFoot | null {
  const edge = closestOnCurves(index.edges, point) as EdgeParameter | null
  const onEdge = edge && nearestFoot(onFacesAt(edge, point), index.rounding, bySolidParameter)
  const radius = onEdge ? onEdge.distance + index.rounding : Infinity
  return (closestOnSurface(index, point, radius) as SolidFoot | null) ?? onEdge
}

/** Feet on every face and edge within tolerance of the point, and those edges. */
export function feetOnSolid(
  index: SolidIndex,
  point: Vector,
  tolerance: number,
  method: QueryMethod,
): { feet: SolidFoot[]; edges: EdgeParameter[] } {
  const edges = edgesNear(index, point, tolerance)
  const feet = edges.flatMap((edge) => onFacesAt(edge, point))
  index.tree.around(point, tolerance, (item) => {
    const part = index.parts[item]
    for (const foot of (method === 'mrep' ? feetByMrep : feetByCells)(part, point, tolerance) as SolidFoot[])
      if (foot.distance <= tolerance && (part.trim?.holds(foot.u, foot.v) ?? true)) feet.push(foot)
    return tolerance
  })
  const nearest = isWideTolerance(index, tolerance) && closestOnSurface(index, point, tolerance)
  return { feet: nearest ? [...feet, nearest as SolidFoot] : feet, edges }
}

/** One parameter for each branch within tolerance of the point, in order. */
export function invertOnSolid(
  index: SolidIndex,
  point: Vector,
  tolerance: number,
  method: QueryMethod,
): SolidFoot[] {
  const { feet, edges } = feetOnSolid(index, point, tolerance, method)
  return solidBranches(index, feet, edges, point, tolerance)
    .map((branch) => nearestFoot(branch, index.rounding, bySolidParameter))
    .sort(bySolidParameter)
}
