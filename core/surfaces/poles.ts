import { boxAround, boxDiagonal } from '../numeric/boxes'
import { defaultTolerance } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { makeFace } from '../shapes/make'
import type { Face } from '../shapes/types'
import { edgeRows } from './edit'
import { transposed } from './grid'

const spreadOf = (points: readonly Vector[]): number => boxDiagonal(boxAround(points))

/**
 * The face with each edge that is a point but for noise made one, since that noise says nothing about direction.
 * An edge is judged against the rows beside it, so the short ends of a long thin face stay. `noise` is the widest
 * such edge, which tells how far off the other control points may be.
 */
export const withExactPoles = cachedPerShape((face: Face): { face: Face; noise: number } => {
  const { type, controlPoints, weights } = face
  const [acrossU, acrossV] = [transposed(controlPoints), controlPoints].map((rows) =>
    Math.max(...rows.map(spreadOf)),
  )
  const widths =
    type === 'bezierPatch'
      ? [acrossU, acrossV, acrossU, acrossV]
      : [0, 1, 2].map(() => Math.min(acrossU, acrossV))
  const cells = controlPoints.map((row) => row.map((point) => ({ point })))
  const poles = edgeRows(face, cells).filter((edge, k) => {
    const spread = spreadOf(edge.map(({ point }) => point))
    return (
      spread > 0 &&
      spread <=
        defaultTolerance([
          [0, 0, 0],
          [widths[k], 0, 0],
        ])
    )
  })
  if (poles.length === 0) return { face, noise: 0 }
  const noise = Math.max(...poles.map((edge) => spreadOf(edge.map(({ point }) => point))))
  for (const edge of poles) for (const cell of edge) cell.point = edge[0].point
  const points = cells.map((row) => row.map(({ point }) => point))
  return { face: makeFace(type, points, weights), noise }
})
