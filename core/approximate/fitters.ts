// The fits that `march` tries on an interval of a chain: a chord, or a polynomial that keeps the tangents at its ends.
import { sliceHomogeneous, toHomogeneous } from '../bernstein/homogeneous'
import { distanceFromSegment, hullBound } from '../bernstein/hullBound'
import { SMOOTH_ANGLE } from '../numeric/tolerances'
import {
  addScaled,
  angleBetween,
  clamp,
  cross,
  dot,
  lerp,
  lerpPoint,
  norm,
  subtract,
  type Vector,
} from '../numeric/vectors'
import type { ArcLengthChain } from './arcLengthChain'
import { familyOfDegree } from './families'
import type { Fit } from './fitProblem'
import { geometricFit } from './geometricFit'
import type { Attempt, Fitter } from './march'
import { MAX_REACH } from './proof'
import type { Source } from './source'

const SAMPLES = [0.25, 0.5, 0.75]

/**
 * Chords of the chain. One direction of the distance is enough: a curve that runs from one end of a segment to
 * the other, and stays within ε of it, passes within ε of its every point.
 */
export function lineFitter(chain: ArcLengthChain): Fitter {
  return {
    order: 2,
    attempt(from, to) {
      const ends = [chain.pointAt(from), chain.pointAt(to)]
      const measure = distanceFromSegment(ends[0], ends[1])
      let sampledError = 0
      for (const share of SAMPLES) {
        const [x, y, z] = chain.pointAt(lerp(from, to, share))
        sampledError = Math.max(sampledError, measure(x, y, z))
      }
      const prove = (limit: number): number =>
        chain.between(from, to).reduce((bound, interval) => {
          const part = sliceHomogeneous(interval.subCurve, interval.from, interval.to)
          return Math.max(bound, hullBound(part, measure, limit / 1000, limit))
        }, 0)
      return { sampledError, prove, segments: () => [ends] }
    },
  }
}

/** A chain without corners, and what a fit of it must respect. */
export interface SmoothChain<S extends Source = ArcLengthChain> {
  chain: S
  startTangent: Vector
  endTangent: Vector
  dimension: number
  /** No point of the chain is further than this from its origin. */
  size: number
  /** A handle shorter than this would lose its direction to rounding. */
  safeHandle: number
}

const ORIGIN = [0, 0, 0]

/** Fits of `degree` 2 or more that start and end on the chain, along its tangents. */
export function curveFitter(smooth: SmoothChain<Source>, degree: number, limit: number): Fitter {
  const { chain, dimension, safeHandle } = smooth
  const family = familyOfDegree(degree)
  const intervals = 3 * family.pointCount - 2
  const tangentAt = (position: number): Vector => {
    if (position === 0) return smooth.startTangent
    if (position === chain.length) return smooth.endTangent
    // Where the curve pauses, any direction serves that both neighbours agree on.
    return chain.tangentAt(position) ?? smooth.startTangent
  }

  function attempt(from: number, to: number): Attempt {
    const samples: Vector[] = []
    for (let j = 0; j <= intervals; j++) samples.push(chain.pointAt(lerp(from, to, j / intervals)))
    const startTangent = tangentAt(from)
    const endTangent = tangentAt(to)
    const fit = geometricFit({ family, dimension, samples, startTangent, endTangent, safeHandle, limit })
    let inReach = true
    for (const point of fit.points) inReach &&= norm(point) <= MAX_REACH * smooth.size
    let segments = family.segments(fit.points)

    function prove(): number {
      if (degree === 2 && to === chain.length) {
        // A last fit often needs only one quadratic of the two.
        const single = singleQuadratic(fit.points, smooth)
        const bound = single ? proveSegments(chain, from, to, fit, [single], limit) : Infinity
        if (single && bound <= limit) {
          segments = [single]
          return bound
        }
      }
      return proveSegments(chain, from, to, fit, segments, limit)
    }
    return { sampledError: inReach ? fit.error : Infinity, prove, segments: () => segments }
  }
  return { order: family.order, attempt }
}

function proveSegments(
  chain: Source,
  from: number,
  to: number,
  fit: Fit,
  segments: Vector[][],
  limit: number,
): number {
  const { feet } = fit
  const guessAt = (position: number): number => {
    const at = clamp((position - from) / (to - from), 0, 1) * (feet.length - 1)
    const j = Math.min(Math.floor(at), feet.length - 2)
    return lerp(feet[j], feet[j + 1], at - j)
  }
  const enough = Math.max(1.1 * fit.error, limit / 1000)
  const cuts = segments.length === 1 ? [from, to] : [from, besideJoint(chain, from, to, feet, segments), to]
  let bound = 0
  for (let k = 0; k < segments.length && bound <= limit; k++) {
    const weights = segments[k].map(() => 1)
    const claim = {
      fit: toHomogeneous(segments[k], weights, ORIGIN),
      guess: (position: number): number => clamp(guessAt(position) * segments.length - k, 0, 1),
      enough,
      limit,
    }
    bound = Math.max(bound, chain.distanceTo(cuts[k], cuts[k + 1], claim))
  }
  return bound
}

/** The position at which the chain passes the joint of a pair of quadratics, by bisection between two samples. */
function besideJoint(
  chain: Source,
  from: number,
  to: number,
  feet: number[],
  [first, second]: Vector[][],
): number {
  const direction = subtract(second[1], first[1])
  const after = feet.findIndex((s) => s >= 0.5)
  let low = lerp(from, to, (after - 1) / (feet.length - 1))
  let high = lerp(from, to, after / (feet.length - 1))
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    const offset = subtract(chain.pointAt(middle), second[0])
    const ahead = dot(offset, direction)
    if (Math.abs(ahead) <= 0.05 * norm(offset) * norm(direction)) return middle
    if (ahead > 0) high = middle
    else low = middle
  }
  return low > from ? low : high
}

/** The one quadratic with the ends and end tangents of a pair, if there is one. */
function singleQuadratic(
  [start, first, second, end]: Vector[],
  { safeHandle, size }: SmoothChain<Source>,
): Vector[] | null {
  const leaving = subtract(first, start)
  const arriving = subtract(end, second)
  const normal = cross(leaving, arriving)
  const reach = dot(cross(subtract(end, start), arriving), normal) / dot(normal, normal)
  const keepsTangent = (handle: Vector, tangent: Vector): boolean =>
    norm(handle) >= Math.min(safeHandle, norm(tangent)) && angleBetween(handle, tangent) <= SMOOTH_ANGLE
  const apex = [lerpPoint(start, end, 0.5), addScaled(start, leaving, reach)].find(
    (point) =>
      norm(point) <= MAX_REACH * size &&
      keepsTangent(subtract(point, start), leaving) &&
      keepsTangent(subtract(end, point), arriving),
  )
  return apex ? [start, apex, end] : null
}
