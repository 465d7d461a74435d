// A solid under a matrix. Each carrier stays of its kind if the matrix keeps it one, and otherwise becomes the
// simplest kind that holds its image: a stretched cylinder is an extrusion, and a sheared torus a spline.
import { cosSin, TAU } from '../numeric/angles'
import { RationalError } from '../numeric/errors'
import {
  coordinateRounding,
  defaultTolerance,
  FRAME_ROUNDING,
  SIMILARITY_ROUNDING,
} from '../numeric/tolerances'
import { addScaled, cross, dot, norm, rejection, scale, unit, type Vector } from '../numeric/vectors'
import { ellipticArcSegments } from '../shapes/arcs'
import { isRevolved, meridianOf, patchesOf, yAxisOf } from '../shapes/carriers'
import { controlPointsOf } from '../shapes/flatness'
import { makeCurve, makePath, makeSolid, reversedLoops } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { controlBox } from '../shapes/parts'
import type {
  BezierPatch,
  BezierPath,
  BezierSolid,
  Carrier,
  CurvedCarrier,
  CylinderCarrier,
  ExtrusionCarrier,
  Frame,
  RevolvedCarrier,
  SolidFace,
} from '../shapes/types'
import { gapOf } from '../trimmed/domain'
import { edgeOffsetsOf } from '../trimmed/edgeOffsets'

/** What a matrix does to the parts of a solid. */
export interface Mapping {
  readonly point: (point: Vector) => Vector
  /** The image of a direction at a point. Unless the mapping is in perspective, the point has no say. */
  readonly direction: (direction: Vector, at: Vector) => Vector
  readonly path: (path: BezierPath) => BezierPath
  readonly patch: (patch: BezierPatch) => BezierPatch
  readonly isMirror: boolean
  readonly isAffine: boolean
}

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

/** Made orthonormal afresh, so that rounding does not build up over many transforms. */
function frameOf(origin: Vector, axis: Vector, xAxis: Vector): Frame {
  const along = unit(axis)!
  return { origin, axis: along, xAxis: unit(rejection(xAxis, along))! }
}

const areEqual = (a: number, b: number): boolean => Math.abs(a - b) <= SIMILARITY_ROUNDING * a

const areSquare = (a: Vector, b: Vector): boolean =>
  Math.abs(dot(a, b)) <= SIMILARITY_ROUNDING * norm(a) * norm(b)

/** A scale that is 1 but for the rounding of a turn leaves a radius as it was written. */
const scaleOf = (image: Vector): number => (areEqual(1, norm(image)) ? 1 : norm(image))

/** The image, if the mapping takes circles about the axis to circles about its image. */
function revolvedImage(carrier: RevolvedCarrier, mapping: Mapping): RevolvedCarrier | null {
  const { origin, sweep } = carrier
  const [x, y, z] = [carrier.xAxis, yAxisOf(carrier), carrier.axis].map((axis) =>
    mapping.direction(axis, origin),
  )
  const [across, along] = [scaleOf(x), scaleOf(z)]
  if (!areEqual(across, norm(y)) || !areSquare(x, y) || !areSquare(x, z) || !areSquare(y, z)) return null
  // In a mirror the turn runs the other way, so it starts where it ended.
  const [cos, sin] = cosSin(mapping.isMirror ? sweep : 0)
  const frame = frameOf(mapping.point(origin), z, addScaled(scale(x, cos), y, sin))
  if (carrier.kind === 'cylinder')
    return { ...carrier, ...frame, radius: across * carrier.radius, height: along * carrier.height }
  if (carrier.kind === 'cone') {
    const [bottom, top] = carrier.radii
    return { ...carrier, ...frame, radii: [across * bottom, across * top], height: along * carrier.height }
  }
  if (carrier.kind === 'sphere' && areEqual(across, along))
    return { ...carrier, ...frame, radius: across * carrier.radius }
  if (carrier.kind === 'torus' && areEqual(across, along)) {
    const { majorRadius, minorRadius } = carrier
    return { ...carrier, ...frame, majorRadius: across * majorRadius, minorRadius: across * minorRadius }
  }
  const meridian = mapSegments(meridianOf(carrier), ({ controlPoints, weights }) =>
    makeCurve(
      controlPoints.map(([radius, height]) => [across * radius, along * height]),
      weights,
    ),
  )
  return { kind: 'revolve', ...frame, sweep, meridian }
}

