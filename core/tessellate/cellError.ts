// How far a cell of a patch can be from triangles that span its boundary, bounded from its control points.
//
// The cell and the triangles lie in one slab, so where one is over the other they are no further apart than the
// slab is thick. Seen across the slab, the two differ only within a band along each side. Neither figure depends
// on the parametrisation, nor on which further points of the boundary the triangles use.
import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import type { Direction, Net } from '../bernstein/net'
import { MAX_DEGREE } from '../numeric/limits'
import { perpendicularTo, unit } from '../numeric/vectors'

export interface CellError {
  error: number
  /** The shares that halving along u, or along v, would reduce. */
  u: number
  v: number
  /** The largest extent of a line of control points along each direction. */
  lengthU: number
  lengthV: number
}

export const worseDirection = ({ u, v }: CellError): Direction => (u > v ? 'u' : 'v')

/** Control points relative to the first, and their heights along the direction last given to `project`. */
const [xs, ys, zs, heights] = [0, 1, 2, 3].map(() => new Float64Array((MAX_DEGREE + 1) ** 2))
const range = { lowest: Infinity, highest: -Infinity }

function project(count: number, x: number, y: number, z: number, base: number): void {
  const level = xs[base] * x + ys[base] * y + zs[base] * z
  let lowest = 0
  let highest = 0
  for (let k = 0; k < count; k++) {
    const height = (heights[k] = xs[k] * x + ys[k] * y + zs[k] * z - level)
    if (height < lowest) lowest = height
    if (height > highest) highest = height
  }
  range.lowest = lowest
  range.highest = highest
}

/**
 * The width of the band about their chords that holds the weighted heights of some lines of control points.
 * A polynomial leaves its chord by at most an eighth of its second derivative, and a parabola by just that.
 */
function sag(h: Net['h'], first: number, step: number, degree: number, lines: number, gap: number): number {
  let low = 0
  let high = 0
  for (let line = 0; line < lines; line++) {
    for (let k = 1, at = first + line * gap + step; k < degree; k++, at += step) {
      const bend =
        heights[at - step] * h[(at - step) * STRIDE + WEIGHT] -
        2 * heights[at] * h[at * STRIDE + WEIGHT] +
        heights[at + step] * h[(at + step) * STRIDE + WEIGHT]
      if (bend < low) low = bend
      if (bend > high) high = bend
    }
  }
  return ((high - low) * degree * (degree - 1)) / 8
}

function span(from: number, to: number): number {
  const x = xs[to] - xs[from]
  const y = ys[to] - ys[from]
  const z = zs[to] - zs[from]
  return Math.sqrt(x * x + y * y + z * z)
}

function longestLine(step: number, degree: number, lines: number, gap: number): number {
  let longest = 0
  for (let line = 0; line < lines; line++)
    for (let k = 1; k <= degree; k++) longest = Math.max(longest, span(line * gap, line * gap + k * step))
  return longest
}

/** Across both diagonals: from corner 0 to `c`, and from `b` to `d`. */
function slabNormal(b: number, c: number, d: number): number[] {
  const x = xs[d] - xs[b]
  const y = ys[d] - ys[b]
  const z = zs[d] - zs[b]
  const nx = ys[c] * z - zs[c] * y
  const ny = zs[c] * x - xs[c] * z
  const nz = xs[c] * y - ys[c] * x
  const size = Math.sqrt(nx * nx + ny * ny + nz * nz)
  if (size > 1e-12 * span(0, c) * span(b, d)) return [nx / size, ny / size, nz / size]
  return perpendicularTo(unit([xs[c], ys[c], zs[c]]) ?? unit([x, y, z]) ?? [0, 0, 1])
}

