// A patch as cells that are nearly flat, so that two of them have one nearest pair of points.
import { controlPoints } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { boxAround, type Box } from '../../numeric/boxes'
import { add, angleBetween, cross, dot, norm, subtract, unit, type Vector } from '../../numeric/vectors'

/** In radians. A quarter of a circle gives two cells. */
const MOST_TURN = 0.9

/** In each direction. Only a cusp or a fold still turns after so many. */
const MOST_SPLITS = 8

/** Off the middle, where symmetric shapes cross. */
const SPLIT = 0.4721

export interface WallCell {
  readonly net: Net
  readonly points: readonly Vector[]
  readonly corners: readonly Vector[]
  readonly box: Box
  /** Unit vectors: the normal, and those across each pair of sides. None if the cell has no area. */
  readonly axes: readonly Vector[]
  /** The least and greatest height of the points along each axis. */
  readonly heights: readonly Vector[]
  /** Whether opposite sides run opposite ways, however small the cell: the wall passes through itself there. */
  readonly isPinched: boolean
}

export function heightsAlong(axis: Vector, points: readonly Vector[]): [number, number] {
  let low = Infinity
  let high = -Infinity
  for (const point of points) {
    const height = dot(point, axis)
    if (height < low) low = height
    if (height > high) high = height
  }
  return [low, high]
}

/** How far the polygon of `count` points, `stride` apart from `first` on, turns in all. */
function turnOf(
  points: readonly Vector[],
  first: number,
  stride: number,
  count: number,
  gap: number,
): number {
  let turn = 0
  let before: Vector | undefined
  for (let k = 1; k < count; k++) {
    const leg = subtract(points[first + k * stride], points[first + (k - 1) * stride])
    if (norm(leg) <= gap) continue
    if (before) turn += angleBetween(before, leg)
    before = leg
  }
  return turn
}

/** Lengths up to `gap` have no direction. */
export function cellsOf(net: Net, gap: number, splitsU = 0, splitsV = 0): WallCell[] {
  const { n, m } = net
  const points = controlPoints(net.h)
  const corners = [0, m, n * (m + 1), points.length - 1].map((k) => points[k])
  const [chordsU, chordsV] = [
    [subtract(corners[2], corners[0]), subtract(corners[3], corners[1])],
    [subtract(corners[1], corners[0]), subtract(corners[3], corners[2])],
  ]
  const [twistU, twistV] = [chordsV, chordsU].map(([a, b]) =>
    Math.min(norm(a), norm(b)) > gap ? angleBetween(a, b) : 0,
  )
  const turnsU = [0, m >> 1, m].map((j) => turnOf(points, j, m + 1, n + 1, gap))
  const turnsV = [0, n >> 1, n].map((i) => turnOf(points, i * (m + 1), 1, m + 1, gap))
  const turnU = splitsU < MOST_SPLITS ? Math.max(twistU, ...turnsU) : 0
  const turnV = splitsV < MOST_SPLITS ? Math.max(twistV, ...turnsV) : 0
  if (Math.max(turnU, turnV) > MOST_TURN) {
    const isU = turnU > turnV
    return splitNet(net, isU ? 'u' : 'v', SPLIT).flatMap((part) =>
      cellsOf(part, gap, splitsU + Number(isU), splitsV + Number(!isU)),
    )
  }
  const [alongU, alongV] = [chordsU, chordsV].map(([a, b]) => add(a, b))
  const normal = cross(alongU, alongV)
  const axes = [normal, cross(normal, alongU), cross(normal, alongV)]
    .map(unit)
    .filter((axis) => axis !== null)
  const heights = axes.map((axis) => heightsAlong(axis, points))
  const isPinched = twistV > Math.PI - MOST_TURN
  return [{ net, points, corners, box: boxAround(points), axes, heights, isPinched }]
}
