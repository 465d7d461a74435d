// Pairs of carriers that share a symmetry meet in curves that need no tracing. If both are swept along one direction, they
// meet in lines through the points at which their profiles meet; if both are turned about one axis, in circles through
// those at which their meridians do. A plane cuts a sweep in an affine image of its profile, and a revolve, through its
// axis, in its meridians. This includes the curves along which the two only touch. Start at `exactCurvesOf`.
import { QUARTER_TURN, TAU } from '../../numeric/angles'
import { boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { SHALLOW_ANGLE } from '../../numeric/tolerances'
import {
  addScaled,
  cross,
  dot,
  norm,
  perpendicularTo,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { ellipticArcSegments } from '../../shapes/arcs'
import { fromFrame, isRevolved, meridianOf, yAxisOf } from '../../shapes/carriers'
import { makePath } from '../../shapes/make'
import { mapPoints } from '../../shapes/map'
import type {
  BezierPath,
  Carrier,
  CylinderCarrier,
  ExtrusionCarrier,
  Frame,
  PlaneCarrier,
  RevolvedCarrier,
} from '../../shapes/types'
import { areCoaxial, areParallel, isOnAxis, nearestOnAxis } from './analytic'
import type { Field } from './field'
import { meetingsOf, meetingsOfPaths, type Meetings } from './meetings'
import { linePath, pointAlong } from './paths'
import type { Precision } from './precision'

type SweptCarrier = CylinderCarrier | ExtrusionCarrier

const isSwept = (carrier: Carrier): carrier is SweptCarrier =>
  carrier.kind === 'cylinder' || carrier.kind === 'extrusion'

const directionOf = (carrier: SweptCarrier): Vector =>
  carrier.kind === 'cylinder' ? carrier.axis : unit(carrier.direction)!

const circlePath = (center: Vector, frame: Frame, radius: number): BezierPath =>
  makePath(
    ellipticArcSegments(center, scale(frame.xAxis, radius), scale(yAxisOf(frame), radius), 0, TAU),
    true,
  )

/** The profile, moved along the direction into a plane. */
function profileIn(carrier: SweptCarrier, origin: Vector, normal: Vector): BezierPath {
  const direction = directionOf(carrier)
  const move = (point: Vector): Vector =>
    addScaled(point, direction, dot(subtract(origin, point), normal) / dot(direction, normal))
  if (carrier.kind === 'extrusion') return mapPoints(carrier.profile, move)
  return mapPoints(circlePath(move(carrier.origin), carrier, carrier.radius), move)
}

/** The part of a line that reaches through the box, and well beyond it. */
function lineThrough(point: Vector, direction: Vector, box: Box): BezierPath {
  const middle = addScaled(point, direction, dot(subtract(boxCenter(box), point), direction))
  return linePath(
    addScaled(middle, direction, -boxDiagonal(box)),
    addScaled(middle, direction, boxDiagonal(box)),
  )
}

/** The points at which a profile or a meridian meets the other, or starts or ceases to lie on it. */
function pointsOf(path: BezierPath, { points, overlaps }: Meetings): Vector[] {
  const ends = overlaps.flat()
  const goesRound = path.closed && ends.includes(0) && ends.includes(path.segments.length)
  const limits = ends.filter((at) => !goesRound || at % path.segments.length !== 0)
  return [...points.map(({ point }) => point), ...limits.map((at) => pointAlong(path, at))]
}

function ofTwoPlanes(a: PlaneCarrier, b: PlaneCarrier, box: Box, precision: Precision): BezierPath[] {
  if (areParallel(a.axis, b.axis, precision)) return []
  const direction = unit(cross(a.axis, b.axis))!
  const across = cross(direction, a.axis)
  const center = boxCenter(box)
  const onFirst = addScaled(center, a.axis, dot(subtract(a.origin, center), a.axis))
  const point = addScaled(onFirst, across, dot(subtract(b.origin, onFirst), b.axis) / dot(across, b.axis))
  return [lineThrough(point, direction, box)]
}

function ofSweep(own: SweptCarrier, other: Field, box: Box, precision: Precision): BezierPath[] | null {
  const direction = directionOf(own)
  const { carrier } = other
  if (carrier.kind === 'plane') {
    const cosine = Math.abs(dot(carrier.axis, direction))
    // Under a shallower angle the control points lie so far away that they lose their digits.
    if (cosine >= SHALLOW_ANGLE) return [profileIn(own, carrier.origin, carrier.axis)]
    if (cosine * precision.size > precision.tolerance) return null
  } else if (!isSwept(carrier) || !areParallel(direction, directionOf(carrier), precision)) return null
  const profile = profileIn(own, boxCenter(box), direction)
  const meetings =
    carrier.kind === 'extrusion'
      ? meetingsOfPaths(profile, profileIn(carrier, boxCenter(box), direction), precision)
      : meetingsOf(profile, other, precision)
  return pointsOf(profile, meetings).map((point) => lineThrough(point, direction, box))
}

/** A frame about whose axis both are turned. A sphere has any axis through its centre, and a plane any along its normal. */
function sharedAxis(own: RevolvedCarrier, other: Carrier, precision: Precision): Frame | null {
  if (other.kind !== 'plane' && !isRevolved(other)) return null
  if (own.kind !== 'sphere') {
    if (other.kind === 'plane') return areParallel(own.axis, other.axis, precision) ? own : null
    const isShared =
      other.kind === 'sphere' ? isOnAxis(own, other.origin, precision) : areCoaxial(own, other, precision)
    return isShared ? own : null
  }
  if (other.kind !== 'plane' && other.kind !== 'sphere')
    return isOnAxis(other, own.origin, precision) ? other : null
  const axis = other.kind === 'plane' ? other.axis : (unit(subtract(other.origin, own.origin)) ?? own.axis)
  return {
    origin: own.origin,
    axis,
    xAxis: areParallel(own.axis, axis, precision) ? own.xAxis : perpendicularTo(axis),
  }
}

/** The meridian in the half plane that `spoke` points into. Of a sphere it is all of that, about `axis`. */
function meridianTowards(carrier: RevolvedCarrier, spoke: Vector, axis: Vector): BezierPath {
  const [whole, frame] =
    carrier.kind === 'sphere'
      ? [
          { ...carrier, latitudes: [-QUARTER_TURN, QUARTER_TURN] as const },
          { origin: carrier.origin, axis, xAxis: spoke },
        ]
      : [carrier, { origin: carrier.origin, axis: carrier.axis, xAxis: spoke }]
  return mapPoints(meridianOf(whole), ([out, level]) => fromFrame(frame, out, 0, level))
}

function ofRevolve(own: RevolvedCarrier, other: Field, precision: Precision): BezierPath[] | null {
  const { carrier } = other
  const frame = sharedAxis(own, carrier, precision)
  if (!frame) {
    const holdsAxis =
      carrier.kind === 'plane' &&
      Math.abs(dot(carrier.axis, own.axis)) * precision.size <= precision.tolerance &&
      other.holds(nearestOnAxis(own, precision), precision.tolerance)
    if (!holdsAxis) return null
    const spoke = unit(cross(carrier.axis, own.axis))!
    return [1, -1].map((sign) => meridianTowards(own, scale(spoke, sign), own.axis))
  }
  const meridian = meridianTowards(own, frame.xAxis, frame.axis)
  const meetings =
    carrier.kind === 'revolve'
      ? meetingsOfPaths(meridian, meridianTowards(carrier, frame.xAxis, frame.axis), precision)
      : meetingsOf(meridian, other, precision)
  return pointsOf(meridian, meetings).flatMap((point) => {
    const arm = rejection(subtract(point, frame.origin), frame.axis)
    return norm(arm) > precision.reach ? [circlePath(subtract(point, arm), frame, norm(arm))] : []
  })
}

/**
 * All the curves in which two different surfaces meet within the box, and perhaps more of them; `null` if they must be
 * traced. `a` is no plane unless both are, and is freeform unless both are analytic.
 */
export function exactCurvesOf(a: Field, b: Field, box: Box, precision: Precision): BezierPath[] | null {
  const { carrier } = a
  if (carrier.kind === 'plane') return ofTwoPlanes(carrier, b.carrier as PlaneCarrier, box, precision)
  return (
    (isSwept(carrier) ? ofSweep(carrier, b, box, precision) : null) ??
    (isRevolved(carrier) ? ofRevolve(carrier, b, precision) : null)
  )
}
