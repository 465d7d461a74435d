// A carrier as one surface of ISO 10303-42, with the same normal. Start at `surfaceOf`.
import { pointOn } from '../../../core/curves/edit'
import { TAU } from '../../../core/numeric/angles'
import { clamp, norm, scale, unit, type Vector } from '../../../core/numeric/vectors'
import { fromFrame, isRevolved, meridianOf, patchesOf, turnsOf } from '../../../core/shapes/carriers'
import { mapPoints } from '../../../core/shapes/map'
import type {
  Carrier,
  ConeCarrier,
  CurvedCarrier,
  ExtrusionCarrier,
  RevolveCarrier,
  RevolvedCarrier,
} from '../../../core/shapes/types'
import { gridOf, transposed, type Row } from '../../../core/surfaces/grid'
import { carrierGridOf } from '../../../core/trimmed/grid'
import { conicOf, curveOf, isRational, splineOf, type GeometrySettings } from './curves'
import { list, logical, real, reals, record, type Exchange, type Ref } from './exchange'
import { splineOfSpans, type Accuracy } from './knots'

/** The surface's own u or v, from that of the carrier's grid. */
type ParameterMap = (at: number) => number

export interface StepSurface {
  readonly ref: Ref
  /** For u and for v. A plane has none. */
  readonly maps?: readonly [ParameterMap, ParameterMap]
  /** Whether it is a B-spline of several spans along u, and straight along v. */
  readonly isRuledSpline?: boolean
}

const overSpans =
  (count: number, parameterAt: (span: number, t: number) => number): ParameterMap =>
  (at) => {
    const span = clamp(Math.floor(at), 0, count - 1)
    return parameterAt(span, clamp(at - span, 0, 1))
  }

/** The angle along the arcs into which a carrier's grid cuts a turn. */
function anglesOf(from: number, sweep: number): ParameterMap {
  const count = turnsOf(from, sweep).length
  const [arc] = turnsOf(0, sweep / count)
  return overSpans(count, (span, t) => {
    const [x, y] = pointOn(arc, t)
    return from + (span * sweep) / count + Math.atan2(y, x)
  })
}

/** STEP's cone widens along its axis, so one that narrows is written from the other side. */
function writeCone(file: Exchange, cone: ConeCarrier, round: ParameterMap): StepSurface {
  const { radii, height } = cone
  const widens = radii[1] > radii[0]
  const frame = widens
    ? { ...cone, origin: fromFrame(cone, 0, 0, height) }
    : { ...cone, axis: scale(cone.axis, -1) }
  const angle = Math.atan2(Math.abs(radii[1] - radii[0]), height)
  const ref = file.item('CONICAL_SURFACE', file.placement(frame), real(Math.max(...radii)), real(angle))
  return {
    ref,
    maps: widens ? [round, (v) => (v - 1) * height] : [(u) => TAU - round(u), (v) => -v * height],
  }
}

function writeRevolve(
  file: Exchange,
  carrier: RevolveCarrier,
  round: ParameterMap,
  settings: GeometrySettings,
): StepSurface {
  const inSpace = ([radius, height]: Vector): Vector => fromFrame(carrier, radius, 0, height)
  const meridian = meridianOf(carrier)
  const { segments } = mapPoints(meridian, inSpace)
  // The rest of a conic might cross the axis, and then the surface would run through itself.
  const curve = (meridian.closed && conicOf(segments, settings.tolerance)) || splineOf(segments, settings)
  const axis = file.item('AXIS1_PLACEMENT', file.point(carrier.origin), file.direction(carrier.axis))
  const ref = file.item('SURFACE_OF_REVOLUTION', curve.write(file), axis)
  return { ref, maps: [round, overSpans(segments.length, curve.parameterAt)] }
}

