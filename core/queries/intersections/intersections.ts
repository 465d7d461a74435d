// Intersections of a curve with a curve, a surface or a solid. A search finds candidates: parameters at which the shapes may
// be within tolerance. Those that are within it become contacts, and contacts that belong together become one hit,
// which is a crossing or a tangency. Intervals on which the shapes are coincident become overlaps.
//
// Start at `curveIntersections` below, and follow two curves:
//
// 1. Pair. `forEachNearPair` (curveCurve.ts) takes from a tree of bounding boxes the pairs of segments that may
//    intersect, and `intersectSegments` takes each `Pairing` (pairing.ts) through the next two stages.
// 2. Search. `SubdivisionSearch` (subdivision.ts) halves both segments into cells. It drops two cells whose bounding
//    volumes are apart (curveCellTests.ts). Where their tangent cones show them transversal, it solves by Newton's
//    method (newton.ts). Where they are nearly parallel, it finds the roots and minima of the gap between them
//    (gap.ts, gapInterpolant.ts). `contactsAt` (pairing.ts) makes contacts of the candidates.
// 3. Breakpoints. A coincidence can only end at an end or a cusp. So `findAtBreakpoints` (curveCurve.ts) projects
//    those onto the other segment, and bounds the gap on the intervals between them (coincidence.ts). For segments
//    that share an end this comes first, since a whole overlap needs no search.
// 4. Merge. `hitsOf` (hits.ts) joins coincidences into overlaps, clusters the other contacts into hits, and locates
//    each tangency (tangency.ts). `report`, below, turns parameters into locations.
//
// A curve and a surface take the same stages in curveSurface.ts, segmentFace.ts and patchCellTests.ts, where a face's
// edges count as breakpoints. curveSolid.ts adds the trims of a solid. A ray is a line segment (raycast.ts), and
// selfIntersect.ts pairs a shape with itself.
//
// The two methods differ in how they search. `'mrep'` takes its candidates from the eigenvalues of the matrix
// representation (`seedsFor` in pairing.ts, then implicit/mrep/), and improves them by descent. `'auto'` subdivides,
// and adds the M-rep's candidates only where subdivision leaves a pair undecided, as at a tangency or a singular
// point, and the pencil is no larger than that of a cubic against a bicubic. Transversal crossings of regular shapes
// do not reach it. Pairing, descent, breakpoints and merging are shared, so agreement of the methods checks the
// search alone. Before all this, `'auto'` tries a fast path on each pair of plane cubics (cubics.ts).
import { unionBox, type Box } from '../../numeric/boxes'
import { checkOptions } from '../../numeric/checks'
import { sortFew } from '../../numeric/sorted'
import { coordinateRounding, defaultTolerance } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { inDimension } from '../../numeric/vectors'
import { cubicOf } from '../../prepared/cubic'
import {
  curveIndexOf,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
} from '../../prepared/curveIndex'
import { bySurfaceParameter, surfaceIndexOf, surfaceLocation } from '../../prepared/surfaceIndex'
import { isCurveShape, isSolid } from '../../shapes/parts'
import type {
  BezierSolid,
  CurveLocation,
  CurveShape,
  Shape,
  SolidLocation,
  SurfaceLocation,
  SurfaceShape,
} from '../../shapes/types'
import { checkCurveShape, checkShape } from '../../shapes/validate'
import { bySolidParameter, solidLocation } from '../../trimmed/faceParts'
import { solidIndexOf } from '../../trimmed/solidIndex'
import { checkMethod, checkTolerance } from '../options'
import { intersectCubics } from './cubics'
import { curveHitRules, forEachNearPair, intersectSegments } from './curveCurve'
import { intersectCurveSolid } from './curveSolid'
import { intersectCurveSurface } from './curveSurface'
import { hitsOf, type Hits } from './hits'
import type { Findings, IntersectionSettings } from './pairing'
import { selfIntersect } from './selfIntersect'
import type { Intersection, IntersectionOptions, Intersections } from './types'

export const INTERSECTION_OPTIONS: OptionNames<IntersectionOptions> = { tolerance: true, method: true }

/** A location on a shape of any kind. */
export type AnyLocation = CurveLocation | SurfaceLocation | SolidLocation

function checkSettings({ tolerance, method }: IntersectionOptions, box: Box): IntersectionSettings {
  const rounding = coordinateRounding(box)
  return {
    tolerance: checkTolerance(tolerance, defaultTolerance(box), rounding),
    rounding,
    method: checkMethod(method),
  }
}

const curveLocation = ({ segment, t }: CurveParameter): CurveLocation => segment.locationAt(t)

function report<B, L extends AnyLocation>(
  { points, overlaps }: Hits<B>,
  locate: (parameter: B) => L,
): Intersections<CurveLocation, L> {
  return {
    points: points.map(({ contact, isTangent }) => {
      const a = curveLocation(contact.a)
      const b = locate(contact.b)
      const point = a.point.length < b.point.length ? inDimension(a.point, 3) : a.point.slice()
      return { kind: isTangent ? 'tangent' : 'crossing', point, a, b }
    }),
    overlaps: overlaps.map(([from, to]) => ({
      a: [curveLocation(from.a), curveLocation(to.a)],
      b: [locate(from.b), locate(to.b)],
    })),
  }
}

