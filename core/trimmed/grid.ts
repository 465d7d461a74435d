// A curved carrier as queries see it: a grid of prepared patches. Patch [i][j] covers u from i to i + 1 and v from j to
// j + 1. These *grid parameters* are exact on the sides of patches; a location divides them by the number of patches.
import { boxAround, boxDiagonal, padBox, type Box } from '../numeric/boxes'
import { sewingGap } from '../numeric/tolerances'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { feetInCells } from '../prepared/surfaceFeet'
import { PreparedFace } from '../prepared/surfaceIndex'
import { cachedPerShape } from '../shapes/cache'
import { patchesOf } from '../shapes/carriers'
import { controlBox } from '../shapes/parts'
import type { BezierPatch, CurvedCarrier } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { transposed } from '../surfaces/grid'
import { chartOf, isAnalytic, type Chart, type GridFoot } from './chart'

export class CarrierPatch extends PreparedFace {
  declare readonly shape: BezierPatch
  /** Along u and along v, about the greatest length that the patch has. */
  readonly extents: readonly number[]

  /** `corner` is its lowest u and v, which are also its place in the grid. */
  constructor(
    patch: BezierPatch,
    index: number,
    readonly corner: readonly [i: number, j: number],
  ) {
    super(patch, index)
    this.extents = [transposed(patch.controlPoints), patch.controlPoints].map((lines) =>
      Math.max(...lines.map((line) => boxDiagonal(boxAround(line)))),
    )
  }
}

/** A side of the grid that has collapsed to a point: where the parameter `axis` is `at`. */
export interface Pole {
  readonly axis: number
  readonly at: number
  readonly point: Vector
}

export interface CarrierGrid {
  /** Those along v follow one another. */
  readonly patches: readonly CarrierPatch[]
  /** The number of patches along u and along v. */
  readonly counts: readonly [number, number]
  /** For u and for v: whether the grid meets itself, at a seam, where that parameter starts and ends. */
  readonly isClosed: readonly boolean[]
  readonly poles: readonly Pole[]
  /** Over the patches' boxes. */
  readonly tree: BoxTree
  readonly box: Box
  /** Only on a cylinder, cone, sphere or torus. */
  readonly chart: Chart | undefined
}

/** The control points along the side at which the parameter `axis` starts (0) or ends (−1). */
const sidePoints = (patches: readonly (readonly BezierPatch[])[], axis: number, end: number): Vector[] =>
  axis === 0
    ? patches.at(end)!.flatMap(({ controlPoints }) => controlPoints.at(end)!)
    : patches.flatMap((column) => column.at(end)!.controlPoints.map((row) => row.at(end)!))

export const carrierGridOf = /* @__PURE__ */ cachedPerShape((carrier: CurvedCarrier): CarrierGrid => {
  const columns = patchesOf(carrier)
  const counts = [columns.length, columns[0].length] as const
  const patches = columns.flatMap((column, i) =>
    column.map((patch, j) => new CarrierPatch(patch, i * counts[1] + j, [i, j])),
  )
  const box = controlBox(columns.flat())
  const gap = sewingGap(box)
  const sides = [0, 1].map((axis) => [0, -1].map((end) => sidePoints(columns, axis, end)))
  const poles = sides.flatMap((pair, axis) =>
    pair.flatMap((points, end) =>
      boxDiagonal(boxAround(points)) <= gap ? [{ axis, at: end * counts[axis], point: points[0] }] : [],
    ),
  )
  const isClosed = sides.map(
    ([first, last], axis) =>
      !poles.some((pole) => pole.axis === axis) && first.every((point, k) => distance(point, last[k]) <= gap),
  )
  const tree = new BoxTree(patches.map((patch) => patch.box))
  return {
    patches,
    counts,
    isClosed,
    poles,
    tree,
    box,
    chart: isAnalytic(carrier) ? chartOf(carrier) : undefined,
  }
})

/** The patch that holds these grid parameters: the later one, on a side between two. */
export function patchAt({ patches, counts }: CarrierGrid, u: number, v: number): CarrierPatch {
  const [i, j] = [u, v].map((value, axis) => clamp(Math.floor(value), 0, counts[axis] - 1))
  return patches[i * counts[1] + j]
}

function nearestFoot({ tree, patches }: CarrierGrid, point: Vector, reach: number): GridFoot {
  let best = { u: 0, v: 0, distance: Infinity }
  for (const index of tree.overlapping(padBox([point, point], reach))) {
    const [i, j] = patches[index].corner
    for (const { u, v, distance } of feetInCells(patches[index], point, reach).feet)
      if (distance < best.distance) best = { u: i + u, v: j + v, distance }
  }
  return best
}

/** The grid parameters of a point within `reach` of the carrier; `null` if it is off it, or beyond its border. */
export function gridParametersOf(
  carrier: CurvedCarrier,
  point: Vector,
  reach: number,
): [u: number, v: number] | null {
  const chart = isAnalytic(carrier) && chartOf(carrier)
  const { u, v, distance } = chart
    ? chart.footOf(chart.toFrame(point))
    : nearestFoot(carrierGridOf(carrier), point, reach)
  return distance <= reach ? [u, v] : null
}