function asExtrusion(cylinder: CylinderCarrier): ExtrusionCarrier {
  const { origin, axis, xAxis, radius, sweep, height } = cylinder
  const arcs = ellipticArcSegments(origin, scale(xAxis, radius), scale(yAxisOf(cylinder), radius), 0, sweep)
  return { kind: 'extrusion', profile: makePath(arcs, sweep === TAU), direction: scale(axis, height) }
}

function curvedImage(carrier: CurvedCarrier, mapping: Mapping): CurvedCarrier {
  const revolved = mapping.isAffine && isRevolved(carrier) && revolvedImage(carrier, mapping)
  if (revolved) return revolved
  if (mapping.isAffine && (carrier.kind === 'cylinder' || carrier.kind === 'extrusion')) {
    const { profile, direction } = carrier.kind === 'cylinder' ? asExtrusion(carrier) : carrier
    return {
      kind: 'extrusion',
      profile: mapping.path(profile),
      direction: mapping.direction(direction, AXES[0]),
    }
  }
  return { kind: 'spline', patches: patchesOf(carrier).map((column) => column.map(mapping.patch)) }
}

function carrierImage(
  { vertices, edges }: BezierSolid,
  { carrier, loops }: SolidFace,
  mapping: Mapping,
): Carrier {
  if (carrier.kind !== 'plane') return curvedImage(carrier, mapping)
  const { origin, axis } = carrier
  // In perspective, the plane's own origin may have no image.
  const corner = mapping.isAffine || loops.length === 0 ? origin : vertices[edges[loops[0][0].edge].start]
  const at = addScaled(corner, axis, dot(axis, addScaled(origin, corner, -1)))
  const [x, y] = [carrier.xAxis, yAxisOf(carrier)].map((direction) => mapping.direction(direction, at))
  return { kind: 'plane', ...frameOf(mapping.point(at), mapping.isMirror ? cross(y, x) : cross(x, y), x) }
}

/** A bound on how much the mapping lengthens a short line at the point: exact for a turn, or a scale along the axes. */
function stretchAt({ direction }: Mapping, point: Vector): number {
  const images = AXES.map((axis) => direction(axis, point))
  return Math.sqrt(Math.max(...images.map((a) => images.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))))
}

function enforceVolumeKept({ direction }: Mapping, point: Vector): void {
  const [x, y, z] = AXES.map((axis) => unit(direction(axis, point)) ?? [0, 0, 0])
  if (!(Math.abs(dot(x, cross(y, z))) > FRAME_ROUNDING))
    throw new RationalError('not-applicable', 'matrix collapses the solid to a plane, a line or a point')
}

/** Up to this many default tolerances, the image of the sewing gap leaves recognised carriers within the new gap. */
const WIDENING = 4

/** What faced outward still does, also in a mirror. */
export function transformSolid(solid: BezierSolid, mapping: Mapping): BezierSolid {
  if (solid.faces.length === 0) return solid
  enforceVolumeKept(mapping, controlPointsOf(solid)[0])
  const paths = solid.edges.map(({ path }) => mapping.path(path))
  const rounding = coordinateRounding(controlBox([solid]))
  const room = defaultTolerance(controlBox(paths))
  let offsets: number[] | undefined
  const edges = solid.edges.map((edge, k) => {
    const points = mapping.isAffine ? [solid.vertices[edge.start]] : controlPointsOf(edge.path)
    const stretch = points.reduce((most, point) => Math.max(most, stretchAt(mapping, point)), 0)
    // A solid that comes back from far away brings the rounding that it had there.
    const known = edge.tolerance + (stretch * rounding > room ? 2 * rounding : 0)
    // A stretch across a slender solid widens what was within its sewing gap, and not the gap.
    const isWidened = stretch * gapOf(solid) > WIDENING * room
    const offset = isWidened ? Math.min(2 * (offsets ??= edgeOffsetsOf(solid))[k], gapOf(solid)) : 0
    const tolerance = stretch * (stretch * offset > room ? Math.max(known, offset) : known)
    return { ...edge, path: paths[k], tolerance }
  })
  const faces = solid.faces.map((face): SolidFace => {
    const carrier = carrierImage(solid, face, mapping)
    if (!mapping.isMirror) return { ...face, carrier }
    // A mirror turns ∂u × ∂v round. A carrier with a frame has had its frame turned to make up for that.
    const isReversed = face.isReversed === 'axis' in carrier
    return { ...face, carrier, isReversed, loops: reversedLoops(face.loops) }
  })
  return makeSolid({ vertices: solid.vertices.map(mapping.point), edges, faces }, solid.color)
}
