// From B-splines to Bézier form. A surface applies this along each direction in turn.
import { checkNumbers } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { blend, type WeightedPoint } from './weighted'

/** Clamped and uniform, for `count` control points. */
const uniformKnots = (count: number, degree: number): number[] =>
  Array.from({ length: count + degree + 1 }, (_, k) => Math.min(Math.max(k, degree), count) - degree)

/** Knots that fit `count` control points of that degree; without any, clamped uniform ones. */
export function checkKnots(name: string, value: unknown, count: number, degree: number): number[] {
  if (value === undefined) return uniformKnots(count, degree)
  const knots = checkNumbers(name, value)
  const fail = (cause: string): never => {
    throw new RationalError('invalid-argument', `${name} ${cause}`)
  }
  const needed = count + degree + 1
  if (knots.length !== needed) {
    fail(
      `do not fit: ${count} control points of degree ${degree} need ${needed}, but there are ${knots.length}`,
    )
  }
  const drop = knots.findIndex((knot, k) => k > 0 && knot < knots[k - 1])
  if (drop > 0) fail(`must not decrease, but ${name}[${drop}] is ${knots[drop]}, after ${knots[drop - 1]}`)
  if (knots[degree] === knots[count]) {
    fail(`leave no span to draw: ${name}[${degree}] to ${name}[${count}] are all ${knots[degree]}`)
  }
  enforceLimit(`the range of ${name}`, knots[needed - 1] - knots[0], MAX_COORDINATE)
  return knots
}

/** Each k for which the spline is drawn over knots[k] < knots[k + 1]. */
export function spansOf(knots: readonly number[], degree: number): number[] {
  const spans: number[] = []
  for (let k = degree; k < knots.length - degree - 1; k++) if (knots[k] < knots[k + 1]) spans.push(k)
  return spans
}

/** The Bézier points of one span: its two knots are inserted, in the points it depends on, to full multiplicity. */
export function bezierOfSpan(
  points: readonly WeightedPoint[],
  knots: readonly number[],
  degree: number,
  span: number,
): WeightedPoint[] {
  const row = points.slice(span - degree, span + 1)
  const from = knots[span]
  const to = knots[span + 1]
  for (let level = 1; level < degree; level++) {
    for (let k = 0; k < degree - level; k++) {
      const low = knots[span - degree + k + level]
      row[k] = blend(row[k], row[k + 1], (from - low) / (knots[span + k + 1] - low))
    }
  }
  for (let level = 1; level < degree; level++) {
    for (let k = degree; k > level; k--) {
      row[k] = blend(row[k - 1], row[k], (to - from) / (knots[span + k - level + 1] - from))
    }
  }
  return row
}
