// Most outlines are convex and clear of the others, which is far cheaper to show than to search them.
import { padBox } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import { convexSense } from '../../planar/convex'
import type { CurveCell } from '../../prepared/curveCell'
import { prepareSegments, type PreparedSegment } from '../../prepared/curveIndex'
import { makeRegion } from '../../shapes/make'
import type { BezierPath } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'
import { areApart } from '../intersections/curveCellTests'

/** Of both cells together. That parts arcs which are a hundred-thousandth of their radius apart. */
const MOST_HALVINGS = 16

/** Whether halving shows the segments to be further apart than `margin`. */
function areClear(a: PreparedSegment, b: PreparedSegment, margin: number): boolean {
  const shift: Vector = b.toLocal(a.origin)
  const visit = (x: CurveCell, y: CurveCell, halvings: number): boolean => {
    if (areApart(x, y, shift, margin)) return true
    if (halvings === MOST_HALVINGS || x.isPointLike || y.isPointLike) return false
    return x.size > y.size
      ? x.children.every((half) => visit(half, y, halvings + 1))
      : y.children.every((half) => visit(x, half, halvings + 1))
  }
  return visit(a.root, b.root, 0)
}

/** The 2D paths that need a search: those that are not convex, or that may come within tolerance of another. */
export function suspectsAmong(paths: readonly BezierPath[], tolerance: number): number[] {
  const isSuspect = paths.map((path) => convexSense(path) === 0)
  if (paths.length > 1 && isSuspect.includes(false)) {
    const segments = prepareSegments(makeRegion(paths))
    const tree = new BoxTree(segments.map(({ box }) => box))
    for (const segment of segments) {
      const own = segment.path!
      if (isSuspect[own]) continue
      for (const order of tree.overlapping(padBox(segment.box, tolerance))) {
        const other = segments[order].path!
        // An earlier path that is no suspect has been shown clear of this one.
        if (
          other === own ||
          (other < own && !isSuspect[other]) ||
          areClear(segment, segments[order], tolerance)
        )
          continue
        isSuspect[own] = isSuspect[other] = true
        break
      }
    }
  }
  return [...paths.keys()].filter((k) => isSuspect[k])
}
