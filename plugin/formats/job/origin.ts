// Moving a job's lower left corner to (0, 0). Heights stay as they are.
import { boundingBox } from '../../../core/measure/measure'
import { boxAround } from '../../../core/numeric/boxes'
import { showPoint, type Vector } from '../../../core/numeric/vectors'
import { transformShape } from '../../../core/operations/transform'
import { isCurveShape, segmentsOf } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import type { Entity } from '../drawing'
import type { Polyhedron } from '../mesh/types'
import type { Warning } from '../warning'

type Placed = Entity<Shape> | Polyhedron

function lowestOf(item: Placed): Vector {
  if (!('shape' in item)) return boxAround(item.polygons.flatMap(({ vertices }) => vertices))[0]
  const { shape } = item
  return !isCurveShape(shape) || segmentsOf(shape).length > 0 ? boundingBox(shape)[0] : [Infinity, Infinity]
}

/** The least x and y of the shapes themselves, not of their control points. */
export function cornerOf(items: readonly Placed[]): Vector {
  const corner = [Infinity, Infinity]
  for (const lowest of items.map(lowestOf)) for (const k of [0, 1]) corner[k] = Math.min(corner[k], lowest[k])
  return corner.map((value) => (Number.isFinite(value) ? value : 0))
}

/** The item in coordinates whose origin is that point. */
export function fromOrigin<T extends Placed>([x, y]: Vector, item: T): T {
  if (x === 0 && y === 0) return item
  if ('shape' in item)
    return { ...item, shape: transformShape([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, 0, 1], item.shape) }
  const polygons = item.polygons.map((polygon) => ({
    ...polygon,
    vertices: polygon.vertices.map((vertex) => [vertex[0] - x, vertex[1] - y, vertex[2]]),
  }))
  return { ...item, polygons }
}

/** Two files of one drawing line up only if they have one corner. */
export function warnOfOtherCorner(
  corner: Vector,
  leftOut: readonly Placed[],
  warn: (warning: Warning) => void,
): void {
  if (leftOut.length === 0 || cornerOf(leftOut).every((value, k) => value >= corner[k])) return
  const message = `the origin is the corner of the layers written, ${showPoint(corner)}; others reach past it, so a file of those will not line up with this one`
  warn({ code: 'origin-of-layers', message })
}
