// Neighbouring faces on one surface become one face, which needs a carrier that holds both.
import { QUARTER_TURN, TAU } from '../../numeric/angles'
import { addScaled, distance, dot, scale, subtract, unit, type Vector } from '../../numeric/vectors'
import { mapPoints } from '../../shapes/map'
import type {
  BezierPath,
  Carrier,
  ConeCarrier,
  CylinderCarrier,
  ExtrusionCarrier,
  Revolution,
  RevolveCarrier,
} from '../../shapes/types'
import { areCoaxial, areOneAnalytic, areParallel, flankOf } from '../intersection/analytic'
import type { Precision } from '../intersection/precision'

/** The first one's turn if it is also the second's, and otherwise a whole one. */
const sweepOver = (a: Revolution, b: Revolution, { tolerance, size }: Precision): number =>
  a.sweep === b.sweep && dot(a.axis, b.axis) > 0 && distance(a.xAxis, b.xAxis) * size <= tolerance
    ? a.sweep
    : TAU

function flankOver(
  a: CylinderCarrier | ConeCarrier,
  b: CylinderCarrier | ConeCarrier,
  precision: Precision,
): Carrier {
  const levels = [0, b.height].map((along) =>
    dot(subtract(addScaled(b.origin, b.axis, along), a.origin), a.axis),
  )
  const [low, high] = [Math.min(0, ...levels), Math.max(a.height, ...levels)]
  const sweep = sweepOver(a, b, precision)
  if (low === 0 && high === a.height && sweep === a.sweep) return a
  const common = { origin: addScaled(a.origin, a.axis, low), height: high - low, sweep }
  if (a.kind === 'cylinder') return { ...a, ...common }
  const [radius, slope] = flankOf(a)
  const [bottom, top] = [low, high]
    .map((level) => radius + slope * level)
    .map((out) => (out > precision.reach ? out : 0))
  return { ...a, ...common, radii: [bottom, top] }
}

const areAlike = (a: BezierPath, b: BezierPath, tolerance: number): boolean =>
  a.segments.length === b.segments.length &&
  a.segments.every(({ controlPoints, weights }, k) => {
    const other = b.segments[k]
    return (
      weights.length === other.weights.length &&
      controlPoints.every(
        (point, i) => distance(point, other.controlPoints[i]) <= tolerance && weights[i] === other.weights[i],
      )
    )
  })

function extrusionOver(a: ExtrusionCarrier, b: ExtrusionCarrier, precision: Precision): Carrier | null {
  const along = unit(a.direction)!
  const startOf = ({ profile }: ExtrusionCarrier): Vector => profile.segments[0].controlPoints[0]
  const shift = subtract(startOf(b), startOf(a))
  const moved = (by: number): BezierPath => mapPoints(a.profile, (point) => addScaled(point, along, by))
  if (!areParallel(along, unit(b.direction)!, precision)) return null
  if (!areAlike(moved(dot(shift, along)), b.profile, precision.tolerance)) return null
  const levels = [0, dot(a.direction, along), dot(shift, along), dot(shift, along) + dot(b.direction, along)]
  const [low, high] = [Math.min(...levels), Math.max(...levels)]
  return { kind: 'extrusion', profile: moved(low), direction: scale(along, high - low) }
}

function revolveOver(a: RevolveCarrier, b: RevolveCarrier, precision: Precision): Carrier | null {
  if (!areCoaxial(a, b, precision)) return null
  const [lift, sense] = [dot(subtract(b.origin, a.origin), a.axis), dot(a.axis, b.axis)]
  const meridian = mapPoints(b.meridian, ([out, level]) => [out, lift + sense * level])
  return areAlike(a.meridian, meridian, precision.tolerance)
    ? { ...a, sweep: sweepOver(a, b, precision) }
    : null
}

/** A carrier that holds both, with the normal of the first; `null` if they are not known to be on one surface. */
export function coverOf(a: Carrier, b: Carrier, precision: Precision): Carrier | null {
  if (a === b) return a
  if (a.kind === 'extrusion') return b.kind === 'extrusion' ? extrusionOver(a, b, precision) : null
  if (a.kind === 'revolve') return b.kind === 'revolve' ? revolveOver(a, b, precision) : null
  if (a.kind === 'spline' || !areOneAnalytic(a, b, precision)) return null
  if (a.kind === 'plane') return a
  if (a.kind === 'cylinder' || a.kind === 'cone') return flankOver(a, b as typeof a, precision)
  const latitudes = a.kind === 'sphere' ? ([-QUARTER_TURN, QUARTER_TURN] as const) : ([0, TAU] as const)
  const isWhole = a.sweep === TAU && a.latitudes[1] - a.latitudes[0] === latitudes[1] - latitudes[0]
  return isWhole ? a : { ...a, sweep: TAU, latitudes }
}
