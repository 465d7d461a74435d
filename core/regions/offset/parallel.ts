// The parallel curve of smoothly joined sub-curves as a source for the fitters. parallelProver.ts proves the fits.
import { degreeOf } from '../../bernstein/homogeneous'
import { curveFitter } from '../../approximate/fitters'
import { refuseBelowRounding } from '../../approximate/fitRun'
import { march } from '../../approximate/march'
import { provenDistance, relativeProofRounding } from '../../approximate/proof'
import { Chain, type Claim, type Source } from '../../approximate/source'
import { boxDiagonal, type Box } from '../../numeric/boxes'
import { coordinateRounding, SMOOTH_ANGLE } from '../../numeric/tolerances'
import { distance as distanceBetween, scale, type Vector } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import type { BezierCurve } from '../../shapes/types'
import { parallelProver } from './parallelProver'
import { PARALLEL_SHARE } from './settings'
import { curvatureOf, parallelPoint, tangentOf, type DirectedCurve } from './subCurves'

/**
 * A cubic across a jump of curvature is off by about the jump times the square of its length, over this. Outlines of
 * fonts and dense splines take more segments with half of it, and more time with twice as much.
 */
const JUMP = 200

/** The parallel curve at `distance` to the right. It has no cusp inside, and runs backwards if `sense` is −1. */
export class ParallelChain extends Chain<DirectedCurve> implements Source {
  constructor(
    curves: readonly DirectedCurve[],
    private readonly distance: number,
    private readonly sense: 1 | -1,
  ) {
    super()
    for (const curve of curves) {
      const [start, middle, end] = [0, 0.5, 1].map((t) => parallelPoint(curve, t, distance))
      this.append(curve, distanceBetween(start, middle) + distanceBetween(middle, end))
    }
  }

  pointAt(position: number): Vector {
    const index = this.indexAt(position)
    return parallelPoint(this.subCurves[index], this.parameterAt(index, position), this.distance)
  }

  tangentAt(position: number): Vector {
    const index = this.indexAt(position)
    return scale(tangentOf(this.subCurves[index], this.parameterAt(index, position)), this.sense)
  }

  /** The joints at which the curvature jumps by so much that a fit within the limit could pass them only by a little. */
  jumps(limit: number): number[] {
    const { subCurves, starts, distance } = this
    const bendOf = (curve: DirectedCurve, t: number): number => 1 / (1 / curvatureOf(curve, t) + distance)
    return starts.slice(1, -1).filter((position, k) => {
      const shorter = Math.min(position - starts[k], starts[k + 2] - position)
      return Math.abs(bendOf(subCurves[k], 1) - bendOf(subCurves[k + 1], 0)) * shorter ** 2 > JUMP * limit
    })
  }

  distanceTo(from: number, to: number, claim: Claim): number {
    return provenDistance(parallelProver(this.distance), this.between(from, to), claim)
  }
}

interface ParallelSettings {
  distance: number
  /** How far a fit may be from the parallel curve. */
  limit: number
  /** The sub-curves are relative to this point. */
  origin: Vector
  /** Holds the sub-curves and their parallel curves, where they really are. */
  box: Box
}

/** Cubics with common tangents that are proven to be within the limit of the parallel curve, and the bound. */
export function fitParallel(
  curves: readonly DirectedCurve[],
  sense: 1 | -1,
  { distance, limit: tolerance, origin, box }: ParallelSettings,
): { segments: BezierCurve[]; errorBound: number } {
  const chain = new ParallelChain(curves, distance, sense)
  const size = boxDiagonal(box)
  const ofCurve = ({ h, halvings }: DirectedCurve): number => relativeProofRounding(degreeOf(h), 3, halvings)
  // The products of the proof round as much again as the difference that they are made of.
  const rounding =
    2 * size * curves.reduce((most, curve) => Math.max(most, ofCurve(curve)), 0) + coordinateRounding(box)
  // The refusal speaks of the caller's whole tolerance.
  refuseBelowRounding(tolerance / PARALLEL_SHARE, rounding / PARALLEL_SHARE)
  const limit = tolerance - rounding
  const smooth = {
    chain,
    startTangent: chain.tangentAt(0),
    endTangent: chain.tangentAt(chain.length),
    dimension: 2,
    size,
    safeHandle: coordinateRounding(box) / (4 * SMOOTH_ANGLE),
  }
  const segments: BezierCurve[] = []
  const fitter = { ...curveFitter(smooth, 3, limit), stops: chain.jumps(limit) }
  const bound = march(chain.length, fitter, limit, (fit) => {
    segments.push(makeCurve(fit.segments()[0].map(([x, y]) => [origin[0] + x, origin[1] + y])))
  })
  return { segments, errorBound: bound + rounding }
}
