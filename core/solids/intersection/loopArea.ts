import { signedArea } from '../../curves/area'
import { cross, dot, subtract, type Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import { mapPoints } from '../../shapes/map'
import { headOf, startOf, tailOf } from '../../shapes/parts'
import type { BezierPath, SolidCoedge } from '../../shapes/types'
import type { SolidParts } from '../joinEdges'
import { isLine } from './paths'

/** The area between a path and its chord, as seen along each axis. */
const bulgeOf = /* @__PURE__ */ cachedPerShape((path: BezierPath): Vector => {
  if (isLine(path)) return [0, 0, 0]
  const origin = startOf(path.segments[0])
  const isLevel = (axis: number): boolean =>
    path.segments.every(({ controlPoints }) => controlPoints.every((point) => point[axis] === origin[axis]))
  return [0, 1, 2].map((axis) => {
    const [x, y] = [(axis + 1) % 3, (axis + 2) % 3]
    return isLevel(x) || isLevel(y)
      ? 0
      : signedArea(mapPoints(path, (point) => [point[x], point[y]]).segments)
  })
})

/** Positive if the loop runs anticlockwise about the normal. */
export function areaOfLoop(
  { vertices, edges }: Omit<SolidParts, 'faces'>,
  loop: readonly SolidCoedge[],
  normal: Vector,
): number {
  const origin = vertices[tailOf(edges, loop[0])]
  let area = 0
  for (const coedge of loop) {
    area += (coedge.isForward ? 1 : -1) * dot(bulgeOf(edges[coedge.edge].path), normal)
    if (loop.length < 3) continue
    const [from, to] = [tailOf(edges, coedge), headOf(edges, coedge)].map((k) =>
      subtract(vertices[k], origin),
    )
    area += dot(cross(from, to), normal) / 2
  }
  return area
}
