// HELIX, in world coordinates. It is a SPLINE, followed by the parameters from which that was made.
import { cosSin, TAU } from '../../../core/numeric/angles'
import {
  addScaled,
  cross,
  norm,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../../core/numeric/vectors'
import { makeCurve } from '../../../core/shapes/make'
import type { BezierCurve } from '../../../core/shapes/types'
import type { Note } from './notes'
import { malformed, type DxfRecord } from './records'
import { splineSegments } from './splines'

const SUBCLASS = 100
/** The first of the parameters, and a code that no spline has. */
const RELEASE = 90

/** A Hermite cubic over an angle h strays by at most h⁴/384 of the fourth derivative: here under 1e-6 of the radius. */
const SEGMENTS_PER_TURN = 64

/** The two use the same codes. `spline` is `null` if it has no points. */
export function splitHelix(record: DxfRecord): { spline: DxfRecord | null; parameters: DxfRecord } {
  const marker = record.codes.findIndex(
    (code, index) => code === RELEASE || (code === SUBCLASS && record.textAt(index) === 'AcDbHelix'),
  )
  const start = marker >= 0 ? marker : record.has(71) ? record.codes.length : 0
  const spline = record.slice(0, start)
  return { spline: spline.has(10) || spline.has(11) ? spline : null, parameters: record.slice(start) }
}

export const segmentsForTurns = (turns: number): number => Math.ceil(SEGMENTS_PER_TURN * Math.max(turns, 1))

/** The radius changes evenly, from that of the start point to the one that is stated. */
function fitHelix(parameters: DxfRecord): BezierCurve[] {
  const [base, start] = [parameters.vector(10), parameters.point(11)]
  const axis = parameters.has(12)
    ? (unit(parameters.point(12)) ?? malformed('its axis has no length'))
    : [0, 0, 1]
  const [turns, pitch] = [parameters.number(41), parameters.number(42)]
  if (turns < 0) malformed(`its number of turns is negative (${turns})`)
  if (turns === 0) return []
  const outward = rejection(subtract(start, base), axis)
  const x =
    unit(outward) ?? malformed('it has no spline, and starts on its axis, which leaves its direction open')
  const y = scale(cross(axis, x), parameters.integer(290, 1) === 0 ? -1 : 1)
  const radius = norm(outward)
  const growth = Math.abs(parameters.number(40, radius)) - radius
  const count = segmentsForTurns(turns)
  const along = (origin: Vector, u: number, v: number, w: number): Vector =>
    addScaled(addScaled(addScaled(origin, x, u), y, v), axis, w)
  const nodes = Array.from({ length: count + 1 }, (_, k) => {
    const share = k / count
    const [cos, sin] = cosSin(TAU * ((turns * share) % 1))
    const r = radius + growth * share
    const speed = TAU * turns * r
    return {
      point: along(start, r * cos - radius, r * sin, pitch * turns * share),
      velocity: along([0, 0, 0], growth * cos - speed * sin, growth * sin + speed * cos, pitch * turns),
    }
  })
  const leg = 1 / (3 * count)
  return nodes.slice(1).map((to, k) => {
    const from = nodes[k]
    return makeCurve([
      from.point,
      addScaled(from.point, from.velocity, leg),
      addScaled(to.point, to.velocity, -leg),
      to.point,
    ])
  })
}

export function helixSegments(record: DxfRecord, note: Note): readonly BezierCurve[] {
  const { spline, parameters } = splitHelix(record)
  if (spline) return splineSegments(spline, note)
  note('helix-fitted')
  return fitHelix(parameters)
}
