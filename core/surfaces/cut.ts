// Parts of checked faces. Their corners are `pointOnFace` bit for bit, and parts of one split share their edges so.
import { blend, type WeightedPoint } from '../curves/weighted'
import type { Vector } from '../numeric/vectors'
import type { BezierPatch, BezierTriangle, Face } from '../shapes/types'
import { pointOnFace } from './edit'
import { blendThree, faceFromGrid, gridOf, transposed, type Grid, type Row } from './grid'

/** De Casteljau's algorithm, for the part over [from, to]. Cut at one parameter, both parts get the same end. */
function sliceRow(row: Row, from: number, to: number): WeightedPoint[] {
  const part = row.slice()
  const last = part.length - 1
  for (let level = 1; level <= last && to < 1; level++) {
    for (let k = last; k >= level; k--) part[k] = blend(part[k - 1], part[k], to)
  }
  for (let level = 1; level <= last && from > 0; level++) {
    for (let k = 0; k <= last - level; k++) part[k] = blend(part[k], part[k + 1], from / to)
  }
  return part
}

function pin(row: WeightedPoint[], index: number, point: Vector): void {
  row[index] = { point, weight: row[index].weight }
}

/** The part between two corners `[u, v]`, of which `from` is the lower in both. */
export function slicePatch(patch: BezierPatch, from: Vector, to: Vector): Face {
  const rows = gridOf(patch).map((row) => sliceRow(row, from[1], to[1]))
  const grid = transposed(transposed(rows).map((column) => sliceRow(column, from[0], to[0])))
  for (const [row, u] of [
    [grid[0], from[0]],
    [grid[grid.length - 1], to[0]],
  ] as const) {
    pin(row, 0, pointOnFace(patch, u, from[1]))
    pin(row, row.length - 1, pointOnFace(patch, u, to[1]))
  }
  return faceFromGrid('bezierPatch', grid, patch.color)
}

/** Low u with low v, low u with high v, high u with low v, high u with high v. */
export const splitPatch = (patch: BezierPatch, u: number, v: number): Face[] => [
  slicePatch(patch, [0, 0], [u, v]),
  slicePatch(patch, [0, v], [u, 1]),
  slicePatch(patch, [u, 0], [1, v]),
  slicePatch(patch, [u, v], [1, 1]),
]

/**
 * The triangles in which (u, v) takes the place of the corner (0, 0), of (1, 0) and of (0, 1).
 * One that would have no area, because (u, v) is on its edge, is left out.
 */
export function splitTriangle(triangle: BezierTriangle, u: number, v: number): Face[] {
  const degree = triangle.controlPoints.length - 1
  const levels = [gridOf(triangle)]
  for (let level = 0; level < degree; level++) {
    const grid = levels[level]
    levels.push(
      grid.slice(1).map((row, i) => row.map((atU, j) => blendThree(grid[i][j], atU, grid[i][j + 1], u, v))),
    )
  }
  pin(levels[degree][0], 0, pointOnFace(triangle, u, v))
  const part = (pick: (i: number, j: number) => WeightedPoint): Grid =>
    levels[0].map((row, i) => row.map((_, j) => pick(i, j)))
  const parts = [
    part((i, j) => levels[degree - i - j][i][j]),
    part((i, j) => levels[i][0][j]),
    part((i, j) => levels[j][i][0]),
  ]
  const shares = [1 - (u + v), u, v]
  return parts
    .filter((_, k) => shares[k] > 0)
    .map((grid) => faceFromGrid('bezierTriangle', grid, triangle.color))
}
