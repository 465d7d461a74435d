// Curve against surface: each segment is paired with the faces and caps whose bounding boxes it comes near. Contacts
// are one hit if they lie on one branch of the surface, whichever faces they were found on.
import { padBox } from '../../numeric/boxes'
import { add, distance, inDimension, subtract, type Vector } from '../../numeric/vectors'
import { byCurveParameter, everyIntervalBetween, type PreparedSegment } from '../../prepared/curveIndex'
import { footOnCap } from '../../prepared/surfaceFeet'
import {
  bySurfaceParameter,
  PreparedFace,
  type SurfaceIndex,
  type SurfaceParameter,
} from '../../prepared/surfaceIndex'
import { Slabs } from '../../spatial/slabs'
import { feetByCells } from '../points/invertOnSurface'
import { groupBranches } from '../points/surfaceBranches'
import { holdsOnInterval } from './coincidence'
import { areOnePoint, staysAtOnePoint } from './curveCurve'
import { hitsOf, type HitRules, type Hits } from './hits'
import { pointOf, type Contact, type Findings, type IntersectionSettings } from './pairing'
import { intersectSegmentFace } from './segmentFace'

function isNearSurface({ parts, tree }: SurfaceIndex, point: Vector, reach: number): boolean {
  return tree.overlapping(padBox([point, point], reach)).some((k) => {
    const part = parts[k]
    const feet = part instanceof PreparedFace ? feetByCells(part, point, reach) : [footOnCap(part, point)]
    return feet.some((foot) => foot.distance <= reach)
  })
}

function surfaceHitRules(
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): HitRules<SurfaceParameter> {
  const reach = settings.tolerance + settings.rounding
  return {
    compare: bySurfaceParameter,
    areJoined(x, y) {
      const point = pointOf(x.a)
      const apart = distance(point, pointOf(y.a))
      // At one point of the curve, two branches that pass through each other are two hits.
      if (apart <= 2 * reach) {
        const isOnePoint = areOnePoint(x.a, y.a, settings)
        return isOnePoint && groupBranches(surfaceIndex, [x.b, y.b], point, apart + 2 * reach).length === 1
      }
      return everyIntervalBetween(x.a, y.a, (interval) =>
        holdsOnInterval(interval, (local) =>
          isNearSurface(surfaceIndex, add(local, interval.segment.origin), reach),
        ),
      )
    },
    merge(coincidences) {
      const overlaps: [Contact<SurfaceParameter>, Contact<SurfaceParameter>][] = []
      for (const [from, to] of coincidences) {
        const last = overlaps.at(-1)
        if (
          !last ||
          (byCurveParameter(last[1].a, from.a) < 0 && !staysAtOnePoint(last[1].a, from.a, settings))
        )
          overlaps.push([from, to])
        else if (byCurveParameter(last[1].a, to.a) < 0) last[1] = to
      }
      return overlaps
    },
    covers: () => true,
  }
}

export function intersectCurveSurface(
  segments: readonly PreparedSegment[],
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): Hits<SurfaceParameter> {
  const findings: Findings<SurfaceParameter> = { contacts: [], coincidences: [] }
  for (const segment of segments) {
    const intersectPart = (k: number): void =>
      intersectSegmentFace(segment, surfaceIndex.parts[k], settings, findings)
    const [start, end, third] = segment.curve.controlPoints
    // A long line has a large box, so it is traced through the tree as a ray is.
    if (third) surfaceIndex.tree.overlapping(padBox(segment.box, settings.tolerance)).forEach(intersectPart)
    else
      surfaceIndex.tree.along(
        new Slabs(segment.origin, inDimension(subtract(end, start), 3), settings.tolerance, 1),
        intersectPart,
      )
  }
  return hitsOf(findings, surfaceHitRules(surfaceIndex, settings), settings)
}
