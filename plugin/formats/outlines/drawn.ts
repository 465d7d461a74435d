// The outlines that a drawing's curves make, whatever their paint. Loose pieces are joined once their repeats are gone
// (repeats.ts), and laid into one plane (plane.ts). They are then filled by a rule or, for nesting, mended (mend.ts).
// What stays faulty is refused, or left out with all that lies within it (orphans.ts).
import { joinPieces } from '../../../core/operations/join/joinPaths'
import { fillLoops } from '../../../core/regions/fill'
import { isPoint, startOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import type { Fill } from '../paint'
import { mendCrossings } from './mend'
import { orphansAmong } from './orphans'
import { inOneColor, KEEPS } from './painted'
import { commonPlane, type CommonPlane } from './plane'
import { endsOf, repeatedOutlines, repeatedPieces, sizeOf, withoutCopies } from './repeats'
import { listPlaces, showLength, type Report } from './report'

const without = (paths: readonly BezierPath[], gone: ReadonlySet<BezierPath>): BezierPath[] =>
  paths.filter((path) => !gone.has(path))

const startsOf = (paths: Iterable<BezierPath>): (readonly number[])[] =>
  [...paths].map(({ segments }) => startOf(segments[0]))

function joinWithoutRepeats(given: readonly BezierPath[], report: Report): BezierPath[] {
  const { gap, debris } = report.tolerances
  const pieces = given.filter(({ segments }) => !segments.every(isPoint))
  if (pieces.length < given.length)
    report.note('zero-length', `skipped for zero length: ${given.length - pieces.length}`)
  const single = withoutCopies(pieces)
  if (single.length < pieces.length)
    report.note(
      'copies-dropped',
      `exact copies of other entities were dropped: ${pieces.length - single.length}`,
    )

  const repeats = repeatedPieces(single, debris)
  const { paths, largestMove } = joinPieces(without(single, repeats), gap)
  if (largestMove > 0) report.note('gaps-closed', `gaps of up to ${showLength(largestMove)} were closed`)
  // A repeat may itself be drawn in pieces.
  const leftOver = repeatedPieces(paths, debris)
  for (const path of paths) if (!path.closed && sizeOf(path) <= debris) leftOver.add(path)
  for (const point of startsOf([...repeats, ...leftOver])) report.debris.push(point)
  return without(paths, leftOver)
}

/** Those that cross by more than a flaw are `crossed`. */
function nest(
  outlines: readonly BezierPath[],
  plane: CommonPlane,
  report: Report,
): Record<'simple' | 'crossed', readonly BezierPath[]> {
  const { simple, crossed, crossings, flaws } = mendCrossings(outlines, report.tolerances.debris)
  for (const point of flaws) report.debris.push(plane.restorePoint(point))
  for (const point of crossings) report.crossings.push(plane.restorePoint(point))
  if (crossings.length > 0) {
    const remedy = "fill what crosses with fill: 'evenodd', 'nonzero' or 'painted'"
    report.fault('crossings', listPlaces('outlines cross or overlap', report.crossings), remedy)
  }
  return { simple, crossed }
}

/** Closed paths that at most touch. `areFilled` says that the drawing has fills, which an open path may bound. */
export function drawnOutlines(
  given: readonly BezierPath[],
  rule: 'nesting' | Fill['rule'],
  areFilled: boolean,
  report: Report,
): BezierPath[] {
  const { debris } = report.tolerances
  const joined = joinWithoutRepeats(given, report)
  const [closed, open] = [true, false].map((wanted) => joined.filter((path) => path.closed === wanted))
  for (const end of open.flatMap(endsOf)) report.openEnds.push(end.slice())
  if (open.length > 0) {
    const remedy = areFilled ? "close open paths as a browser does with fill: 'painted'" : undefined
    report.fault('open-ends', listPlaces('outlines are open', report.openEnds), remedy)
  }

  const plane = commonPlane(closed, report)
  const onDebris = (point: readonly number[]): void => void report.debris.push(plane.restorePoint(point))
  const flat = without(closed, plane.outside).map(plane.flatten)
  const copies = new Set(repeatedOutlines(flat, debris).keys())
  startsOf(copies).forEach(onDebris)
  const outlines = without(flat, copies)
  if (rule !== 'nesting') report.refuseFaults()
  const { simple, crossed } =
    rule === 'nesting'
      ? nest(outlines, plane, report)
      : { simple: inOneColor(fillLoops(outlines, KEEPS[rule], { debris, onDebris }), outlines), crossed: [] }
  report.refuseFaults()

  const unusable = [...open, ...plane.outside]
  const orphans = orphansAmong(simple, [...unusable.map(plane.flatten), ...crossed])
  if (orphans.size > 0) {
    const places = startsOf(orphans).map(plane.restorePoint)
    report.note('holes-skipped', listPlaces('outlines within a faulty one were left out with it', places))
  }
  for (const path of [...unusable, ...[...crossed, ...orphans].map(plane.restore)]) report.skipped.push(path)
  return without(simple, orphans).map(plane.restore)
}
