// A face as power series along a line into its domain. Their first terms give the limits of tangents, normal
// and curvature where derivatives vanish or line up: at poles, doubled control points and flat corners.
import { binomials } from '../bernstein/binomial'
import { WEIGHT } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, boxMagnitude } from '../numeric/boxes'
import { defaultTolerance, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { distance, samePoint, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { makeFace } from '../shapes/make'
import { faceDegrees, facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { anchoredPointOnFace, basisOnGrid, sideRows } from './edit'
import { transposed } from './grid'
import { crossSeries, lazySeries, leadOf, minor, type Lead, type Series, type VectorSeries } from './series'

const spreadOf = (points: readonly Vector[]): number => boxDiagonal(boxAround(points))

/**
 * The face with each edge that is a point but for noise made one, since that noise says nothing about direction.
 * An edge is judged against the rows beside it, so the short ends of a long thin face stay. `noise` is the widest
 * such edge, which tells how far off the other control points may be.
 */
const withExactPoles = /* @__PURE__ */ cachedPerShape((face: Face): { face: Face; noise: number } => {
  const { type, controlPoints, weights } = face
  const [acrossU, acrossV] = [transposed(controlPoints), controlPoints].map((rows) =>
    Math.max(...rows.map(spreadOf)),
  )
  const widths =
    type === 'bezierPatch'
      ? [acrossU, acrossV, acrossU, acrossV]
      : [0, 1, 2].map(() => Math.min(acrossU, acrossV))
  const cells = controlPoints.map((row) => row.map((point) => ({ point })))
  const poles = sideRows(face, cells).filter((edge, k) => {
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

/** w·(r − r(u, v)) and w, as in a homogeneous point; then the noise of the first three, and that of w. */
type Entry = readonly number[]
type EntryGrid = readonly (readonly Entry[])[]

const POINT_NOISE = 4
const WEIGHT_NOISE = 5

const difference = (a: Entry, b: Entry): Entry =>
  a.map((value, k) => (k <= WEIGHT ? value - b[k] : value + b[k]))

/** In units of `size`, and of the weight at (u, v). `rounding` is how far off a control point may be. */
function entriesOf(face: Face, u: number, v: number, size: number, rounding: number): EntryGrid {
  const { anchor, offset } = anchoredPointOnFace(face, u, v)
  const [n, m] = faceDegrees(face)
  const basis = basisOnGrid(face.type, n, m, u, v).flat()
  const here = face.weights.flat().reduce((sum, weight, k) => sum + weight * basis[k], 0)
  const slack = 4 * (n + m) * UNIT_ROUNDOFF
  return face.controlPoints.map((row, i) =>
    row.map((point, j) => {
      const w = face.weights[i][j] / here
      const arm = point.map((value, axis) => (w * (value - anchor[axis] - offset[axis])) / size)
      const error =
        slack * (distance(point, anchor) + Math.hypot(...offset)) + (samePoint(point, anchor) ? 0 : rounding)
      return [...arm, w, (w * error) / size, slack * w]
    }),
  )
}

/** The Taylor coefficients of one total order, on demand: entry q has dv to the power q. */
function taylorTable(
  face: Face,
  entries: EntryGrid,
  u: number,
  v: number,
): (order: number) => (Entry | null)[] {
  const [n, m] = faceDegrees(face)
  const isTriangle = face.type === 'bezierTriangle'
  const stepU = (grid: EntryGrid): EntryGrid =>
    grid.slice(1).map((row, i) => row.map((entry, j) => difference(entry, grid[i][j])))
  const stepV = (grid: EntryGrid): EntryGrid =>
    grid
      .filter((row) => row.length > 1)
      .map((row) => row.slice(1).map((entry, j) => difference(entry, row[j])))
  const coefficient = (grid: EntryGrid, p: number, q: number): Entry | null => {
    if (grid.length === 0) return null
    const factor = binomials(n)[p] * binomials(isTriangle ? n - p : m)[q]
    const basis = basisOnGrid(face.type, grid.length - 1, grid[0].length - 1, u, v)
    const sum = [0, 0, 0, 0, 0, 0]
    grid.forEach((row, i) =>
      row.forEach((entry, j) => {
        for (let k = 0; k < sum.length; k++) sum[k] += factor * basis[i][j] * entry[k]
      }),
    )
    return sum
  }
  let grids = [entries]
  const table: (Entry | null)[][] = [[[0, 0, 0, 1, 0, 0]]]
  return (order) => {
    while (table.length <= order) {
      grids = [...grids.map(stepU), stepV(grids[grids.length - 1])]
      table.push(grids.map((grid, q) => coefficient(grid, table.length - q, q)))
    }
    return table[order]
  }
}

/** Of no simple ratio, so that a fold is unlikely to follow either. */
const SLOPES = [0.618033988749895, 0.267949192431123]

/** Directions from (u, v) into the domain. */
const waysIn = (face: Face, u: number, v: number): number[][] =>
  SLOPES.map((slope) =>
    face.type === 'bezierTriangle'
      ? [slope / 2 - u, 1 / 3 - v]
      : [u === 1 ? -slope : slope, v === 1 ? -1 : 1],
  )

const falling = (top: number, count: number): number => (count === 0 ? 1 : top * falling(top - 1, count - 1))

/** A face along one line from (u, v). With X = w·(r − r(u, v)), and w = 1 at the start: */
export interface Expansion {
  /** w·∂X − X·∂w, for the derivative p times in u and q times in v. For a first derivative it is w²·∂r. */
  derivative(p: number, q: number): VectorSeries
  /** w⁴·∂u × ∂v */
  readonly normal: VectorSeries
  readonly normalLead: Lead
  /** Past this order there is nothing new. */
  readonly lastOrder: number
  /** The unit of length. */
  readonly size: number
}

/** `null` on a face that has no area. */
export function expansionAt(given: Face, u: number, v: number): Expansion | null {
  const { face, noise: roughness } = withExactPoles(given)
  const box = boxAround(facePoints(face))
  const size = boxDiagonal(box)
  if (size === 0) return null
  const [n, m] = faceDegrees(face)
  const lastOrder = 2 * (n + m)
  // A face as thin as the rounding of its coordinates is taken at its word.
  for (const rounding of [4 * (UNIT_ROUNDOFF * boxMagnitude(box) + roughness), 0]) {
    const table = taylorTable(face, entriesOf(face, u, v, size, rounding), u, v)
    for (const [du, dv] of waysIn(face, u, v)) {
      const along = (offset: number, p: number, q: number): Series =>
        lazySeries((order) => {
          let value = 0
          let noise = 0
          for (let j = 0; j <= order; j++) {
            const entry = table(order + p + q)[j + q]
            if (!entry) continue
            const factor = falling(order - j + p, p) * falling(j + q, q) * du ** (order - j) * dv ** j
            value += factor * entry[offset]
            noise += Math.abs(factor) * entry[offset === WEIGHT ? WEIGHT_NOISE : POINT_NOISE]
          }
          return { value, noise }
        })
      const derivative = (p: number, q: number): VectorSeries => {
        const [w, slope] = [along(WEIGHT, 0, 0), along(WEIGHT, p, q)]
        return [0, 1, 2].map((axis) => minor(w, along(axis, p, q), along(axis, 0, 0), slope))
      }
      const normal = crossSeries(derivative(1, 0), derivative(0, 1))
      const normalLead = leadOf(normal, lastOrder)
      if (normalLead) return { derivative, normal, normalLead, lastOrder, size }
    }
  }
  return null
}
