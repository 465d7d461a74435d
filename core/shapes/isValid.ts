// Recognising values that are already what the constructors would make of them: valid, complete, deeply frozen.
import { isRecord } from '../numeric/checks'
import { MAX_COORDINATE, MAX_DEGREE, MAX_OUTPUT, MAX_WEIGHT_RATIO, MIN_WEIGHT } from '../numeric/limits'
import { samePoint } from '../numeric/vectors'
import { endOf, startOf } from './parts'
import type { BezierCurve, BezierPath, Face } from './types'

export const isFrozenArray = (value: unknown): value is readonly unknown[] =>
  Array.isArray(value) && Object.isFrozen(value)

function isFrozenNumbers(value: unknown, length: number, low: number, high: number): value is number[] {
  if (!isFrozenArray(value) || value.length !== length) return false
  for (let k = 0; k < length; k++) {
    const entry = value[k]
    if (typeof entry !== 'number' || !(entry >= low && entry <= high)) return false
  }
  return true
}

/** A frozen object of that type, with no colour or a valid one. */
export const isFrozenRecord = (value: unknown, type: string): value is Record<string, unknown> =>
  isRecord(value) &&
  value.type === type &&
  Object.isFrozen(value) &&
  (value.color === undefined || isFrozenNumbers(value.color, 4, 0, 1))

export function isValidCurve(value: unknown): value is BezierCurve {
  if (!isFrozenRecord(value, 'bezierCurve')) return false
  const { controlPoints: points, weights } = value
  if (!isFrozenArray(points) || points.length < 2 || points.length > MAX_DEGREE + 1) return false
  const dimension = Array.isArray(points[0]) && points[0].length === 3 ? 3 : 2
  for (let k = 0; k < points.length; k++) {
    if (!isFrozenNumbers(points[k], dimension, -MAX_COORDINATE, MAX_COORDINATE)) return false
  }
  return (
    isFrozenNumbers(weights, points.length, MIN_WEIGHT, Number.MAX_VALUE) &&
    Math.max(...weights) / Math.min(...weights) <= MAX_WEIGHT_RATIO
  )
}

const follows = (before: BezierCurve, after: BezierCurve): boolean =>
  endOf(before).length === startOf(after).length && samePoint(endOf(before), startOf(after))

export function isValidPath(value: unknown): value is BezierPath {
  if (!isFrozenRecord(value, 'bezierPath')) return false
  const { segments, closed } = value
  if (!isFrozenArray(segments) || segments.length > MAX_OUTPUT || typeof closed !== 'boolean') return false
  let before: BezierCurve | undefined
  for (const segment of segments) {
    if (!isValidCurve(segment) || (before && !follows(before, segment))) return false
    before = segment
  }
  return before !== undefined && (!closed || follows(before, segments[0] as BezierCurve))
}

export function isValidFace(value: unknown): value is Face {
  if (!isFrozenRecord(value, 'bezierPatch') && !isFrozenRecord(value, 'bezierTriangle')) return false
  const { type, controlPoints: points, weights } = value
  if (!isFrozenArray(points) || !isFrozenArray(weights) || weights.length !== points.length) return false
  const width = type === 'bezierTriangle' ? points.length : Array.isArray(points[0]) ? points[0].length : 0
  if (Math.min(width, points.length) < 2 || Math.max(width, points.length) > MAX_DEGREE + 1) return false
  for (let i = 0; i < points.length; i++) {
    const row = points[i]
    const count = type === 'bezierTriangle' ? width - i : width
    if (!isFrozenArray(row) || row.length !== count) return false
    if (!isFrozenNumbers(weights[i], count, MIN_WEIGHT, Number.MAX_VALUE)) return false
    for (const point of row) if (!isFrozenNumbers(point, 3, -MAX_COORDINATE, MAX_COORDINATE)) return false
  }
  const all = weights.flat() as number[]
  return Math.max(...all) / Math.min(...all) <= MAX_WEIGHT_RATIO
}
