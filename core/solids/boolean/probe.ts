// Where a part of one solid lies that shares no edge with the other. Rays from a few of its points must agree.
import { boxAround, boxDiagonal, distanceToBox } from '../../numeric/boxes'
import { spreadOf } from '../../numeric/spread'
import { GOLDEN_SECTIONS, SHALLOW_ANGLE } from '../../numeric/tolerances'
import { addScaled, distance, dot, type Vector } from '../../numeric/vectors'
import { probeDirection } from '../../queries/intersections/probes'
import type { Coedge } from '../intersection/graph'
import { meetingsOf } from '../intersection/meetings'
import type { Operand, OperandFace } from '../intersection/operand'
import { linePath, pointAlong } from '../intersection/paths'
import { Undecided } from '../intersection/precision'

/** Relative to the other solid. The last two are on its boundary, and say how the outward normals lie. */
export type Status = 'outside' | 'inside' | 'same' | 'opposite'

/** Rays from one point. Only a point on the other solid spoils them all. */
const RAYS = 6

/** From the point to just outside the solid's box; `null` if it starts on a face, grazes one or passes an edge. */
function windingAlong(point: Vector, direction: Vector, other: Operand): number | null {
  const { precision, boxes } = other
  const exit = Math.min(
    ...direction.map((rate, axis) => (boxes.whole[Number(rate > 0)][axis] - point[axis]) / rate),
  )
  const end = addScaled(point, direction, Math.max(exit, 0) + boxDiagonal(boxes.whole) / 1024)
  const ray = linePath(point, end)
  let winding = 0
  for (const face of other.facesAt(boxAround([point, end]))) {
    const { points, overlaps } = meetingsOf(ray, face.field, precision)
    if (overlaps.length > 0) return null
    for (const hit of points) {
      const place = face.placeOf(hit.point)
      if (place === 'outside') continue
      if (place === 'boundary' || hit.sine < SHALLOW_ANGLE || distance(hit.point, point) <= precision.reach)
        return null
      winding += Math.sign(dot(face.outwardOf(face.field.sample(hit.point)), direction))
    }
  }
  return winding
}

function statusOfPoint(point: Vector, other: Operand): Status | null {
  if (distanceToBox(other.boxes.whole, point) > other.precision.reach) return 'outside'
  for (let k = 0; k < RAYS; k++) {
    const winding = windingAlong(point, probeDirection(k), other)
    if (winding === 0 || winding === 1) return winding === 0 ? 'outside' : 'inside'
    if (winding !== null) throw new Undecided('an operand is inside out, or passes through itself', point)
  }
  return null
}

/** Cycles of one part that are probed, and must agree. */
const PROBED_CYCLES = 6

const pointsOn = (cycle: readonly Coedge[]): Vector[] =>
  GOLDEN_SECTIONS.map((share, k) => {
    const { path } = cycle[k % cycle.length].edge
    return pointAlong(path, share * path.segments.length)
  })

/** Of joined cycles whose edges the other solid does not use, and so touches at single points at most. */
export function statusOfCycles(cycles: readonly (readonly Coedge[])[], other: Operand): Status {
  const probes = spreadOf(cycles, PROBED_CYCLES).map(pointsOn)
  const [status, ...others] = probes.map((points) =>
    points.reduce<Status | null>((found, point) => found ?? statusOfPoint(point, other), null),
  )
  const [[point]] = probes
  if (!status) throw new Undecided('an edge lies on the other solid without joining it', point)
  if (others.some((own) => own && own !== status))
    throw new Undecided('a part is crossed where no curve was found', point)
  return status
}

/** Of a face without edges. It may be the other solid's own. */
export function statusOfClosedFace(face: OperandFace, other: Operand): Status {
  const points = face.probes()
  const [point] = points
  const [status, ...others] = points.flatMap((each) => statusOfPoint(each, other) ?? [])
  if (others.some((own) => own !== status))
    throw new Undecided('a face is crossed where no curve was found', point)
  if (status) return status
  const twin = other
    .facesAt(face.box)
    .find(({ field }) => points.every((each) => field.holds(each, other.precision.reach)))
  if (!twin) throw new Undecided('a face lies on the other solid without joining it', point)
  const [own, twins] = [face, twin].map((each) => each.outwardOf(each.field.sample(point)))
  return dot(own, twins) > 0 ? 'same' : 'opposite'
}
