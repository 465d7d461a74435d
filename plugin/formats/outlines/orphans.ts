// When an outline is left out for a fault, nesting would take its holes for parts, and its islands for holes. So what
// lies within a lost outline is left out with it.
import { pointOn } from '../../../core/curves/edit'
import { boxDiagonal, distanceToBox } from '../../../core/numeric/boxes'
import { defaultTolerance, GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import { distance } from '../../../core/numeric/vectors'
import { joinPieces } from '../../../core/operations/join/joinPaths'
import { nestingOf } from '../../../core/planar/nesting'
import { windingNumber } from '../../../core/planar/winding'
import { closedByLine } from '../../../core/regions/fillPaths'
import { boxOfLoop, LoopIndex } from '../../../core/regions/loops'
import { makeRegion } from '../../../core/shapes/make'
import { controlBox } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { endsOf, sizeOf } from './repeats'

/** Ends that are within this share of the size apart were meant to meet. */
const NEARLY_CLOSED = 0.1

/** So many of the largest open paths are tried as the pieces of broken outlines. Each is near most of the others. */
const MOST_PIECES = 200

const isNearlyClosed = (path: BezierPath): boolean => {
  const [start, end] = endsOf(path)
  return distance(start, end) <= NEARLY_CLOSED * sizeOf(path)
}

const joinLoosely = (pieces: readonly BezierPath[]): BezierPath[] =>
  joinPieces(pieces, NEARLY_CLOSED * boxDiagonal(controlBox(pieces))).paths

/** What outlines that are broken in several places enclose. */
function rejoined(open: readonly BezierPath[]): BezierPath[] {
  const pieces = open
    .map((path) => ({ path, size: sizeOf(path) }))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_PIECES)
    .map(({ path }) => path)
  // The first round only finds each outline's own size, so that a stray curve far away widens no gap.
  return joinLoosely(pieces).flatMap((outline) => {
    const box = controlBox([outline])
    return joinLoosely(
      pieces.filter(
        ({ segments }) => distanceToBox(box, pointOn(segments[0], 0.5)) <= NEARLY_CLOSED * boxDiagonal(box),
      ),
    )
  })
}

/**
 * Those of the simple `outlines` that lie within the `lost` paths. All are 2D. A path that is wide open may as well be
 * a mark round a hole, so it takes only what would become a part.
 */
export function orphansAmong(outlines: readonly BezierPath[], lost: readonly BezierPath[]): Set<BezierPath> {
  const orphans = new Set<BezierPath>()
  if (outlines.length === 0 || lost.length === 0) return orphans
  const wide = lost.filter((path) => !isNearlyClosed(path))
  const sure = new LoopIndex(lost.filter(isNearlyClosed).map(closedByLine))
  const likely = new LoopIndex([...wide, ...rejoined(wide)].map(closedByLine))
  const margin = defaultTolerance(controlBox(outlines))
  const liesWithin = (index: LoopIndex, path: BezierPath): boolean => {
    const probes = path.segments.map((segment) => pointOn(segment, GOLDEN_SECTIONS[0]))
    return index.overlapping(boxOfLoop(path)).some((loop) => {
      const windingAt = (probe: number[]): number | null => windingNumber(loop, probe, margin)
      return (
        probes.every((probe) => windingAt(probe) !== 0) && probes.some((probe) => windingAt(probe) !== null)
      )
    })
  }
  const nests = nestingOf(makeRegion(outlines))
  for (const k of [...outlines.keys()].sort((a, b) => nests[a].depth - nests[b].depth)) {
    const [{ depth, parent }, path] = [nests[k], outlines[k]]
    const hasLostParent = parent !== null && orphans.has(outlines[parent])
    if (hasLostParent || liesWithin(sure, path) || (depth === 0 && liesWithin(likely, path)))
      orphans.add(path)
  }
  return orphans
}
