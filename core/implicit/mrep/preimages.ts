// What `invert` asks of the M-rep: estimates to polish and to accept by their distance.
import type { Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import type { BezierCurve, Face } from '../../shapes/types'
import { criticalBasis, sizeOf } from './basis'
import { estimatePreimages, represent } from './estimates'
import { basisOf, formOf } from './form'
import { basisWithin, MAX_ROWS } from './pencil'

/** The normalised M-reps of a checked shape. */
export const representationOf = cachedPerShape((shape: BezierCurve | Face) => represent(formOf(shape)))

/** Whether the matrix of the critical degree is within the limit. */
export const suitsMrep = (shape: BezierCurve | Face): boolean =>
  sizeOf(criticalBasis(basisOf(shape))) <= MAX_ROWS

function preimages(shape: BezierCurve | Face, point: Vector, tolerance: number): [number, number][] {
  const own = basisOf(shape)
  const degree = basisWithin(own, criticalBasis(own))
  return estimatePreimages(representationOf(shape), degree, point, tolerance)
}

/** Finite estimates of t, some false or outside [0, 1]. Descent from them reaches every branch within `tolerance`. */
export const curvePreimages = (curve: BezierCurve, point: Vector, tolerance: number): number[] =>
  preimages(curve, point, tolerance).map(([t]) => t)

/** The same for [u, v], with at least one estimate on each connected set of preimages. */
export const facePreimages = (face: Face, point: Vector, tolerance: number): [number, number][] =>
  preimages(face, point, tolerance)
