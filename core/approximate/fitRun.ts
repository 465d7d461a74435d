// One run of segments without a corner, replaced by the segments of a scheme: polynomials or arcs.
import { sliceHomogeneous, type Homogeneous } from '../bernstein/homogeneous'
import { findCusps } from '../curves/cusps'
import { boxDiagonal, boxMagnitude } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, SMALLEST_DISTANCE, SMOOTH_ANGLE, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { add, inDimension, samePoint, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import { controlBox, curveDegree, endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { ArcLengthChain } from './arcLengthChain'
import { HIGHEST_FIT_DEGREE } from './families'
import { curveFitter, lineFitter, type SmoothChain } from './fitters'
import { march, type Fitter } from './march'
import { relativeProofRounding } from './proof'
import { endDirection, startDirection } from './runs'

/** A kind of segment that replaces curves: how it is fitted, and how it rounds. */
export interface SegmentScheme {
  /** The proof rounds no more than that of a polynomial fit of this degree. */
  proofDegree: number
  /** How far a segment moves, at most, for each unit by which its control points do. */
  sensitivity: number
  fitter(smooth: SmoothChain, limit: number): Fitter
  makeSegment(points: Vector[]): BezierCurve
}

export const polynomialScheme = (degree: number): SegmentScheme => ({
  proofDegree: Math.min(degree, HIGHEST_FIT_DEGREE),
  sensitivity: 1,
  fitter: (smooth, limit) => (degree === 1 ? lineFitter(smooth.chain) : curveFitter(smooth, degree, limit)),
  makeSegment: (points) => makeCurve(points),
})

/** What rounding adds to the proven distance of a fit, whose chain took that many `halvings`. */
export function roundingOfFit(
  run: readonly BezierCurve[],
  { proofDegree, sensitivity }: Pick<SegmentScheme, 'proofDegree' | 'sensitivity'>,
  halvings: number,
): number {
  const box = controlBox(run)
  const degree = run.reduce((highest, curve) => Math.max(highest, curveDegree(curve)), 1)
  // Moving a fit back from the origin rounds each of its three coordinates once.
  const ofMoving = 2 * UNIT_ROUNDOFF * boxMagnitude(box)
  return boxDiagonal(box) * relativeProofRounding(degree, proofDegree, halvings) + sensitivity * ofMoving
}

/** A fit can pass over a spur of this share of the tolerance, as it does any tight turn. */
const NEGLIGIBLE = 0.01

/**
 * Replaces a run without corners by the scheme's segments, which it passes to `emit` in order. Returns the proven
 * bound. The run's ends are kept bit for bit.
 */
export function fitRun(
  run: readonly BezierCurve[],
  scheme: SegmentScheme,
  tolerance: number,
  emit: (segment: BezierCurve) => void,
): number {
  const origin = startOf(run[0])
  const box = controlBox(run)
  const size = boxDiagonal(box)
  const safeHandle = coordinateRounding(box) / (4 * SMOOTH_ANGLE)
  const shortest = Math.min(4 * safeHandle, NEGLIGIBLE * tolerance)
  const tracks = tracksBetweenCusps(run, origin, coordinateRounding(box), shortest)
  const halvings = tracks.reduce((most, { chain }) => Math.max(most, chain.halvings), 0)
  const rounding = roundingOfFit(run, scheme, halvings)
  refuseBelowRounding(tolerance, rounding)
  const limit = tolerance - rounding
  const dimension = origin.length

  // Each segment waits for the next, because the last must end on the run's own end.
  let waiting: Vector[] | undefined
  let errorBound = 0
  for (const { chain, startTangent, endTangent } of tracks) {
    const fitter = scheme.fitter({ chain, startTangent, endTangent, dimension, size, safeHandle }, limit)
    const bound = march(chain.length, fitter, limit, (fit) => {
      for (const local of fit.segments()) {
        const points: Vector[] = local.map((point) => inDimension(add(origin, point), dimension))
        points[0] = waiting ? waiting[waiting.length - 1] : origin
        if (points.every((point) => samePoint(point, points[0]))) continue
        if (waiting) emit(scheme.makeSegment(waiting))
        waiting = points
      }
    })
    errorBound = Math.max(errorBound, bound)
  }
  emit(scheme.makeSegment([...(waiting?.slice(0, -1) ?? [origin]), endOf(run[run.length - 1])]))
  return Math.min(errorBound + rounding, tolerance)
}

/** At least half of the tolerance must be left for the fit. */
export function refuseBelowRounding(tolerance: number, rounding: number): void {
  const least = Math.max(2 * rounding, SMALLEST_DISTANCE)
  if (tolerance >= least) return
  throw new RationalError(
    'limit-exceeded',
    `tolerance ${Number(tolerance.toPrecision(3))} is below what doubles can hold at these coordinates; ` +
      `the limit is ${Number((1.05 * least).toPrecision(2))}`,
  )
}

interface DirectedTrack {
  chain: ArcLengthChain
  startTangent: Vector
  endTangent: Vector
}

/**
 * A cusp is a corner like any other: fits end there. But no chain is cut off that is shorter than `shortest`, since
 * rounding would take the tangents of its segments. A heavy end weight can leave such a spur.
 */
function tracksBetweenCusps(
  run: readonly BezierCurve[],
  origin: Vector,
  rounding: number,
  shortest: number,
): DirectedTrack[] {
  const last = run[run.length - 1]
  const tracks: DirectedTrack[] = []
  let curves: Homogeneous[] = []
  let startTangent = startDirection(run[0])
  for (const curve of run) {
    const h = homogeneousOf(curve, origin)
    let from = 0
    for (const { t, incoming, outgoing } of findCusps(h, rounding)) {
      const chain = new ArcLengthChain([...curves, sliceHomogeneous(h, from, t)])
      const rest = curve === last ? new ArcLengthChain([sliceHomogeneous(h, t, 1)]).length : Infinity
      if (Math.min(chain.length, rest) < shortest) continue
      tracks.push({ chain, startTangent, endTangent: incoming })
      curves = []
      startTangent = outgoing
      from = t
    }
    curves.push(sliceHomogeneous(h, from, 1))
  }
  tracks.push({ chain: new ArcLengthChain(curves), startTangent, endTangent: endDirection(last) })
  return tracks
}
