import { elevateWith } from '../bernstein/elevation'
import { elevateCurve } from '../curves/edit'
import { blend, type WeightedPoint } from '../curves/weighted'
import type { Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import { mapFaces, mapSegments } from '../shapes/map'
import type { BezierCurve, Face, SurfaceShape } from '../shapes/types'
import { sideRows, sidesOf } from './edit'
import { areProportional, blendThree, faceFromGrid, gridOf, transposed, type Grid } from './grid'

const elevateRows = (grid: Grid, degree: number): Grid => grid.map((row) => elevateWith(row, degree, blend))

function elevateTriangle(grid: Grid, degree: number): Grid {
  for (let d = grid.length; d <= degree; d++) {
    const old = grid
    // An entry that does not exist has no share.
    const at = (i: number, j: number): WeightedPoint => old[i]?.[j] ?? old[0][0]
    grid = Array.from({ length: d + 1 }, (_, i) =>
      Array.from({ length: d + 1 - i }, (_, j) => {
        const rest = i + j < d ? at(i, j) : at(i - 1, j)
        return blendThree(rest, at(i - 1, j), at(i, j - 1), i / d, j / d)
      }),
    )
  }
  return grid
}

/** Elevates edges so that one which is met again, in either direction, gets the same points bit for bit. */
function edgeElevator(): (edge: BezierCurve, degree: number) => readonly Vector[] {
  const seen = new Map<string, { weights: readonly number[]; points: readonly Vector[] }[]>()
  const recall = (key: string, weights: readonly number[]): readonly Vector[] | undefined =>
    seen.get(key)?.find((entry) => areProportional(entry.weights, weights))?.points
  return (edge, degree) => {
    const { controlPoints, weights } = edge
    const key = `${degree} ${controlPoints.join(' ')}`
    const backward = `${degree} ${controlPoints.slice().reverse().join(' ')}`
    const known = recall(key, weights) ?? recall(backward, weights.slice().reverse())?.slice().reverse()
    if (known) return known
    const points = elevateCurve(edge, degree).controlPoints
    seen.set(key, [...(seen.get(key) ?? []), { weights, points }])
    return points
  }
}

/** Every patch in degrees n and m. Triangles and caps get degree n, which must then equal m. */
export function elevateSurface<S extends SurfaceShape>(surface: S, n: number, m: number): S {
  const elevateEdge = edgeElevator()
  const elevateFace = (face: Face): Face => {
    const raised =
      face.type === 'bezierTriangle'
        ? elevateTriangle(gridOf(face), n)
        : elevateRows(transposed(elevateRows(transposed(gridOf(face)), n)), m)
    const grid = raised.map((row) => row.map((entry) => ({ ...entry })))
    const edges = sidesOf(face)
    sideRows(face, grid).forEach((row, k) => {
      elevateEdge(edges[k], row.length - 1).forEach((point, index) => (row[index].point = point))
    })
    return faceFromGrid(face.type, grid, face.color)
  }
  return mapFaces(surface, elevateFace, (cap) =>
    mapSegments(cap, (curve) =>
      makeCurve(elevateEdge(curve, n), elevateCurve(curve, n).weights, curve.color),
    ),
  )
}
