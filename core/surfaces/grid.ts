// Faces as grids of weighted points, on which subdivision keeps equal coordinates exactly equal.
import { blend, weightedPoints, type WeightedPoint } from '../curves/weighted'
import { WEIGHT_ROUNDING } from '../numeric/tolerances'
import { makeFace } from '../shapes/make'
import type { Color, Face } from '../shapes/types'

export type Row = readonly WeightedPoint[]
export type Grid = readonly Row[]

export const gridOf = ({ controlPoints, weights }: Face): WeightedPoint[][] =>
  controlPoints.map((row, i) => weightedPoints(row, weights[i]))

export const faceFromGrid = (type: Face['type'], grid: Grid, color?: Color): Face =>
  makeFace(
    type,
    grid.map((row) => row.map(({ point }) => point)),
    grid.map((row) => row.map(({ weight }) => weight)),
    color,
  )

/** `[j][i]` for `[i][j]`, of a rectangle or a triangle. */
export const transposed = <T>(grid: readonly (readonly T[])[]): T[][] =>
  grid[0].map((_, j) => grid.filter((row) => j < row.length).map((row) => row[j]))

/** (1 − u − v)·rest + u·atU + v·atV in homogeneous space. */
export const blendThree = (
  rest: WeightedPoint,
  atU: WeightedPoint,
  atV: WeightedPoint,
  u: number,
  v: number,
): WeightedPoint => (v === 1 ? atV : blend(blend(rest, atU, u + v >= 1 ? 1 : u / (1 - v)), atV, v))

/** The same face with u and v exchanged, which turns its normal round. */
export const reverseFace = ({ type, controlPoints, weights, color }: Face): Face =>
  makeFace(type, transposed(controlPoints), transposed(weights), color)

/** Weights that differ by one factor, to rounding, make the same curve of the same points. */
export const areProportional = (a: readonly number[], b: readonly number[]): boolean =>
  a.every((weight, k) => Math.abs((weight / a[0]) * (b[0] / b[k]) - 1) <= WEIGHT_ROUNDING)
