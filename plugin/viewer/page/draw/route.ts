// A job over the picture: its origin, the number of each cut, and the moves from one cut to the next.
import type { Route } from '../../panels/types'
import { figure } from '../../readout/dom'
import { pixelOf, type Pixel, type View } from '../view'

/** In pixels. A square of this size has room for one number, the lowest; zooming in shows the others. */
const CELL = 26

/** More moves than this would bury the curves; they come back on zooming in. */
const MOST_MOVES = 1000

/** The part of a line that lies in the picture. A browser dashes all of a line, however little of it shows. */
function clipped(from: Pixel, to: Pixel, { width, height }: View): Pixel[] {
  let [low, high] = [0, 1]
  for (const [axis, size] of [width, height].entries()) {
    const run = to[axis] - from[axis] || Number.MIN_VALUE
    const shares = [-from[axis] / run, (size - from[axis]) / run]
    low = Math.max(low, Math.min(...shares))
    high = Math.min(high, Math.max(...shares))
  }
  const at = (t: number): Pixel => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]
  return low < high ? [at(low), at(high)] : []
}

const isShown = ([x, y]: Pixel, { width, height }: View): boolean =>
  x >= 0 && y >= 0 && x <= width && y <= height

function travel(view: View, { origin, cuts }: Route): SVGElement[] {
  const moves = cuts
    .map(({ start }, k) => clipped(pixelOf(view, cuts[k - 1]?.end ?? origin), pixelOf(view, start), view))
    .filter((ends) => ends.length > 0)
  if (moves.length === 0 || moves.length > MOST_MOVES) return []
  const d = moves.map(([from, to]) => `M${from.join(' ')}L${to.join(' ')}`).join('')
  return [figure('path', { class: 'travel', d })]
}

function numbers(view: View, { cuts }: Route): SVGElement[] {
  const taken = new Map<string, Pixel>()
  const steps = [-1, 0, 1]
  return cuts.flatMap(({ start }, k) => {
    const at = pixelOf(view, start)
    const [column, row] = at.map((value) => Math.floor(value / CELL))
    if (!isShown(at, view) || taken.has(`${column} ${row}`)) return []
    const near = steps.flatMap((i) => steps.map((j) => taken.get(`${column + i} ${row + j}`)))
    if (
      near.some(
        (other) => other && Math.abs(other[0] - at[0]) < CELL && Math.abs(other[1] - at[1]) < CELL / 2,
      )
    )
      return []
    taken.set(`${column} ${row}`, at)
    return [
      figure('circle', { class: 'dot', cx: at[0], cy: at[1], r: 2.5 }),
      figure('text', { class: 'cut-number', x: at[0] + 6, y: at[1] - 10 }, String(k + 1)),
    ]
  })
}

function originMark(view: View, { origin }: Route): SVGElement[] {
  const [x, y] = pixelOf(view, origin)
  if (!isShown([x, y], view)) return []
  return [
    figure('path', { class: 'job-origin', d: `M${x} ${y - 14}v14h14` }),
    figure('text', { x: x - 14, y: y + 11 }, '0, 0'),
  ]
}

export const drawRoute = (view: View, route: Route): SVGElement[] =>
  [travel, originMark, numbers].flatMap((draw) => draw(view, route))
