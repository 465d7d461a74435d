// Drawings often hold a curve twice: as an exact copy, as a copy that is off by a rounding, or as a line that is drawn
// over a part of an edge. A repeat is a path that stays within the tolerance of others all along.
import { tightBox } from '../../../core/curves/bounds'
import { pointOn } from '../../../core/curves/edit'
import { boxAround, boxDiagonal, padBox, type Box } from '../../../core/numeric/boxes'
import { GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import { distance, type Vector } from '../../../core/numeric/vectors'
import { curveIntersections } from '../../../core/queries/intersections/intersections'
import { areNearCopies } from '../../../core/queries/outlines/crossings'
import { controlBox, endOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { BoxTree } from '../../../core/spatial/boxTree'

/** A piece of fewer tolerances than this is near its neighbours all along, without repeating them. */
const SHORTEST = 4

export function withoutCopies(paths: readonly BezierPath[]): BezierPath[] {
  const seen = new Set<string>()
  return paths.filter(({ segments }) => {
    const points = segments.flatMap(({ controlPoints, weights }) =>
      controlPoints.map((point, k) => `${point.join()}*${weights[k]}`),
    )
    const [key, backwards] = [points.join(' '), points.reverse().join(' ')]
    return !seen.has(backwards) && !seen.has(key) && seen.add(key)
  })
}

export const endsOf = ({ segments }: BezierPath): Vector[] => [
  startOf(segments[0]),
  endOf(segments[segments.length - 1]),
]

export const sizeOf = (path: BezierPath): number => boxDiagonal(controlBox([path]))

const around = (point: Vector, reach: number): Box => padBox(boxAround([point]), reach)

/** The segments of some paths, under a tree of their boxes. */
class Cover {
  private readonly segments: { curve: BezierCurve; path: BezierPath }[]
  private readonly tree: BoxTree

  constructor(
    paths: readonly BezierPath[],
    private readonly reach: number,
  ) {
    this.segments = paths.flatMap((path) => path.segments.map((curve) => ({ curve, path })))
    this.tree = new BoxTree(this.segments.map(({ curve }) => controlBox([curve])))
  }

  /** Whether all of the path is within reach of the other paths that `count`. */
  covers(path: BezierPath, counts: (other: BezierPath) => boolean): boolean {
    const near = (box: Box): BezierCurve[] =>
      this.tree
        .overlapping(box)
        .map((k) => this.segments[k])
        .flatMap((other) => (other.path !== path && counts(other.path) ? [other.curve] : []))
    return (
      path.segments.every(
        (curve) => near(around(pointOn(curve, GOLDEN_SECTIONS[0]), this.reach)).length > 0,
      ) &&
      path.segments.every((curve) => this.coversCurve(curve, near(padBox(controlBox([curve]), this.reach))))
    )
  }

  private coversCurve(curve: BezierCurve, others: readonly BezierCurve[]): boolean {
    const isShort = (from: number, to: number): boolean =>
      [(from + to) / 2, to].every((t) => distance(pointOn(curve, from), pointOn(curve, t)) <= 2 * this.reach)
    const intervals = others
      .flatMap((other) => curveIntersections({ tolerance: this.reach }, curve, other).overlaps)
      .map(({ a }) => a.map(({ t }) => t).sort((s, t) => s - t))
      .sort(([s], [t]) => s - t)
    let reached = 0
    for (const [from, to] of [...intervals, [1, 1]]) {
      if (from > reached && !isShort(reached, from)) return false
      reached = Math.max(reached, to)
    }
    return true
  }
}

/**
 * The open paths that repeat others. In a sound outline each end meets just one other, so only paths with no such end
 * are tried: those with free ends first, since the edges under them are needed, and then the longest.
 */
export function repeatedPieces(paths: readonly BezierPath[], reach: number): Set<BezierPath> {
  const repeats = new Set<BezierPath>()
  const open = paths.filter(({ closed }) => !closed)
  if (open.length === 0 || reach === 0) return repeats
  const ends = open.flatMap(endsOf)
  const tree = new BoxTree(ends.map((end) => boxAround([end])))
  const partners = ends.map((end) => tree.overlapping(around(end, reach)).length - 1)
  const suspects = open.flatMap((path, k) => {
    const counts = partners.slice(2 * k, 2 * k + 2)
    if (counts.includes(1)) return []
    return [{ path, size: sizeOf(path), free: counts.filter((count) => count === 0).length }]
  })
  if (suspects.length === 0) return repeats
  const cover = new Cover(paths, reach)
  for (const { path, size } of suspects.reverse().sort((a, b) => b.free - a.free || b.size - a.size))
    if (size > SHORTEST * reach && cover.covers(path, (other) => !repeats.has(other))) repeats.add(path)
  return repeats
}

/** The closed 2D paths that repeat an earlier one, from whatever start and in whatever pieces, each with that one. */
export function repeatedOutlines(paths: readonly BezierPath[], reach: number): Map<BezierPath, BezierPath> {
  const repeats = new Map<BezierPath, BezierPath>()
  if (paths.length < 2 || reach === 0) return repeats
  const corners = paths.map(({ segments }) => tightBox(segments)[0])
  const tree = new BoxTree(corners.map((corner) => boxAround([corner])))
  paths.forEach((path, k) => {
    if (repeats.has(path)) return
    for (const index of tree.overlapping(around(corners[k], reach))) {
      const other = paths[index]
      if (index <= k || repeats.has(other) || !areNearCopies(path, other, reach)) continue
      if (new Cover([path], reach).covers(other, () => true)) repeats.set(other, path)
    }
  })
  return repeats
}
