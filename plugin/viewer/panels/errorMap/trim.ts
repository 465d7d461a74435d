// The cells and the sides of a patch, whole or cut to the outline of its face. The result is u, v in turn, counted in
// cells: three places for a triangle, and two for a chord. A cut patch is sliced at each row of cells and each corner
// of the outline, which leaves trapezoids, and those are clipped to the columns.
import { clamp, lerp, type Vector } from '../../../../core/numeric/vectors'
import { segmentsOf } from '../../../../core/shapes/parts'
import type { BezierRegion } from '../../../../core/shapes/types'
import { flatten } from '../../page/worker/flatten'
import { WORLD_AXES } from '../../page/view'

export type Chord = readonly [from: Vector, to: Vector]

/** Of a patch: how closely chords follow the outline, and how far inside its sides are tested. */
const [OUTLINE_SHARE, INSET] = [2e-4, 1e-6]

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k)

/** The outline of a face, in grid parameters. */
export function chordsOf(region: BezierRegion): Chord[] {
  const frame = { origin: [0, 0, 0], axes: WORLD_AXES }
  const reach = [Infinity, Infinity] as const
  const ends: number[] = []
  for (const curve of segmentsOf(region))
    flatten(curve, { frame, tolerance: OUTLINE_SHARE, depthTolerance: OUTLINE_SHARE, reach }, ends)
  return upTo(ends.length / 6).map((k) => [ends.slice(6 * k, 6 * k + 2), ends.slice(6 * k + 3, 6 * k + 5)])
}

export const wholeCells = (count: number): number[] =>
  upTo(count).flatMap((i) =>
    upTo(count).flatMap((j) => [i, j, i + 1, j, i + 1, j + 1, i, j, i + 1, j + 1, i, j + 1]),
  )

/** Where the parameter `axis` is `level`, with the other from `from` to `to`. */
function sideBetween(axis: number, level: number, from: number, to: number, count: number): number[] {
  return upTo(count).flatMap((k) => {
    const ends = [Math.max(k, from), Math.min(k + 1, to)]
    return ends[0] < ends[1] ? ends.flatMap((at) => (axis === 0 ? [level, at] : [at, level])) : []
  })
}

export const wholeSides = (count: number): number[] =>
  [0, 1].flatMap((axis) => [0, count].flatMap((level) => sideBetween(axis, level, 0, count, count)))

/** The other parameter, where the chord's `axis` is nearest to `level`. */
const crossing = ([from, to]: Chord, axis: number, level: number): number =>
  lerp(from[1 - axis], to[1 - axis], clamp((level - from[axis]) / (to[axis] - from[axis]), 0, 1))

/** The pairs of chords between which the line at that level is inside the face. */
function spansAt(chords: readonly Chord[], axis: number, level: number): [Chord, Chord][] {
  const met = chords
    .filter(([from, to]) => from[axis] < level !== to[axis] < level)
    .sort((a, b) => crossing(a, axis, level) - crossing(b, axis, level))
  return upTo(met.length >> 1).map((k) => [met[2 * k], met[2 * k + 1]])
}

/** In the cells of the patch at that corner: those that a line across the patch, at a level of `axis`, may meet. */
function chordsAcross(chords: readonly Chord[], corner: Vector, count: number, axis: number): Chord[] {
  const inCells = (point: Vector): Vector => point.map((value, k) => (value - corner[k]) * count)
  const low = corner[axis]
  return chords
    .filter(
      ([from, to]) => Math.max(from[axis], to[axis]) >= low && Math.min(from[axis], to[axis]) <= low + 1,
    )
    .map(([from, to]) => [inCells(from), inCells(to)])
}

export const cutSides = (outline: readonly Chord[], corner: Vector, count: number): number[] =>
  [0, 1].flatMap((axis) => {
    const chords = chordsAcross(outline, corner, count, axis)
    return [INSET * count, (1 - INSET) * count].flatMap((level) =>
      spansAt(chords, axis, level).flatMap(([first, last]) =>
        sideBetween(axis, level, crossing(first, axis, level), crossing(last, axis, level), count),
      ),
    )
  })

/** The part of a convex polygon on one side, +1 or −1, of the line at `u`. */
const clipped = (polygon: readonly Vector[], u: number, side: number): Vector[] =>
  polygon.flatMap((point, k) => {
    const next = polygon[(k + 1) % polygon.length]
    const [here, there] = [side * (point[0] - u), side * (next[0] - u)]
    return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [[u, crossing([point, next], 0, u)]] : [])]
  })

export function cutCells(outline: readonly Chord[], corner: Vector, count: number): number[] {
  const chords = chordsAcross(outline, corner, count, 1)
  const corners = chords
    .filter(([from, to]) => Math.max(from[0], to[0]) >= 0 && Math.min(from[0], to[0]) <= count)
    .flatMap((ends) => ends.map(([, v]) => clamp(v, 0, count)))
  const levels = [...new Set([...upTo(count + 1), ...corners])].sort((a, b) => a - b)
  const places: number[] = []
  levels.slice(1).forEach((high, k) => {
    const low = levels[k]
    if (high - low < INSET) return
    for (const [left, right] of spansAt(chords, 1, (low + high) / 2)) {
      const on = (chord: Chord, v: number): Vector => [crossing(chord, 1, v), v]
      const trapezoid = [on(left, low), on(right, low), on(right, high), on(left, high)]
      const first = Math.max(Math.floor(Math.min(trapezoid[0][0], trapezoid[3][0])), 0)
      const end = Math.min(Math.max(trapezoid[1][0], trapezoid[2][0]), count)
      for (let column = first; column < end; column++) {
        const piece = clipped(clipped(trapezoid, column, 1), column + 1, -1)
        for (let at = 2; at < piece.length; at++) places.push(...piece[0], ...piece[at - 1], ...piece[at])
      }
    }
  })
  return places
}
