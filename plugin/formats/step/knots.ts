// From Bézier spans back to one B-spline: the inverse of core/curves/knots.ts. Where two spans join smoothly, their
// derivatives give the ratio of their knot intervals, and how many agree gives the knot's multiplicity. A control point
// is then a blossom of one span. The result is checked by cutting it into spans again. Start at `splineOfSpans`.
//
// A surface is a curve whose control points are whole rows, so one function serves both, in each direction in turn.
import { bezierOfSpan, spansOf } from '../../../core/curves/knots'
import { blend, type WeightedPoint } from '../../../core/curves/weighted'
import { RationalError } from '../../../core/numeric/errors'
import { WEIGHT_ROUNDING } from '../../../core/numeric/tolerances'
import { addScaled, distance, lerp, showPoint, subtract } from '../../../core/numeric/vectors'
import { transposed, type Row } from '../../../core/surfaces/grid'

/** The control points of one Bézier span. Each is a row; on a curve, a row of one. */
type Span = readonly Row[]

export interface Knots {
  readonly degree: number
  /** Where each span starts, and where the last ends. */
  readonly values: readonly number[]
  readonly multiplicities: readonly number[]
  /** The spline's parameter at t of a span. */
  readonly parameterAt: (span: number, t: number) => number
}

/** No control point moves by more than `tolerance`, on a shape of this `size`. */
export interface Accuracy {
  readonly tolerance: number
  readonly size: number
}

/** Knot intervals and weights follow from those before them. They start afresh before they drift by this factor. */
const WIDEST_DRIFT = 1e4

/** Smoothness beyond this order is lost in rounding. */
const HIGHEST_ORDER = 12

/** A knot interval is rounded to these digits, which gives 0.3 back where rounding has left 0.30000000000000027. */
const INTERVAL_DIGITS = 12

/** An angle. The fitted spans of an intersection turn by less, and readers integrate them best at an even pace. */
const SLIGHTEST_CORNER = 1e-3

function elevated(span: Span, degree: number): Span {
  if (span.length > degree) return span
  const inner = span
    .slice(1)
    .map((row, k) => row.map((own, j) => blend(own, span[k][j], (k + 1) / span.length)))
  return elevated([span[0], ...inner, span[span.length - 1]], degree)
}

const hasDrifted = (value: number): boolean => !(value < WIDEST_DRIFT && value > 1 / WIDEST_DRIFT)

/** How far a control point moves, with a change of its weight counted as the move that it may cause. */
const gapBetween = (a: WeightedPoint, b: WeightedPoint, size: number): number =>
  distance(a.point, b.point) + size * Math.abs(a.weight / b.weight - 1)

/**
 * The same spans with one weight at each joint. Weights times `bias`ᵏ change only a span's parameter. The ends of a
 * closed spline count as a joint: OpenCascade makes it periodic, and takes the weights of one end for both.
 */
function withCommonWeights(spans: readonly Span[], accuracy: Accuracy): { spans: Span[]; biases: number[] } {
  const [start, end] = [spans[0][0], spans[spans.length - 1].at(-1)!]
  const isClosed = start.every(({ point }, j) => distance(point, end[j].point) <= accuracy.tolerance)
  const biases: number[] = []
  let weight = spans[0][0][0].weight
  const first = weight
  const scaled = spans.map((span, at) => {
    const factor = weight / span[0][0].weight
    const last = factor * span[span.length - 1][0].weight
    const closes = isClosed && at === spans.length - 1 && Math.abs(last / first - 1) > WEIGHT_ROUNDING
    const bias =
      closes || (spans.length > 1 && hasDrifted(last / first)) ? (first / last) ** (1 / (span.length - 1)) : 1
    biases.push(bias)
    const rows = span.map((row, k) => row.map((own) => ({ ...own, weight: own.weight * factor * bias ** k })))
    weight = rows[rows.length - 1][0].weight
    return rows
  })
  return { spans: scaled, biases }
}

/** For each order from 1, the differences of the homogeneous rows at the start of a span, as lengths. */
function differencesAt(span: Span, orders: number, size: number): number[][] {
  let rows = span.slice(0, orders + 1).map((row) =>
    row.flatMap(({ point, weight }, j) => {
      const share = weight / span[0][j].weight
      return [...subtract(point, span[0][j].point).map((value) => value * share), size * share]
    }),
  )
  return rows.slice(1).map(() => {
    rows = rows.slice(1).map((row, k) => row.map((value, j) => value - rows[k][j]))
    return rows[0]
  })
}

const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)

