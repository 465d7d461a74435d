// Where a curve runs nearly parallel to the other shape, Newton's method fails. There the gap is interpolated at
// Chebyshev nodes, and the roots and extrema of that polynomial are the candidates.
import { chebyshevNodes, interpolate, type Interpolant } from '../../bernstein/chebyshev'
import { curveOnNet } from '../../bernstein/composition'
import { elevate } from '../../bernstein/elevation'
import {
  component,
  controlPoint,
  controlPoints,
  degreeOf,
  sliceHomogeneous,
  translated,
  WEIGHT,
  type Homogeneous,
} from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { combine, derivative, evaluate } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { cross, dot, lerp, norm, scale, unit, type Vector } from '../../numeric/vectors'
import { minimizeGap, sampleGap, type GapFunction, type GapSample, type PairParameters } from './gap'
import type { Candidate } from './pairing'

export interface GapInterpolant {
  readonly from: number
  readonly to: number
  readonly samples: readonly GapSample[]
  /** The gap along the direction in which it is widest, and across that, over [from, to] taken as [0, 1]. */
  readonly gaps: readonly [Interpolant, Interpolant]
}

const nearestTo = (s: number, nodes: readonly number[]): number =>
  nodes.reduce((best, node, k) => (Math.abs(node - s) < Math.abs(nodes[best] - s) ? k : best), 0)

/** Each foot is sought from its neighbour's, outward from the guess, so that all stay on one branch. */
export function interpolateGap(
  gapFunction: GapFunction,
  from: number,
  to: number,
  guess: PairParameters,
  degree: number,
  noise: number,
): GapInterpolant {
  const nodes = chebyshevNodes(degree).map((x) => lerp(from, to, x))
  const first = nearestTo(guess.s, nodes)
  const samples = new Array<GapSample>(nodes.length)
  samples[first] = sampleGap(gapFunction, nodes[first], guess)
  for (let k = first + 1; k <= degree; k++) samples[k] = sampleGap(gapFunction, nodes[k], samples[k - 1])
  for (let k = first - 1; k >= 0; k--) samples[k] = sampleGap(gapFunction, nodes[k], samples[k + 1])
  const widest = samples.reduce((best, sample) => (norm(sample.gap) > norm(best.gap) ? sample : best))
  const up = unit(widest.gap) ?? [0, 0, 0]
  const along = (direction: Vector): Interpolant =>
    interpolate(
      samples.map(({ gap }) => dot(gap, direction)),
      noise,
    )
  return { from, to, samples, gaps: [along(up), along(unit(cross(up, widest.velocity)) ?? up)] }
}

/** A start for descent at `x` of the interpolant's [0, 1]. */
export function guessAt({ from, to, samples }: GapInterpolant, x: number): PairParameters {
  const s = lerp(from, to, x)
  const { u, v } =
    samples[
      nearestTo(
        s,
        samples.map((sample) => sample.s),
      )
    ]
  return { s, u, v }
}

/** Enough to follow the gap between nearly straight cells. */
const GAP_DEGREE = 10

/** A gap function between two cells, and how to read the other shape's parameters as those of the whole. */
export interface LocalProblem {
  readonly gapFunction: GapFunction
  /** What its projector projects on. */
  readonly net: Net
  /** The curve cell's parameters that lie beside the other cell, and a start for descent. */
  readonly from: number
  readonly to: number
  readonly guess: PairParameters
  toWhole(u: number, v: number): readonly [number, number]
}

export interface GapSolution {
  readonly candidates: Candidate[]
  /** The gap comes near zero other than by crossing it. */
  readonly isClose: boolean
  readonly interpolant?: GapInterpolant
}

/** Where the foot runs off an edge the gap has a kink, and its error is some ten times what the last terms show. */
const PRECISION = 1 / 32

/** In parameters: far above the error of descent, and far below the distance between two branches. */
const SAME_FOOT = 1e-7

