import { elevateWith } from '../bernstein/elevation'
import { blend } from '../curves/weighted'
import { faceFromGrid, gridOf } from './grid'
import type { BezierPatch, Face } from '../shapes/types'

/** A triangle as a patch whose side u = 1 has collapsed. Its other sides stay whole, and its normal stays. */
export function asPatch(face: Face): BezierPatch {
  if (face.type === 'bezierPatch') return face
  const grid = gridOf(face)
  const rows = grid.map((row) =>
    row.length > 1 ? elevateWith(row, grid.length - 1, blend) : grid.map(() => row[0]),
  )
  return faceFromGrid('bezierPatch', rows, face.color) as BezierPatch
}
