// Curve against surface: each segment is paired with the faces and caps whose bounding boxes it comes near. Contacts
// are one hit if they lie on one branch of the surface, whichever faces they were found on.
import { controlPoints } from '../../bernstein/homogeneous'
import { boxAround, padBox } from '../../numeric/boxes'
import { add, distance, inDimension, subtract } from '../../numeric/vectors'
import {
  byCurveParameter,
  everyIntervalBetween,
  type PreparedSegment,
  type SegmentInterval,
} from '../../prepared/curveIndex'
import { subCurveOf } from '../../prepared/gapTargets'
import { chordsOf, NearRegion } from '../../prepared/nearRegion'
import {
  bySurfaceParameter,
  PreparedFace,
  type SurfaceIndex,
  type SurfaceParameter,
} from '../../prepared/surfaceIndex'
import { curveDegree } from '../../shapes/parts'
import type { BoxTree } from '../../spatial/boxTree'
import { Slabs } from '../../spatial/slabs'
import { groupBranches, hasSeam, isWideFor } from '../points/surfaceBranches'
import { liesOnFaces } from './coincidence'
import { areOnePoint, staysAtOnePoint } from './curveCurve'
import { hitsOf, type HitRules, type Hits } from './hits'
import {
  pointOf,
  type Coincidence,
  type Contact,
  type Findings,
  type IntersectionSettings,
  type Pairing,
} from './pairing'
import { faceUnder, intersectSegmentFace } from './segmentFace'

/** Whether the interval stays within `reach` of the faces, and of the planes of the caps, that it comes near. */
function liesOnSurface(
  interval: SegmentInterval,
  { parts, tree, box }: SurfaceIndex,
  reach: number,
): boolean {
  const { origin } = interval.segment
  const hull = boxAround(controlPoints(subCurveOf(interval)).map((point) => add(point, origin)))
  const faces = tree.overlapping(padBox(hull, reach)).map((k) => parts[k])
  return liesOnFaces(
    interval,
    faces.map((part) => (part instanceof PreparedFace ? part : faceUnder(part))),
    box,
    reach,
  )
}

type SurfaceContact = Contact<SurfaceParameter>

/** Whether two contacts are proven to be on one branch, or on two; `null` if neither. */
type BranchTest = (x: SurfaceContact, y: SurfaceContact) => boolean | null

/** It decides for one segment and one patch, under a wide tolerance. */
function branchTest(surfaceIndex: SurfaceIndex, reach: number): BranchTest {
  let regions: Map<Pairing<SurfaceParameter>, NearRegion> | undefined
  return ({ pairing, b, u, v }, y) => {
    if (pairing !== y.pairing || 'cap' in b || !isWideFor(b.face, reach)) return null
    regions ??= new Map()
    if (!regions.has(pairing)) {
      const chords = chordsOf(pairing.segment.root, pairing.shift, reach)
      regions.set(pairing, new NearRegion(b.face.patches[0].root, chords, reach))
    }
    const isConnected = regions.get(pairing)!.connects([u, v], [y.u, y.v])
    return isConnected === false && hasSeam(surfaceIndex, b.face, reach) ? null : isConnected
  }
}

/** The overlaps of a run of contacts between which the curve stays on the surface, though perhaps on several branches. */
function overlapsOf(
  run: readonly SurfaceContact[],
  areOneBranch: BranchTest,
): Coincidence<SurfaceParameter>[] {
  if (areOneBranch(run[0], run[run.length - 1]) !== false) return [[run[0], run[run.length - 1]]]
  const overlaps: [SurfaceContact, SurfaceContact][] = []
  for (const contact of run) {
    const own = overlaps.find(([from]) => areOneBranch(from, contact) !== false)
    if (own) own[1] = contact
    else overlaps.push([contact, contact])
  }
  return overlaps.filter(([from, to]) => byCurveParameter(from.a, to.a) < 0)
}

/** Runs of contacts between which the curve stays on the other shape, from coincidences in order of their starts. */
export function mergeCoincidences<B>(
  coincidences: readonly Coincidence<B>[],
  settings: IntersectionSettings,
): Contact<B>[][] {
  const runs: Contact<B>[][] = []
  for (const [from, to] of coincidences) {
    const run = runs.at(-1) ?? []
    const end = run.at(-1)?.a
    if (!end || (byCurveParameter(end, from.a) < 0 && !staysAtOnePoint(end, from.a, settings)))
      runs.push([from, to])
    else if (byCurveParameter(end, to.a) < 0) run.push(to)
  }
  return runs
}

function surfaceHitRules(
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): HitRules<SurfaceParameter> {
  const reach = settings.tolerance + settings.rounding
  const areOneBranch = branchTest(surfaceIndex, reach)
  return {
    compare: bySurfaceParameter,
    areJoined(x, y) {
      const isOneBranch = areOneBranch(x, y)
      // Only a bent curve can leave a branch and come back to the same part of it.
      if (isOneBranch === false || (isOneBranch && curveDegree(x.a.segment.curve) === 1)) return isOneBranch
      const point = pointOf(x.a)
      const apart = distance(point, pointOf(y.a))
      const staysNear =
        apart <= 2 * reach
          ? areOnePoint(x.a, y.a, settings)
          : everyIntervalBetween(x.a, y.a, (interval) => liesOnSurface(interval, surfaceIndex, reach))
      // Two branches that the curve passes at once are two hits.
      return (
        staysNear &&
        (isOneBranch ?? groupBranches(surfaceIndex, [x.b, y.b], point, apart + 2 * reach).length === 1)
      )
    },
    merge: (coincidences) =>
      mergeCoincidences(coincidences, settings).flatMap((run) => overlapsOf(run, areOneBranch)),
    covers: ([from], contact) => areOneBranch(from, contact) !== false,
  }
}

/** Visits the items whose boxes the segment may come within `margin` of. */
export function forEachNear(
  segment: PreparedSegment,
  tree: BoxTree,
  margin: number,
  visit: (item: number) => void,
): void {
  const [start, end, third] = segment.curve.controlPoints
  // A long line has a large box, so it is traced through the tree as a ray is.
  if (third) tree.overlapping(padBox(segment.box, margin)).forEach(visit)
  else tree.along(new Slabs(segment.origin, inDimension(subtract(end, start), 3), margin, 1), visit)
}

export function intersectCurveSurface(
  segments: readonly PreparedSegment[],
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): Hits<SurfaceParameter> {
  const findings: Findings<SurfaceParameter> = { contacts: [], coincidences: [] }
  for (const segment of segments) {
    forEachNear(segment, surfaceIndex.tree, settings.tolerance, (k) =>
      intersectSegmentFace(segment, surfaceIndex.parts[k], settings, findings),
    )
  }
  return hitsOf(findings, surfaceHitRules(surfaceIndex, settings), settings)
}