/** The ratio of the later span's knot interval to the earlier one's, unless at a corner, and how many derivatives agree. */
function jointOf(
  before: Span,
  after: Span,
  { tolerance, size }: Accuracy,
): { ratio?: number; order: number } {
  const orders = Math.min(after.length - 2, HIGHEST_ORDER)
  const [back, ahead] = [before.toReversed(), after].map((span) => differencesAt(span, orders, size))
  // Where a spline rests, a higher derivative tells the ratio.
  const telling = back.findIndex((own, k) => Math.min(largest(own), largest(ahead[k])) > 2 ** k * tolerance)
  const ratio = telling < 0 ? 1 : (largest(ahead[telling]) / largest(back[telling])) ** (1 / (telling + 1))
  const gapAt = (k: number): number =>
    largest(back[k].map((value, j) => (-ratio) ** (k + 1) * value - ahead[k][j]))
  const first = back.findIndex((_, k) => gapAt(k) > 2 ** k * tolerance * Math.max(1, ratio ** (k + 1)))
  const order = first < 0 ? orders : first
  const isCorner = order === 0 && !(orders > 0 && gapAt(0) <= SLIGHTEST_CORNER * largest(ahead[0]))
  return isCorner ? { order } : { ratio, order }
}

/** The blossom of a span, at arguments in its own parameter. They may lie outside it. */
function blossom(column: Row, ts: readonly number[]): WeightedPoint {
  const origin = column[0].point
  const row = column.map(({ point, weight }) => [...subtract(point, origin).map((x) => x * weight), weight])
  ts.forEach((t, level) => {
    for (let k = 0; k < ts.length - level; k++)
      row[k] = row[k].map((value, j) => lerp(value, row[k + 1][j], t))
  })
  const weight = row[0].pop()!
  return { point: addScaled(origin, row[0], 1 / weight), weight }
}

/** The control points for these knots; `null` if they do not give the spans back. */
function controlRows(
  spans: readonly Span[],
  { degree, values, multiplicities }: Omit<Knots, 'parameterAt'>,
  { tolerance, size }: Accuracy,
): Row[] | null {
  const joints = multiplicities.flatMap((count, joint) => new Array<number>(count).fill(joint))
  const columns = spans.map((span) => transposed(span))
  const widthOf = (span: number): number => values[span + 1] - values[span]
  const rows = joints.slice(degree + 1).map((last, k) => {
    const own = joints.slice(k + 1, k + degree + 1)
    const reachFrom = (span: number): number =>
      own.reduce(
        (all, at) => all * Math.max(1, Math.abs((2 * (values[at] - values[span])) / widthOf(span) - 1)),
        1,
      )
    // Any span that the control point bears on will do. The best needs the least extrapolation.
    let best = joints[k]
    for (let span = best + 1; span < last; span++) if (reachFrom(span) < reachFrom(best)) best = span
    if (own.every((at) => at === best || at === best + 1))
      return spans[best][own.filter((at) => at > best).length]
    const ts = own.map((at) => (values[at] - values[best]) / widthOf(best))
    return columns[best].map((column) => blossom(column, ts))
  })
  if (multiplicities.every((count) => count >= degree)) return rows
  const knots = joints.map((joint) => values[joint])
  const starts = spansOf(knots, degree)
  const givesBack = (column: Row, j: number): boolean =>
    column.every(({ weight }) => weight > 0) &&
    starts.every((start, span) =>
      bezierOfSpan(column, knots, degree, start).every(
        (own, k) => gapBetween(own, spans[span][k][j], size) <= tolerance,
      ),
    )
  return transposed(rows).every(givesBack) ? rows : null
}

/** The B-spline with the fewest control points that has a knot at each joint. Its first knot interval is [0, 1]. */
export function splineOfSpans(given: readonly Span[], accuracy: Accuracy): { knots: Knots; rows: Row[] } {
  const degree = given.reduce((most, span) => Math.max(most, span.length - 1), 1)
  const { spans, biases } = withCommonWeights(
    given.map((span) => elevated(span, degree)),
    accuracy,
  )
  const [values, orders] = [[0, 1], [-1]]
  let interval = 1
  spans.slice(1).forEach((after, k) => {
    const unlike = after[0].find(
      ({ weight }, j) =>
        accuracy.size * Math.abs(weight / spans[k][degree][j].weight - 1) > 8 * accuracy.tolerance,
    )
    if (unlike) {
      const message = `the patches of a spline have unlike weights along their common side, at ${showPoint(unlike.point)}`
      throw new RationalError('invalid-shape', message)
    }
    const { ratio, order } = jointOf(spans[k], after, accuracy)
    const isSmooth = ratio !== undefined && !hasDrifted(interval * ratio)
    interval = isSmooth ? Number((interval * ratio).toPrecision(INTERVAL_DIGITS)) : 1
    values.push(Number((values[k + 1] + interval).toPrecision(INTERVAL_DIGITS + 3)))
    orders.push(isSmooth ? order : 0)
  })
  orders.push(-1)
  const parameterAt = (span: number, t: number): number =>
    lerp(values[span], values[span + 1], biases[span] === 1 ? t : t / (t + biases[span] * (1 - t)))
  for (let highest = largest(orders); ; highest--) {
    const multiplicities = orders.map((order) => degree - Math.min(order, highest))
    const knots = { degree, values, multiplicities, parameterAt }
    const rows = controlRows(spans, knots, accuracy)
    if (rows) return { knots, rows }
  }
}