/** With the surface or solid as `a`, and in its order. */
function reportSwapped<B, L extends AnyLocation>(
  { points, overlaps }: Hits<B>,
  locate: (parameter: B) => L,
  compare: (a: B, b: B) => number,
): Intersections<L, CurveLocation> {
  const ascending = overlaps.map(([from, to]) =>
    compare(from.b, to.b) <= 0 ? ([from, to] as const) : ([to, from] as const),
  )
  const found = report(
    {
      points: points.sort((x, y) => compare(x.contact.b, y.contact.b)),
      overlaps: ascending.sort((x, y) => compare(x[0].b, y[0].b)),
    },
    locate,
  )
  return {
    points: found.points.map(({ kind, point, a, b }) => ({ kind, point, a: b, b: a })),
    overlaps: found.overlaps.map(({ a, b }) => ({ a: b, b: a })),
  }
}

/** `intersections` where one shape at least is made of curves. It checks its arguments. */
export function curveIntersections(options: IntersectionOptions, a: CurveShape, b: CurveShape): Intersections
export function curveIntersections(
  options: IntersectionOptions,
  a: CurveShape,
  b: Shape,
): Intersections<CurveLocation, AnyLocation>
export function curveIntersections(
  options: IntersectionOptions,
  a: Shape,
  b: Shape,
): Intersections<AnyLocation, AnyLocation>
export function curveIntersections(
  options: IntersectionOptions,
  a: Shape,
  b: Shape,
): Intersections<AnyLocation, AnyLocation> {
  const given = checkOptions('intersections', options, INTERSECTION_OPTIONS)
  const cubicA = cubicOf(a)
  const cubicB = cubicA && cubicOf(b)
  const crossings =
    cubicB && intersectCubics(cubicA, cubicB, checkSettings(given, unionBox(cubicA.box, cubicB.box)))
  return crossings ?? intersectShapes(given, a, b)
}

/** A curve against a surface or a solid. `isSwapped` makes the curve `b` of the result. */
function intersectFaces(
  options: IntersectionOptions,
  curve: CurveShape,
  shape: SurfaceShape | BezierSolid,
  isSwapped: boolean,
): Intersections<AnyLocation, AnyLocation> {
  const { segments, box } = curveIndexOf(curve)
  const reportAs = isSwapped ? reportSwapped : report
  if (isSolid(shape)) {
    const index = solidIndexOf(shape)
    const hits = intersectCurveSolid(segments, index, checkSettings(options, unionBox(box, index.box)))
    return reportAs(hits, solidLocation, bySolidParameter)
  }
  const index = surfaceIndexOf(shape)
  const hits = intersectCurveSurface(segments, index, checkSettings(options, unionBox(box, index.box)))
  return reportAs(hits, surfaceLocation, bySurfaceParameter)
}

function intersectShapes(
  options: IntersectionOptions,
  a: Shape,
  b: Shape,
): Intersections<AnyLocation, AnyLocation> {
  const [first, second] = [checkShape('a', a), checkShape('b', b)]
  if (!isCurveShape(first)) return intersectFaces(options, checkCurveShape('b', second), first, true)
  if (!isCurveShape(second)) return intersectFaces(options, first, second, false)
  const indexA = curveIndexOf(first)
  const indexB = curveIndexOf(second)
  return intersectPaths(indexA, indexB, checkSettings(options, unionBox(indexA.box, indexB.box)))
}

const byLocation = (x: CurveLocation, y: CurveLocation): number =>
  (x.path ?? 0) - (y.path ?? 0) || x.index - y.index || x.t - y.t

const inOrder = (x: Intersection, y: Intersection): number => byLocation(x.a, y.a) || byLocation(x.b, y.b)

const onSegment = ({ path, index }: PreparedSegment, { t, point }: CurveLocation): CurveLocation =>
  path === undefined ? { index, t, point } : { path, index, t, point }

/** A crossing that the fast path proves is clear of every other contact, so only an overlap can absorb it. */
function intersectPaths(a: CurveIndex, b: CurveIndex, settings: IntersectionSettings): Intersections {
  const points: Intersection[] = []
  const findings: Findings<CurveParameter> = { contacts: [], coincidences: [] }
  const crossed: [PreparedSegment, PreparedSegment][] = []
  forEachNearPair(a.segments, b, settings.tolerance, (segmentA, segmentB) => {
    const cubicA = segmentA.cubic
    const cubicB = cubicA && segmentB.cubic
    const quick = cubicB && intersectCubics(cubicA, cubicB, settings)
    if (!quick) return intersectSegments(segmentA, segmentB, settings, findings)
    if (quick.points.length > 0) crossed.push([segmentA, segmentB])
    for (const crossing of quick.points) {
      crossing.a = onSegment(segmentA, crossing.a)
      crossing.b = onSegment(segmentB, crossing.b)
      points.push(crossing)
    }
  })
  if (findings.contacts.length + findings.coincidences.length === 0)
    return { points: sortFew(points, inOrder), overlaps: [] }
  if (findings.coincidences.length > 0) {
    points.length = 0
    for (const [segmentA, segmentB] of crossed) intersectSegments(segmentA, segmentB, settings, findings)
  }
  const rest = report(hitsOf(findings, curveHitRules(settings), settings), curveLocation)
  return { points: rest.points.concat(points).sort(inOrder), overlaps: rest.overlaps }
}

/**
 * Where a curve, a path or a region's boundary meets itself, with `a` the earlier location and `b` the later. Joints
 * and cusps do not count.
 *
 * @example
 * const loop = bezierCurve({ controlPoints: [[0, 0], [3, 2], [-1, 2], [2, 0]] })
 * selfIntersections({}, loop).points.length // 1
 */
export function selfIntersections(options: IntersectionOptions, shape: CurveShape): Intersections {
  const given = checkOptions('selfIntersections', options, INTERSECTION_OPTIONS)
  const curveIndex = curveIndexOf(checkCurveShape('shape', shape))
  return report(selfIntersect(curveIndex, checkSettings(given, curveIndex.box)), curveLocation)
}