function writeRevolved(file: Exchange, carrier: RevolvedCarrier, settings: GeometrySettings): StepSurface {
  const round = anglesOf(0, carrier.sweep)
  if (carrier.kind === 'cone') return writeCone(file, carrier, round)
  if (carrier.kind === 'revolve') return writeRevolve(file, carrier, round, settings)
  const placement = file.placement(carrier)
  if (carrier.kind === 'cylinder') {
    const ref = file.item('CYLINDRICAL_SURFACE', placement, real(carrier.radius))
    return { ref, maps: [round, (v) => v * carrier.height] }
  }
  const [from, to] = carrier.latitudes
  const ref =
    carrier.kind === 'sphere'
      ? file.item('SPHERICAL_SURFACE', placement, real(carrier.radius))
      : file.item('TOROIDAL_SURFACE', placement, real(carrier.majorRadius), real(carrier.minorRadius))
  return { ref, maps: [round, anglesOf(from, to - from)] }
}

function writeExtrusion(file: Exchange, carrier: ExtrusionCarrier, settings: GeometrySettings): StepSurface {
  const [{ segments }, direction] = [carrier.profile, carrier.direction]
  const curve = curveOf(segments, settings)
  // OpenCascade ignores the knots of a swept profile when it measures, and is then off by parts in a thousand.
  if (curve.kind === 'spline' && segments.length > 1) return writeSpline(file, carrier, settings)
  // With a vector of length 1, readers that drop its length have the same v as those that do not.
  const vector = file.item('VECTOR', file.direction(unit(direction)!), real(1))
  const ref = file.item('SURFACE_OF_LINEAR_EXTRUSION', curve.write(file), vector)
  return { ref, maps: [overSpans(segments.length, curve.parameterAt), (v) => v * norm(direction)] }
}

/** The rows of one span along u, through a whole column of patches. Each patch takes its scale from the one before. */
function rowsOfColumn(column: readonly (readonly Row[])[]): Row[] {
  let weight = column[0][0][0].weight
  const scaled = column.map((rows) => {
    const factor = weight / rows[0][0].weight
    weight = factor * rows[0].at(-1)!.weight
    return rows.map((row) => row.map((own) => ({ ...own, weight: factor * own.weight })))
  })
  return transposed(scaled).map((parts) => parts.flat())
}

function writeSpline(file: Exchange, carrier: CurvedCarrier, accuracy: Accuracy): StepSurface {
  const grids = patchesOf(carrier).map((column) => column.map(gridOf))
  const alongU = splineOfSpans(grids.map(rowsOfColumn), accuracy)
  const columns = transposed(alongU.rows)
  let taken = 0
  const spans = grids[0].map(([row]) => columns.slice(taken, (taken += row.length)))
  const alongV = splineOfSpans(spans, accuracy)
  const [rows, u, v] = [transposed(alongV.rows), alongU.knots, alongV.knots]

  const refs = list(rows.map((row) => list(row.map(({ point }) => file.point(point)))))
  const surface = [
    u.degree,
    v.degree,
    refs,
    '.UNSPECIFIED.',
    ...carrierGridOf(carrier).isClosed.map(logical),
    '.U.',
  ]
  const knots = [
    list(u.multiplicities),
    list(v.multiplicities),
    reals(u.values),
    reals(v.values),
    '.UNSPECIFIED.',
  ]
  const ref = isRational(rows.flat())
    ? file.complex(
        record('BOUNDED_SURFACE'),
        record('B_SPLINE_SURFACE', ...surface),
        record('B_SPLINE_SURFACE_WITH_KNOTS', ...knots),
        record('GEOMETRIC_REPRESENTATION_ITEM'),
        record('RATIONAL_B_SPLINE_SURFACE', list(rows.map((row) => reals(row.map(({ weight }) => weight))))),
        record('REPRESENTATION_ITEM', "''"),
        record('SURFACE'),
      )
    : file.item('B_SPLINE_SURFACE_WITH_KNOTS', ...surface, ...knots)
  const maps = [overSpans(grids.length, u.parameterAt), overSpans(spans.length, v.parameterAt)] as const
  return { ref, maps, isRuledSpline: grids.length > 1 && rows[0].length === 2 }
}

export function surfaceOf(file: Exchange, carrier: Carrier, settings: GeometrySettings): StepSurface {
  if (carrier.kind === 'plane') return { ref: file.item('PLANE', file.placement(carrier)) }
  if (carrier.kind === 'spline' || settings.isPolynomial) return writeSpline(file, carrier, settings)
  return isRevolved(carrier)
    ? writeRevolved(file, carrier, settings)
    : writeExtrusion(file, carrier, settings)
}
