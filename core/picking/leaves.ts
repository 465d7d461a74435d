// Faces cut into small, nearly flat parts, each with a tight box.
import { controlPoints } from '../bernstein/homogeneous'
import { splitNet, type Direction, type Net } from '../bernstein/net'
import { boxAround, type Box } from '../numeric/boxes'
import { add, distance } from '../numeric/vectors'
import type { Span } from '../queries/sheetCell'
import type { Sheet } from '../queries/shell'

export interface Leaf {
  readonly sheet: Sheet
  readonly net: Net
  readonly u: Span
  readonly v: Span
  /** In the model. */
  readonly box: Box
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

const halvesOf = ([from, to]: Span): Span[] => [
  [from, (from + to) / 2],
  [(from + to) / 2, to],
]

/** Adds 2^halvings leaves of about equal sides. */
export function addLeaves(sheet: Sheet, halvings: number, leaves: Leaf[]): void {
  const visit = (net: Net, u: Span, v: Span, left: number): void => {
    const points = controlPoints(net.h)
    if (left === 0) {
      const [min, max] = boxAround(points)
      leaves.push({ sheet, net, u, v, box: [add(min, sheet.panel.origin), add(max, sheet.panel.origin)] })
    } else if (extentOf(net, points, 'u') >= extentOf(net, points, 'v')) {
      splitNet(net, 'u', 0.5).forEach((half, k) => visit(half, halvesOf(u)[k], v, left - 1))
    } else splitNet(net, 'v', 0.5).forEach((half, k) => visit(half, u, halvesOf(v)[k], left - 1))
  }
  visit(sheet.net, [0, 1], [0, 1], halvings)
}
