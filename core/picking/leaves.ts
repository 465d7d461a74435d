// Faces cut into small, nearly flat parts, each with a tight box.
import { controlPoints } from '../bernstein/homogeneous'
import { splitNet, type Direction, type Net } from '../bernstein/net'
import { boxAround, type Box } from '../numeric/boxes'
import { addScaled, distance } from '../numeric/vectors'
import type { TensorPatch } from '../queries/shell'

/** Flat, because a pick spends most of its time waiting for memory. */
export interface Leaf {
  readonly patch: TensorPatch
  /** Its homogeneous points start `at` in a list that the patch's leaves share. */
  readonly nets: Float64Array
  readonly at: number
  readonly n: number
  readonly m: number
  /** The patch's parameters at its first corner, and their ranges over it. */
  readonly u: number
  readonly v: number
  readonly du: number
  readonly dv: number
}

/** The length of the longest row of control points that runs that way. */
function extentOf({ n, m }: Net, points: readonly number[][], along: Direction): number {
  const [rows, steps, rowStride, stride] = along === 'u' ? [m, n, 1, m + 1] : [n, m, m + 1, 1]
  let longest = 0
  for (let row = 0; row <= rows; row++) {
    let length = 0
    for (let step = 0, k = row * rowStride; step < steps; step++, k += stride)
      length += distance(points[k], points[k + stride])
    longest = Math.max(longest, length)
  }
  return longest
}

/** Passes `add` 2^halvings leaves of about equal sides, each with its box in the model. */
export function cutIntoLeaves(
  patch: TensorPatch,
  halvings: number,
  add: (leaf: Leaf, box: Box) => void,
): void {
  const { origin } = patch.face
  const nets = new Float64Array(patch.net.h.length * 2 ** halvings)
  let at = 0
  const visit = (net: Net, u: number, v: number, du: number, dv: number, left: number): void => {
    const points = controlPoints(net.h)
    if (left === 0) {
      const [min, max] = boxAround(points)
      nets.set(net.h, at)
      add({ patch, nets, at, n: net.n, m: net.m, u, v, du, dv }, [
        addScaled(min, origin, 1),
        addScaled(max, origin, 1),
      ])
      at += net.h.length
    } else if (extentOf(net, points, 'u') >= extentOf(net, points, 'v')) {
      splitNet(net, 'u', 0.5).forEach((half, k) => visit(half, u + (k * du) / 2, v, du / 2, dv, left - 1))
    } else
      splitNet(net, 'v', 0.5).forEach((half, k) => visit(half, u, v + (k * dv) / 2, du, dv / 2, left - 1))
  }
  visit(patch.net, 0, 0, 1, 1, halvings)
}
