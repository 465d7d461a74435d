// The segments of a traced edge each have a pace of their own, and a reader that integrates over the whole edge by one
// rule is misled by the changes. Here the edge is interpolated again by its length, which is smooth. Start at
// `evenlyPaced`.
import { chebyshevNodes, interpolate } from '../../../core/bernstein/chebyshev'
import { elevate } from '../../../core/bernstein/elevation'
import { derivative, evaluate, type Polynomial } from '../../../core/bernstein/polynomial'
import { rootBetween } from '../../../core/numeric/bracket'
import { distance, lerp, type Vector } from '../../../core/numeric/vectors'
import type { BezierCurve, SolidEdge } from '../../../core/shapes/types'
import { isRational, writeSplineCurve, type StepCurve } from './curves'
import { weightedPoints } from '../../../core/curves/weighted'

const DEGREE = 9

/** Of the polynomial that stands for a segment's speed. The length need only be smooth, not exact. */
const SPEED_DEGREE = 6

/** A segment that needs more halvings all but stops somewhere. */
const MAX_DEPTH = 4

/** Whether the segments are like those of a traced curve: several polynomials, and of a higher degree than users draw. */
export const isTraced = (segments: SolidEdge['path']['segments']): boolean =>
  segments.length > 1 &&
  segments.some(({ weights }) => weights.length > 6) &&
  segments.every(
    ({ controlPoints, weights }) =>
      weights.length <= DEGREE + 1 && !isRational(weightedPoints(controlPoints, weights)),
  )

const valuesAt = (coordinates: readonly Polynomial[], t: number): Vector =>
  coordinates.map((own) => evaluate(own, t))

/** From `start`, as a function of t. */
function lengthAlong(coordinates: readonly Polynomial[], start: number): number[] {
  const slopes = coordinates.map(derivative)
  const speeds = chebyshevNodes(SPEED_DEGREE).map((t) => Math.hypot(...valuesAt(slopes, t)))
  const { polynomial } = interpolate(speeds, 0)
  const lengths = [start]
  for (const speed of polynomial) lengths.push(lengths[lengths.length - 1] + speed / polynomial.length)
  return lengths
}

interface Span {
  readonly to: number
  readonly points: readonly Vector[]
}

/** `null` if the length does not rise steadily enough. */
function spansOf(
  coordinates: readonly Polynomial[],
  length: Polynomial,
  ts: readonly [number, number],
  tolerance: number,
  depth = 0,
): Span[] | null {
  const [from, to] = ts.map((t) => evaluate(length, t))
  if (!(to > from) || depth > MAX_DEPTH) return null
  const shares = chebyshevNodes(2 * DEGREE)
  const samples = shares.map((share, k) => {
    if (k % (2 * DEGREE) === 0) return valuesAt(coordinates, ts[Math.sign(k)])
    const at = lerp(from, to, share)
    return valuesAt(
      coordinates,
      rootBetween((t) => evaluate(length, t) - at, ts, [from - at, to - at]),
    )
  })
  const fitted = samples[0].map((first, axis) => {
    const values = samples.flatMap((point, k) => (k % 2 === 0 ? point[axis] - first : []))
    return elevate(interpolate(values, 0).polynomial, DEGREE).map((value) => first + value)
  })
  if (shares.every((share, k) => distance(valuesAt(fitted, share), samples[k]) <= tolerance)) {
    const points = fitted[0].map((_, k): Vector => fitted.map((own) => own[k]))
    return [{ to, points: points.with(0, samples[0]).with(DEGREE, samples[2 * DEGREE]) }]
  }
  const middle = (ts[0] + ts[1]) / 2
  const before = spansOf(coordinates, length, [ts[0], middle], tolerance, depth + 1)
  const after = before && spansOf(coordinates, length, [middle, ts[1]], tolerance, depth + 1)
  return after && [...before, ...after]
}

/** One B-spline, within the tolerance of the segments at the points that are tried. */
export function evenlyPaced(segments: readonly BezierCurve[], tolerance: number): StepCurve | null {
  const [lengths, spans]: [Polynomial[], Span[]] = [[], []]
  for (const { controlPoints } of segments) {
    const coordinates = [0, 1, 2].map((axis) => controlPoints.map((point) => point[axis]))
    const length = lengthAlong(coordinates, spans.at(-1)?.to ?? 0)
    const own = spansOf(coordinates, length, [0, 1], tolerance)
    if (!own) return null
    lengths.push(length)
    spans.push(...own)
  }
  const points = spans.flatMap((span, k) => span.points.slice(Math.min(k, 1)))
  const values = [0, ...spans.map(({ to }) => to)]
  const multiplicities = values.map((_, k) => (k % spans.length === 0 ? DEGREE + 1 : DEGREE))
  const isClosed = distance(points[0], points[points.length - 1]) <= tolerance
  return {
    kind: 'spline',
    write: (file) =>
      writeSplineCurve(
        file,
        points.map((point) => ({ point, weight: 1 })),
        { degree: DEGREE, values, multiplicities },
        isClosed,
      ),
    parameterAt: (segment, t) => evaluate(lengths[segment], t),
  }
}
