// ARC, CIRCLE and ELLIPSE.
import { cosSin, TAU } from '../../../core/numeric/angles'
import { addScaled, cross, norm, scale, unit } from '../../../core/numeric/vectors'
import { arcBetween, ellipticArcSegments } from '../../../core/shapes/arcs'
import type { BezierCurve } from '../../../core/shapes/types'
import { normalOf, toRadians } from './frames'
import type { Note } from './notes'
import { malformed, type DxfRecord } from './records'

/** Degrees: what subtracting two angles of a few turns can lose, with room to spare. */
const ANGLE_ROUNDING = 1e-10
/** Radians: both parameters of an ellipse rounded to six decimals, the least that CAD programs default to. */
const PARAMETER_ROUNDING = 1e-6
/** Radians: 2π rounded up, at worst to 6.3, must not wrap round to a sliver. */
const OVERSHOOT = 0.02

const modulo = (value: number, period: number): number => {
  const rest = value % period
  return rest < 0 ? rest + period : rest
}

/** In the plane of the entity's own coordinate system. A CIRCLE is an ARC from 0° to 360°. */
export function circularSegments(record: DxfRecord, note: Note): BezierCurve[] {
  const center = [record.number(10), record.number(20)]
  const radius = Math.abs(record.number(40))
  if (radius !== record.number(40)) note('negative-radius')
  const [from, to] = record.type === 'ARC' ? [record.number(50), record.number(51)] : [0, 360]
  if (radius === 0 || Math.abs(to - from) <= ANGLE_ROUNDING) return []

  const sweep = modulo(to - from, 360)
  const full = Math.min(sweep, 360 - sweep) <= ANGLE_ROUNDING
  const start = addScaled(center, cosSin(toRadians(from)), radius)
  const end = full ? start : addScaled(center, cosSin(toRadians(to)), radius)
  return arcBetween(start, end, [radius, 0], [0, radius], toRadians(from), full ? TAU : toRadians(sweep))
}

function ellipseSweep(from: number, to: number): number {
  // LibreCAD spells a whole ellipse as 0 to 0; others cut 2π short after a few digits.
  if (from === 0 && (to === 0 || (to >= 6.28 && String(TAU).startsWith(String(to))))) return TAU
  const excess = Math.abs(to - from) - TAU
  if (Math.abs(excess) <= PARAMETER_ROUNDING || (to > from && excess > 0 && excess <= OVERSHOOT)) return TAU
  return modulo(to - from, TAU)
}

/** In world coordinates: the extrusion only says which way the ellipse runs. */
export function ellipseSegments(record: DxfRecord): BezierCurve[] {
  const center = record.point(10)
  const major = record.point(11)
  const ratio = record.number(40)
  if (ratio < 0) malformed(`the ratio of its axes is negative (${ratio})`)
  // A whole ellipse may leave out its parameters, but one alone means that the other is lost.
  const [from, to] = record.has(41) || record.has(42) ? [record.number(41), record.number(42)] : [0, TAU]
  const sweep = ellipseSweep(from, to)
  if (norm(major) === 0 || sweep === 0) return []
  const across = unit(cross(normalOf(record), major)) ?? malformed('its major axis lies along its extrusion')
  return ellipticArcSegments(center, major, scale(across, ratio * norm(major)), from % TAU, sweep)
}
