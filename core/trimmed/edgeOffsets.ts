// How far the edges of a solid really are off their faces and vertices. Their tolerances only bound this, and leave out
// what is within the sewing gap.
import { pointOn } from '../curves/edit'
import { clamp, distance, lerp, subtract, type Vector } from '../numeric/vectors'
import { footOnFace } from '../prepared/surfaceFeet'
import { heightAbove } from '../shapes/flatness'
import { endOf, startOf } from '../shapes/parts'
import type { BezierSolid } from '../shapes/types'
import { FEW_SHARES, type ParameterCurve, type PatchCurve } from './border'
import { domainOf } from './domain'

function offPatch({ curve, patch }: PatchCurve, share: number, point: Vector): number {
  const [u, v] = subtract(pointOn(curve, share), patch.corner).map((at) => clamp(at, 0, 1))
  return footOnFace(patch, patch.toLocal(point), u, v).distance
}

/** For each edge, the greatest distance that samples find. */
export function edgeOffsetsOf(solid: BezierSolid): number[] {
  const { vertices, edges, faces } = solid
  const offsets = edges.map(({ path: { segments }, start, end }) =>
    Math.max(
      distance(startOf(segments[0]), vertices[start]),
      distance(endOf(segments.at(-1)!), vertices[end]),
    ),
  )
  const measure = (
    { edge: part }: ParameterCurve,
    offsetAt: (share: number, point: Vector) => number,
  ): void => {
    if (!part) return
    const { edge } = part.coedge
    const segment = edges[edge].path.segments[part.segment]
    for (const share of FEW_SHARES)
      offsets[edge] = Math.max(
        offsets[edge],
        offsetAt(share, pointOn(segment, lerp(part.from, part.to, share))),
      )
  }
  faces.forEach((_, face) => {
    const domain = domainOf(solid, face)
    if ('plane' in domain)
      for (const curve of domain.loops.flat())
        measure(curve, (_, point) => Math.abs(heightAbove(domain.plane, point)))
    else
      for (const curve of domain.loops.flat()) measure(curve, (share, point) => offPatch(curve, share, point))
  })
  return offsets
}
