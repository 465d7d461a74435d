// A region in a file is checked as `bezierRegion` checks it, with one exception. The first release fitted each outline
// on its own, and let booleans leave slivers, so outlines that touched may cross by a hair in its files. Those must
// open. A file does not state its tolerance, so each segment is asked how far it could be from what it was fitted to.
import { isCircular } from '../../../core/approximate/arcs/arcOrLine'
import { arcRuns } from '../../../core/approximate/arcs/circular'
import { endDirection, startDirection } from '../../../core/approximate/runs'
import { signedArea } from '../../../core/curves/area'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { writtenRounding } from '../../../core/numeric/tolerances'
import { angleBetween } from '../../../core/numeric/vectors'
import { flatRegionOf } from '../../../core/planar/plane'
import type { PreparedSegment } from '../../../core/prepared/curveIndex'
import { areNearCopies, AS_INPUT, crossingsOf, type Crossing } from '../../../core/queries/outlines/crossings'
import { forEachUncheckedRegion, refuseCrossings } from '../../../core/queries/outlines/simple'
import { isSliver } from '../../../core/regions/slivers'
import { controlBox, curveDegree, isPolynomial } from '../../../core/shapes/parts'
import { knownAs } from '../../../core/shapes/simplicity'
import type { BezierCurve, BezierRegion, Shape } from '../../../core/shapes/types'
import type { Entity } from '../drawing'

/** Of a curved segment's size. A cubic that stands for half a circle is off by a third of this. */
const COARSEST_FIT = 0.03

/** In radians. A line between two corners sharper than a pentagon's is a side, and no chord of a curve. */
const WIDEST_CHORD_TURN = 1.3

/** A chord that turns by θ from its neighbour is an eighth of θ times its length from its curve; this allows twice that. */
function chordError({ curve, previous, next, box }: PreparedSegment): number {
  const turns = [
    angleBetween(endDirection(previous!.curve), startDirection(curve)),
    angleBetween(endDirection(curve), startDirection(next!.curve)),
  ].filter((turn) => turn <= WIDEST_CHORD_TURN)
  return (Math.max(0, ...turns) * boxDiagonal(box)) / 4
}

/** The arcs of a whole circle are exact. Among the arcs of a fit, no radius lasts. */
function isFittedArc({ curve, previous, next }: PreparedSegment): boolean {
  const segments = [previous!.curve, curve, next!.curve]
  const isArcOrLine = (segment: BezierCurve): boolean => curveDegree(segment) === 1 || isCircular(segment)
  return segments.every(isArcOrLine) && arcRuns({ type: 'bezierPath', segments, closed: false }).length > 1
}

function fitError(segment: PreparedSegment): number {
  if (curveDegree(segment.curve) === 1) return chordError(segment)
  return isPolynomial(segment.curve) || isFittedArc(segment) ? COARSEST_FIT * boxDiagonal(segment.box) : 0
}

function enforceReadable(prefix: string, region: BezierRegion): void {
  if (crossingsOf(region).length === 0) return void knownAs('simple', region)
  const { paths } = flatRegionOf(region)
  const width = writtenRounding(controlBox(paths))
  // A sliver is a spike that runs back along its own path, a thin outline, or an outline with its own copy for a hole.
  const isOfSliver = ({ kind, a, b }: Crossing): boolean => {
    const [first, second] = [paths[a.path!], paths[b.path!]]
    if (kind === 'overlap' && (a.path === b.path || isSliver(first, width) || isSliver(second, width)))
      return true
    return signedArea(first.segments) * signedArea(second.segments) < 0 && areNearCopies(first, second, width)
  }
  const faults = crossingsOf(region, { ...AS_INPUT, errorOf: fitError }).filter((fault) => !isOfSliver(fault))
  if (faults.length > 0) refuseCrossings(prefix, region, faults)
  knownAs('fillable', region)
}

/** Refuses an entity that is a region, or has a cap, whose paths cross by more than a fit or a sliver explains. */
export function enforceReadableRegions(name: string, entities: readonly Entity<Shape>[]): void {
  entities.forEach(({ shape }, k) => forEachUncheckedRegion(`${name}[${k}].shape.`, shape, enforceReadable))
}