/** Whether the interpolant follows the branch of the other shape that the problem starts on. */
export function isOnBranch(interpolant: GapInterpolant, { gapFunction, guess }: LocalProblem): boolean {
  const started = sampleGap(gapFunction, guess.s, guess)
  const followed = sampleGap(
    gapFunction,
    guess.s,
    guessAt(interpolant, (guess.s - interpolant.from) / (interpolant.to - interpolant.from)),
  )
  return Math.hypot(started.u - followed.u, started.v - followed.v) < SAME_FOOT
}

/** The two terms above this degree are left to show the interpolant's error. */
const RESOLVED_DEGREE = GAP_DEGREE - 2

/** By how much interpolation, and writing the result in the Bernstein basis, may magnify noise. */
const INTERPOLATION_GAIN = 2 ** RESOLVED_DEGREE

/**
 * Whether the control points prove the curve to be of low degree, to well within the tolerance. Otherwise it could
 * wave between the nodes unseen.
 */
function isResolved(h: Homogeneous, tolerance: number, noise: number): boolean {
  const degree = degreeOf(h)
  if (degree <= RESOLVED_DEGREE) return true
  const local = translated(h, scale(controlPoint(h, 0), -1))
  const [x, y, z, w] = [0, 1, 2, WEIGHT].map((offset) => {
    const own = component(local, offset)
    const { polynomial } = interpolate(
      chebyshevNodes(RESOLVED_DEGREE).map((t) => evaluate(own, t)),
      0,
    )
    return Math.max(...combine(own, elevate(polynomial, degree), -1).map(Math.abs))
  })
  const weights = component(h, WEIGHT)
  const error = Math.hypot(x, y, z) + w * Math.max(...controlPoints(local).map(norm))
  return error <= (tolerance / 4) * Math.min(...weights) + INTERPOLATION_GAIN * noise * Math.max(...weights)
}

/** `null` if the polynomial does not follow the gap to well within the tolerance. */
export function solveGap(
  { gapFunction, net, from, to, guess }: LocalProblem,
  tolerance: number,
  noise: number,
): GapSolution | null {
  const candidatesOf = (samples: GapSample[]): Candidate[] =>
    samples.filter(({ distance }) => distance <= tolerance)
  if (from >= to)
    return { candidates: candidatesOf([minimizeGap(gapFunction, { ...guess, s: from })]), isClose: false }
  if (!isResolved(sliceHomogeneous(gapFunction.h, from, to), tolerance, noise)) return null
  const interpolant = interpolateGap(gapFunction, from, to, guess, GAP_DEGREE, noise)
  if (interpolant.gaps.some(({ error }) => !(error <= Math.max(PRECISION * tolerance, 8 * noise))))
    return null
  if (net.n + net.m > RESOLVED_DEGREE) {
    const [first, last] = [interpolant.samples[0], interpolant.samples[GAP_DEGREE]]
    if (!isResolved(curveOnNet(net, [first.u, last.u], [first.v, last.v]), tolerance, noise)) return null
  }
  // A turn that is within tolerance is kept as it is: descent would slide from it to a root.
  const settled = (sample: GapSample): GapSample =>
    sample.distance <= tolerance ? sample : minimizeGap(gapFunction, sample)
  const samples: GapSample[] = []
  let isClose = false
  for (const [k, { polynomial }] of interpolant.gaps.entries()) {
    const turns = [0, ...signChanges(derivative(polynomial)), 1]
    const heights = turns.map((x) => Math.abs(evaluate(polynomial, x)))
    const near = turns.filter((_, turn) => heights[turn] <= 2 * tolerance)
    const roots = signChanges(polynomial)
    if (near.length === 0 && roots.length === 0) return { candidates: [], isClose: false, interpolant }
    isClose ||= k === 0 && near.length > 0
    if (Math.max(...heights) <= tolerance / 2 || (k > 0 && near.length === turns.length)) continue
    for (const x of roots) samples.push(minimizeGap(gapFunction, guessAt(interpolant, x)))
    for (const start of near.map((x) => guessAt(interpolant, x)))
      samples.push(settled(sampleGap(gapFunction, start.s, start)))
  }
  if (samples.length === 0) {
    samples.push(
      settled(
        interpolant.samples.reduce((best, sample) => (sample.distance < best.distance ? sample : best)),
      ),
    )
  }
  return { candidates: candidatesOf(samples), isClose, interpolant }
}
