// Whether polygons are closed, by their exact coordinates, as JSCAD's `validate` and the readers of STL judge it.
import type { Geom3 } from '@jscad/modeling/src/geometries/types.js'
import type { Vec3 } from '@jscad/modeling/src/maths/types.js'
import type { Vector } from '../../../../core/numeric/vectors'
import type { Host } from '../host'

export type Edge = readonly [from: Vector, to: Vector]
export type Polygon = readonly Vector[]

export const sidesOf = (polygon: Polygon): Edge[] =>
  polygon.map((from, k) => [from, polygon[(k + 1) % polygon.length]])

export const reversed = ([from, to]: Edge): Edge => [to, from]

const isSame = (a: Vector, b: Vector): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2]

/** Gives equal points one number: their index in `points`, which receives the new ones. */
export function numbering(points: Vector[]): (point: Vector) => number {
  const latest = new Map<number, number>()
  const before: number[] = []
  return (point) => {
    const hash = point[0] + Math.PI * point[1] + Math.E * point[2]
    const first = latest.get(hash) ?? -1
    for (let id = first; id >= 0; id = before[id]) if (isSame(points[id], point)) return id
    before.push(first)
    latest.set(hash, points.length)
    return points.push(point) - 1
  }
}

/** The edges of the polygons, and of `more`, along which nothing runs back. */
export function openEdges(polygons: readonly Polygon[], more: readonly Edge[] = []): Edge[] {
  const points: Vector[] = []
  const idOf = numbering(points)
  const corners = polygons.reduce((sum, { length }) => sum + length, 2 * more.length)
  const [rising, falling]: number[][] = [[], []]
  const add = (a: number, b: number): void => {
    if (a < b) rising.push(a * corners + b)
    else if (b < a) falling.push(b * corners + a)
  }
  for (const polygon of polygons) {
    const ids = polygon.map(idOf)
    ids.forEach((id, k) => add(id, ids[(k + 1) % ids.length]))
  }
  for (const [from, to] of more) add(idOf(from), idOf(to))

  const [ups, downs] = [rising, falling].map((keys) => Float64Array.from(keys).sort())
  const edgeAt = (key: number): Edge => [points[Math.floor(key / corners)], points[key % corners]]
  const open: Edge[] = []
  for (let i = 0, j = 0; i < ups.length || j < downs.length;) {
    if (ups[i] === downs[j]) [i, j] = [i + 1, j + 1]
    else if (j === downs.length || ups[i] < downs[j]) open.push(edgeAt(ups[i++]))
    else open.push(reversed(edgeAt(downs[j++])))
  }
  return open
}

export const polygonsOf = ({ polygons }: Geom3): Polygon[] => polygons.map(({ vertices }) => vertices)

const isFinitePoint = (point: Vector): boolean => point.every(Number.isFinite)

/** Whether the polygons have no open edges but those that `rest` runs back along. */
export const isClosed = (polygons: readonly Polygon[], rest: readonly Edge[] = []): boolean =>
  polygons.every((polygon) => polygon.every(isFinitePoint)) && openEdges(polygons, rest).length === 0

/** The two triangles between an edge and its next position, in the host's order, less any with two corners alike. */
export const wallBetween = ([a, b]: Edge, [c, d]: Edge): Polygon[] =>
  [
    [a, b, d],
    [a, d, c],
  ].filter(hasThreeCorners)

export const hasThreeCorners = ([a, b, c]: Polygon): boolean =>
  !isSame(a, b) && !isSame(b, c) && !isSame(c, a)

/** No two polygons share an array, since the host may change them. */
export function solidOf({ modeling }: Host, polygons: readonly Polygon[]): Geom3 {
  const { geom3, poly3 } = modeling.geometries
  return geom3.create(polygons.map((polygon) => poly3.create(polygon.map(([x, y, z]): Vec3 => [x, y, z]))))
}

export const facingOutward = ({ modeling }: Host, solid: Geom3): Geom3 =>
  modeling.measurements.measureVolume(solid) < 0 ? modeling.geometries.geom3.invert(solid) : solid

/** What the host makes; `undefined` where it fails, as its triangulation can on outlines that touch. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
