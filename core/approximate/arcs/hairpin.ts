import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  perpendicularTo,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import type { ArcOrLine } from './arcOrLine'

export interface Hairpin {
  arcs: ArcOrLine[]
  endTangent: Vector
  /** No control point is further than this from the chord. */
  width: number
}

/**
 * A line with a tight turn at its start, and at its end if `endTangent` is given: a polygon with rounded corners.
 * It passes a turn far sharper than the tolerance, where biarcs would shrink until rounding took their tangents.
 * `normal` is that of the shape's plane, if it has one.
 */
export function hairpinOf(
  [start, end]: readonly Vector[],
  startTangent: Vector,
  endTangent: Vector | null,
  longestHandle: number,
  normal: Vector | null,
): Hairpin | null {
  const handle = Math.min(longestHandle, distance(start, end) / 12)
  const cornersFrom = (point: Vector, tangent: Vector, target: Vector): Vector[] => {
    const first = addScaled(point, tangent, handle)
    const onward = subtract(target, point)
    if (dot(onward, tangent) >= 0) return [first]
    const side = unit(normal ? cross(normal, tangent) : rejection(acrossOf(onward, tangent), tangent))
    return side ? [first, addScaled(first, side, dot(side, onward) < 0 ? -2 * handle : 2 * handle)] : [first]
  }
  const leaving = cornersFrom(start, startTangent, end)
  const arriving = endTangent ? cornersFrom(end, scale(endTangent, -1), start).reverse() : []
  const last = leaving[leaving.length - 1]
  const next = arriving[0] ?? end
  const direction = unit(subtract(next, last))
  if (!direction || !(handle > 0)) return null
  const line = [addScaled(last, direction, handle), endTangent ? addScaled(next, direction, -handle) : end]
  return {
    arcs: [...rounded(start, leaving, line[0]), line, ...rounded(line[1], arriving, end)],
    endTangent: endTangent ?? direction,
    width: Math.sqrt(5) * handle,
  }
}

function acrossOf(vector: Vector, axis: Vector): Vector {
  const across = rejection(vector, axis)
  return norm(across) > 1e-8 * norm(vector) ? across : perpendicularTo(axis)
}

function rounded(from: Vector, corners: Vector[], to: Vector): ArcOrLine[] {
  const between = (k: number): Vector => addScaled(corners[k], subtract(corners[k + 1], corners[k]), 0.5)
  return corners.map((corner, k) => [
    k === 0 ? from : between(k - 1),
    corner,
    k === corners.length - 1 ? to : between(k),
  ])
}
