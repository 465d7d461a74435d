// Every carrier but a plane is also a grid of exact patches, which is how all that works on patches works on solids.
import { TAU } from '../numeric/angles'
import { add, addScaled, cross, type Vector } from '../numeric/vectors'
import { ellipticArcSegments } from './arcs'
import { cachedPerShape } from './cache'
import { makeCurve, makeFace, makePath } from './make'
import type {
  BezierCurve,
  BezierPatch,
  BezierPath,
  Carrier,
  CurvedCarrier,
  Frame,
  RevolvedCarrier,
} from './types'

export const isRevolved = (carrier: Carrier): carrier is RevolvedCarrier => 'sweep' in carrier

export const yAxisOf = ({ axis, xAxis }: Frame): number[] => cross(axis, xAxis)

/** The point with these coordinates in the frame. */
export const fromFrame = (frame: Frame, x: number, y: number, z = 0): number[] =>
  add(
    frame.origin,
    addScaled(addScaled(addScaled([0, 0, 0], frame.xAxis, x), yAxisOf(frame), y), frame.axis, z),
  )

/** The arcs of the unit circle through which a meridian turns. */
export const turnsOf = (startAngle: number, sweep: number): BezierCurve[] =>
  ellipticArcSegments([0, 0], [1, 0], [0, 1], startAngle, sweep)

/** A segment (radius, height) turned through one of `turnsOf`. `place` gives a point from its x, y and height. */
export const revolvedPatch = (
  { controlPoints, weights }: BezierCurve,
  turn: BezierCurve,
  place: (x: number, y: number, height: number) => Vector,
): BezierPatch =>
  makeFace(
    'bezierPatch',
    turn.controlPoints.map(([cos, sin]) =>
      controlPoints.map(([radius, height]) => place(radius * cos, radius * sin, height)),
    ),
    turn.weights.map((factor) => weights.map((weight) => factor * weight)),
  )

/** The patch between two moved copies of a segment. */
export const extrudedPatch = (
  { controlPoints, weights }: BezierCurve,
  lower: (point: Vector) => Vector,
  upper: (point: Vector) => Vector,
): BezierPatch =>
  makeFace(
    'bezierPatch',
    controlPoints.map((point) => [lower(point), upper(point)]),
    weights.map((weight) => [weight, weight]),
  )

function meridianArc(center: number, radius: number, [from, to]: readonly number[]): BezierPath {
  const segments = ellipticArcSegments([center, 0], [radius, 0], [0, radius], from, to - from)
  return makePath(segments, to - from === TAU)
}

const meridianLine = (bottom: number, top: number, height: number): BezierPath =>
  makePath(
    [
      makeCurve([
        [bottom, 0],
        [top, height],
      ]),
    ],
    false,
  )

/** The 2D path (radius, height) that is turned about the axis. The carrier's normal is on its right. */
export function meridianOf(carrier: RevolvedCarrier): BezierPath {
  switch (carrier.kind) {
    case 'cylinder':
      return meridianLine(carrier.radius, carrier.radius, carrier.height)
    case 'cone':
      return meridianLine(...carrier.radii, carrier.height)
    case 'sphere':
      return meridianArc(0, carrier.radius, carrier.latitudes)
    case 'torus':
      return meridianArc(carrier.majorRadius, carrier.minorRadius, carrier.latitudes)
    case 'revolve':
      return carrier.meridian
  }
}

/** `[i][j]`, with i along u and j along v. Their ∂u × ∂v is the carrier's normal. */
export const patchesOf = /* @__PURE__ */ cachedPerShape(
  (carrier: CurvedCarrier): readonly (readonly BezierPatch[])[] => {
    if (carrier.kind === 'spline') return carrier.patches
    if (carrier.kind === 'extrusion') {
      const moved = (point: Vector): Vector => add(point, carrier.direction)
      return carrier.profile.segments.map((segment) => [extrudedPatch(segment, (point) => point, moved)])
    }
    const { segments } = meridianOf(carrier)
    const place = (x: number, y: number, height: number): Vector => fromFrame(carrier, x, y, height)
    return turnsOf(0, carrier.sweep).map((turn) => segments.map((each) => revolvedPatch(each, turn, place)))
  },
)

/** A face on one of these is made of lines that end on its edges, so it lies within their convex hull. */
const RULED: readonly Carrier['kind'][] = ['plane', 'cylinder', 'extrusion']

/** Patches whose control points, with those of its edges, surround a face on the carrier. */
export const boundingPatches = (carrier: Carrier): BezierPatch[] =>
  RULED.includes(carrier.kind) ? [] : patchesOf(carrier as CurvedCarrier).flat()
