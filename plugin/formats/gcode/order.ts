// The order of cutting. A part may drop or shift once its outline is cut, so what lies within comes first.
import { signedArea } from '../../../core/curves/area'
import { tightBox } from '../../../core/curves/bounds'
import { reversePath } from '../../../core/curves/edit'
import { boxDiagonal, padBox, type Box } from '../../../core/numeric/boxes'
import { distance, type Vector } from '../../../core/numeric/vectors'
import { endOf, startOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { BoxTree } from '../../../core/spatial/boxTree'

/** An open path whose ends are this near, as a share of its size, is an outline with a gap or a holding tab. */
const WIDEST_TAB = 0.05

interface Cut {
  path: BezierPath
  box: Box
  /** A length that is larger for an outline than for all within it; 0 for a path that encloses nothing. */
  bulk: number
  /** What must be cut first. */
  inner: Cut[]
  done: boolean
}

interface Entry {
  cut: Cut
  backwards: boolean
}

export const firstPoint = ({ segments }: BezierPath): Vector => startOf(segments[0])

export const lastPoint = ({ segments }: BezierPath): Vector => endOf(segments[segments.length - 1])

export const isOutline = (path: BezierPath, box = tightBox(path.segments)): boolean =>
  distance(firstPoint(path), lastPoint(path)) <= WIDEST_TAB * boxDiagonal(box)

function cutOf(path: BezierPath): Cut {
  const box = tightBox(path.segments)
  // The area tells a disc from the square round it, and the box serves a figure of eight, whose area cancels.
  const boxArea = (box[1][0] - box[0][0]) * (box[1][1] - box[0][1])
  const bulk = isOutline(path, box)
    ? Math.sqrt(boxArea + Math.min(Math.abs(signedArea(path.segments)), boxArea))
    : 0
  return { path, box, bulk, inner: [], done: false }
}

export const holds = ([min, max]: Box, [low, high]: Box): boolean =>
  min[0] <= low[0] && min[1] <= low[1] && max[0] >= high[0] && max[1] >= high[1]

/**
 * Fills in `inner`, and gives the cuts that are within none. Boxes decide: they may put a path early without need,
 * but never late, even where outlines touch or cross. An outline stands for all that its box holds from then on.
 */
function nest(cuts: Cut[], margin: number): Cut[] {
  cuts.sort((a, b) => a.bulk - b.bulk)
  // With the bulk as a third axis, a search passes over the larger outlines.
  const tree = new BoxTree(
    cuts.map(({ box: [min, max], bulk }) => [
      [min[0], min[1], bulk],
      [max[0], max[1], bulk],
    ]),
  )
  const outermost = new Set(cuts)
  cuts.forEach((outline, rank) => {
    if (outline.bulk === 0) return
    const reach = padBox(outline.box, margin)
    reach[1][2] = outline.bulk
    for (const index of tree.overlapping(reach)) {
      if (index >= rank) continue
      const cut = cuts[index]
      const isHeld = holds(reach, cut.box)
      const isNeighbour = !isHeld && cut.inner.length === 0 && cut.bulk > outline.bulk / 2
      if (isNeighbour) continue
      if (isHeld) tree.remove(index)
      outline.inner.push(cut)
      outermost.delete(cut)
    }
  })
  return [...outermost]
}

/** Gives, each time, the nearest end of the cuts that are not yet done. */
function nearestFirst(cuts: readonly Cut[]): (from: Vector) => Entry | undefined {
  const entries = cuts
    .filter(({ done }) => !done)
    .flatMap((cut) => (cut.path.closed ? [false] : [false, true]).map((backwards) => ({ cut, backwards })))
  if (entries.length === 0) return () => undefined
  const points = entries.map(({ cut, backwards }) => (backwards ? lastPoint : firstPoint)(cut.path))
  const tree = new BoxTree(points.map((point) => [point, point]))
  return (from) => {
    for (;;) {
      const index = tree.nearest(from, Infinity, () => true)
      if (index < 0) return undefined
      tree.remove(index)
      if (!entries[index].cut.done) return entries[index]
    }
  }
}

/**
 * Plane paths in the order to cut them: part by part from `start`, the nearest next, and each outline after all
 * within it or within `margin` of that. An open path starts at its nearer end.
 */
export function cuttingOrder(
  paths: readonly BezierPath[],
  margin: number,
  start: Vector = [0, 0],
): BezierPath[] {
  const ordered: BezierPath[] = []
  let position = start
  const waiting: { entry?: Entry; next: ReturnType<typeof nearestFirst> }[] = [
    { next: nearestFirst(nest(paths.map(cutOf), margin)) },
  ]
  while (waiting.length > 0) {
    const entry = waiting[waiting.length - 1].next(position)
    if (entry) {
      waiting.push({ entry, next: nearestFirst(entry.cut.inner) })
      continue
    }
    const ready = waiting.pop()?.entry
    if (!ready) break
    const path = ready.backwards ? reversePath(ready.cut.path) : ready.cut.path
    ready.cut.done = true
    ordered.push(path)
    position = lastPoint(path)
  }
  return ordered
}
