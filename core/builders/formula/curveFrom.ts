// Curves from a formula: it is sampled and cut at its corners (samples.ts), and each stretch is fitted (source.ts).
import { refuseBelowRounding } from '../../approximate/fitRun'
import { curveFitter } from '../../approximate/fitters'
import { march } from '../../approximate/march'
import { distanceFromSegment } from '../../bernstein/hullBound'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import {
  checkNumber,
  checkOptions,
  checkPoint,
  checkPositive,
  describe,
  isPlainPoint,
  refuse,
} from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { coordinateRounding, DRAWN_ANGLE, SMOOTH_ANGLE } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import {
  add,
  angleBetween,
  distance,
  inDimension,
  lerp,
  showPoint,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { withEnds } from '../../shapes/chain'
import type { ColorOption } from '../../shapes/constructors'
import { checkColor } from '../../shapes/fields'
import { makeCurve, makePath } from '../../shapes/make'
import { endOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { withinReach } from '../../shapes/validate'
import { BULGE, firstSamples, SHORTEST_STEP, smoothStretches, type Formula, type Sample } from './samples'
import { FormulaChain } from './source'

export interface CurveFromOptions extends ColorOption {
  /** Gives the point at t, as `[x, y]` or `[x, y, z]`. It is called many times, in no order, and only from `from` to `to`. */
  point: (t: number) => Vector
  /** The value of t at the start. Default: 0. */
  from?: number
  /** The value of t at the end, which may be the smaller. Default: 1. */
  to?: number
  /** How far the path may be from the formula, at samples. Default: size / 100,000. */
  tolerance?: number
}

const OPTIONS: OptionNames<CurveFromOptions> = {
  point: true,
  from: true,
  to: true,
  tolerance: true,
  color: true,
}

/** The shortest step must be this many roundings long, or it would have no direction. */
const STEP_IN_ROUNDINGS = 64

/**
 * The share of the range of t that `to` may fall short by, as 2π does in doubles. Where a formula is infinitely fast, as
 * a superellipse is, that leaves a gap, which a line closes.
 */
const END_ROUNDING = 2 ** -40

/**
 * A path of cubics that follows a formula. It is smooth except at the formula's own corners and cusps, and closed if
 * the formula returns to its start. The error is sampled, not proven: a spike between all samples would be missed.
 *
 * @example
 * const spiral = curveFrom({ point: (t) => [t * Math.cos(t), t * Math.sin(t)], from: 0, to: 6 * Math.PI })
 */
export function curveFrom(options: CurveFromOptions): BezierPath {
  const { point, from = 0, to = 1, ...given } = checkOptions('curveFrom', options, OPTIONS)
  if (typeof point !== 'function') return refuse('point', 'a function of t', point)
  if (checkNumber('from', from) === checkNumber('to', to)) refuse('to', 'different from `from`', to)
  checkNumber('to − from', to - from)
  const color = checkColor('color', given.color)
  const origin = evaluated(point, from)
  const dimension = origin.length
  const formula: Formula = (t) => ({
    t,
    point: inDimension(subtract(evaluated(point, t, dimension), origin), 3),
  })
  const placed = (local: Vector): Vector => inDimension(add(origin, local), dimension)

  const first = firstSamples(formula, from, to)
  const box = boxAround(first.map((sample) => placed(sample.point)))
  const rounding = coordinateRounding(box)
  const finest = (STEP_IN_ROUNDINGS * rounding) / SHORTEST_STEP
  if (boxDiagonal(box) <= rounding)
    throw new RationalError(
      'invalid-argument',
      `point must move as t does, but stays at ${showPoint(origin)}`,
    )
  const tolerance = checkPositive('tolerance', given.tolerance ?? Math.max(1e-5 * boxDiagonal(box), finest))
  refuseBelowRounding(tolerance, finest / 2)
  // However wide the tolerance, the samples must show the shape.
  const fineness = Math.min(tolerance, Math.max(boxDiagonal(box) / 100, finest))
  const stretches = smoothStretches(formula, first, fineness, (before, after) => {
    const [left, right] = [before, after].map((sample) => showPoint(placed(sample.point)))
    throw new RationalError(
      'invalid-argument',
      `point must be continuous, but jumps from ${left} to ${right} at t = ${Number(after.t.toPrecision(12))}`,
    )
  })

  const end = evaluated(point, to, dimension).slice()
  const gap = distance(origin, end)
  const meets = gap <= SHORTEST_STEP * fineness
  const closed = meets || gap <= distance(end, evaluated(point, lerp(to, from, END_ROUNDING), dimension))
  const segments: BezierCurve[] = []
  for (const points of fitted(formula, stretches, { closed, dimension, tolerance, fineness, rounding })) {
    const curve = makeCurve(points.map(placed))
    segments.push(
      withEnds(curve, segments.length > 0 ? endOf(segments[segments.length - 1]) : origin, endOf(curve)),
    )
  }
  const last = segments.pop() as BezierCurve
  segments.push(withEnds(last, last.controlPoints[0], meets ? origin : end))
  if (closed && !meets) segments.push(makeCurve([end, origin.slice()]))
  return withinReach('the curve', makePath(segments, closed, color))
}

function evaluated(point: (t: number) => unknown, t: number, dimension?: number): Vector {
  let value: unknown
  try {
    value = point(t)
  } catch (error) {
    throw new RationalError(
      'invalid-argument',
      `point(${t}) threw: ${error instanceof Error ? error.message : describe(error)}`,
    )
  }
  return dimension && isPlainPoint(value, dimension) ? value : checkPoint(`point(${t})`, value, dimension)
}

interface FitSettings {
  closed: boolean
  dimension: number
  tolerance: number
  /** The tolerance of the samples. */
  fineness: number
  rounding: number
}

/** The control points of the segments: one line for a straight stretch, and otherwise cubics. */
function fitted(formula: Formula, stretches: readonly Sample[][], settings: FitSettings): Vector[][] {
  const { closed, dimension, tolerance, fineness, rounding } = settings
  const size = boxDiagonal(boxAround(stretches.flat().map(({ point }) => point)))
  const smooths = stretches.map((samples) => {
    const chain = new FormulaChain(formula, samples, fineness)
    const [startTangent, endTangent] = [0, chain.length].map(
      (position) => chain.tangentAt(position) ?? [1, 0, 0],
    )
    return { chain, startTangent, endTangent, dimension, size, safeHandle: rounding / (4 * SMOOTH_ANGLE) }
  })
  const [opening, closing] = [smooths[0], smooths[smooths.length - 1]]
  if (closed && angleBetween(closing.endTangent, opening.startTangent) <= DRAWN_ANGLE)
    opening.startTangent = closing.endTangent = unit(add(closing.endTangent, opening.startTangent)) as Vector
  // What the curve does between samples has the rest of the tolerance.
  const limit = (1 - BULGE) * tolerance
  const segments: Vector[][] = []
  stretches.forEach((samples, k) => {
    const ends = [samples[0].point, samples[samples.length - 1].point]
    const offChord = distanceFromSegment(ends[0], ends[1])
    if (samples.every(({ point: [x, y, z] }) => offChord(x, y, z) <= STEP_IN_ROUNDINGS * rounding))
      segments.push(ends)
    else
      march(smooths[k].chain.length, curveFitter(smooths[k], 3, limit), limit, (fit) =>
        segments.push(...fit.segments()),
      )
  })
  return segments
}