/** Sides shorter than `gap` count as points. */
export function cellError({ h, n, m }: Net, gap: number): CellError {
  const row = m + 1
  const count = (n + 1) * row
  let lightest = Infinity
  for (let k = 0, at = 0; k < count; k++, at += STRIDE) {
    const w = h[at + WEIGHT]
    xs[k] = h[at] / w - h[0] / h[WEIGHT]
    ys[k] = h[at + 1] / w - h[1] / h[WEIGHT]
    zs[k] = h[at + 2] / w - h[2] / h[WEIGHT]
    if (w < lightest) lightest = w
  }
  const b = n * row
  const c = count - 1
  const d = m
  const { 0: nx, 1: ny, 2: nz } = slabNormal(b, c, d)
  project(count, nx, ny, nz, 0)
  const sagU = sag(h, 0, row, n, row, 1) / lightest
  const sagV = sag(h, 0, 1, m, n + 1, row) / lightest
  const twist = (Math.abs(heights[b]) * Math.max(h[b * STRIDE + WEIGHT], h[d * STRIDE + WEIGHT])) / lightest
  const thickness = Math.min(sagU + sagV + twist, range.highest - range.lowest)

  /** The band along the sides that run in u and in v, and how far the rest sticks out past them. */
  const bands = [0, 0]
  const spills = [0, 0]
  const corners = [0, b, c, d, 0]
  for (let side = 0; side < 4; side++) {
    const from = corners[side]
    const to = corners[side + 1]
    const degree = side % 2 ? m : n
    const step = (to - from) / degree
    const x = (ys[to] - ys[from]) * nz - (zs[to] - zs[from]) * ny
    const y = (zs[to] - zs[from]) * nx - (xs[to] - xs[from]) * nz
    const z = (xs[to] - xs[from]) * ny - (ys[to] - ys[from]) * nx
    const size = Math.sqrt(x * x + y * y + z * z)
    let band = 0
    if (size > gap) {
      project(count, x / size, y / size, z / size, from)
      band = Math.min(sag(h, from, step, degree, 1, 0) / lightest, takeRange(from, step, degree))
      for (let k = 0; k < count; k++) if (heights[k] > spills[side % 2]) spills[side % 2] = heights[k]
    } else for (let k = 1; k < degree; k++) band = Math.max(band, span(from, from + k * step))
    bands[side % 2] = Math.max(bands[side % 2], band)
  }
  const beyond = Math.max(pastCorners(count, corners, 0, c), pastCorners(count, corners, b, d))
  const sideways = Math.max(bands[0], bands[1], spills[0], spills[1], beyond)

  const lengthU = longestLine(row, n, row, 1)
  const lengthV = longestLine(1, m, n + 1, row)
  const either = Math.max(Math.min(twist, thickness), beyond)
  const u = Math.min(sagU, thickness) + Math.max(bands[0], spills[1]) + (lengthU > lengthV ? either : 0)
  const v = Math.min(sagV, thickness) + Math.max(bands[1], spills[0]) + (lengthU > lengthV ? 0 : either)
  const error = Math.sqrt(thickness * thickness + sideways * sideways)
  return { error, u: Math.min(u, lengthU), v: Math.min(v, lengthV), lengthU, lengthV }
}

/** The range of heights along one side, which are then set to 0. */
function takeRange(from: number, step: number, degree: number): number {
  let low = 0
  let high = 0
  for (let k = 1, at = from + step; k < degree; k++, at += step) {
    low = Math.min(low, heights[at])
    high = Math.max(high, heights[at])
    heights[at] = 0
  }
  return high - low
}

/** How far the control points pass the corners along a diagonal: bands alone leave a sharp corner open. */
function pastCorners(count: number, corners: readonly number[], from: number, to: number): number {
  const size = span(from, to)
  if (size === 0) return 0
  project(count, (xs[to] - xs[from]) / size, (ys[to] - ys[from]) / size, (zs[to] - zs[from]) / size, from)
  const a = heights[0]
  const b = heights[corners[1]]
  const c = heights[corners[2]]
  const d = heights[corners[3]]
  return Math.max(range.highest - Math.max(a, b, c, d), Math.min(a, b, c, d) - range.lowest)
}
