// The parallel of a freeform surface is not rational, so it is interpolated, patch by patch.
import { chebyshevNodes, interpolateGrid } from '../../bernstein/chebyshev'
import { addScaled, distance, type Vector } from '../../numeric/vectors'
import { patchesOf } from '../../shapes/carriers'
import { makeFace } from '../../shapes/make'
import type { BezierPatch, CurvedCarrier, SplineCarrier } from '../../shapes/types'
import { pointOnFace } from '../../surfaces/edit'
import { normalOnFace } from '../../surfaces/normal'

/** A patch that turns by a right angle is then followed to about a millionth of the distance. */
const DEGREE = 8

/** The surface at `offset` along the carrier's normal, and the greatest error that samples find. */
export function offsetPatches(
  carrier: CurvedCarrier,
  offset: number,
): { carrier: SplineCarrier; error: number } {
  const pointAt = (patch: BezierPatch, u: number, v: number): Vector =>
    addScaled(pointOnFace(patch, u, v), normalOnFace(patch, u, v) ?? [0, 0, 0], offset)
  const [nodes, between] = [chebyshevNodes(DEGREE), chebyshevNodes(2 * DEGREE).filter((_, k) => k % 2 === 1)]
  const patches: BezierPatch[][] = []
  let error = 0
  patchesOf(carrier).forEach((column, i) => {
    patches.push([])
    column.forEach((patch, j) => {
      const samples = nodes.map((u) => nodes.map((v) => pointAt(patch, u, v)))
      const [xs, ys, zs] = [0, 1, 2].map(
        (axis) => interpolateGrid(samples.map((row) => row.map((point) => point[axis]))).c,
      )
      // Neighbours must have the same side, even if their normals differ a little.
      const controlPointAt = (a: number, b: number): Vector =>
        (a === 0 ? patches[i - 1]?.[j].controlPoints[DEGREE][b] : undefined) ??
        (b === 0 ? patches[i][j - 1]?.controlPoints[a][DEGREE] : undefined) ??
        [xs, ys, zs].map((values) => values[a * (DEGREE + 1) + b])
      const fit = makeFace(
        'bezierPatch',
        nodes.map((_, a) => nodes.map((_, b) => controlPointAt(a, b))),
      )
      for (const u of between)
        for (const v of between)
          error = Math.max(error, distance(pointOnFace(fit, u, v), pointAt(patch, u, v)))
      patches[i].push(fit)
    })
  })
  return { carrier: { kind: 'spline', patches }, error }
}
