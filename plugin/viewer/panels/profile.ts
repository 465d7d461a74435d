// The true distance from a curve to its fit, sampled along the curve.
import { length } from '../../../core/measure/measure'
import { distanceToBox } from '../../../core/numeric/boxes'
import { clamp, inDimension, type Vector } from '../../../core/numeric/vectors'
import { divide } from '../../../core/operations/divide'
import { closestPoint } from '../../../core/queries/points/closestPoint'
import { controlBox, dimensionOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import type { Fit } from './types'

/** More than the plot has pixels. Each column keeps its worst sample, so no peak is lost. */
const COLUMNS = 512

/** A cubic's error has up to six humps; this finds each top to about a percent. */
const SAMPLES_PER_SEGMENT = 64

const MAX_SAMPLES = 32_768

/** Enough points to tell a curve's own fit from that of one that crosses it. */
const PROBES = 16

export interface Sample {
  /** The share of the curve's length that lies before it. */
  at: number
  point: Vector
  error: number
}

export interface Profile {
  samples: Sample[]
  /** Where one piece of the fit ends and the next starts, as shares of the length. */
  joints: number[]
  length: number
}

function pointsAlong(path: BezierPath, count: number): Vector[] {
  const points = divide({ count }, path).map(({ point }) => point)
  return path.closed ? [...points, points[0]] : points
}

const nearest = (point: Vector, fit: BezierPath): { index: number; distance: number } =>
  closestPoint({ point: inDimension(point, dimensionOf(fit)) }, fit)

/** Pieces are joined before they are fitted, so the fit of a curve is known only by where it lies. */
function fitThrough(probes: readonly Vector[], fits: readonly Fit[], tolerance: number): Fit | undefined {
  let best: { fit?: Fit; error: number } = { error: Infinity }
  for (const fit of fits) {
    const box = controlBox([fit.path])
    if (probes.some((point) => distanceToBox(box, point) > 2 * tolerance)) continue
    const error = Math.max(...probes.map((point) => nearest(point, fit.path).distance))
    if (error < best.error) best = { fit, error }
  }
  return best.fit
}

/** Some formats lay curves into the XY plane before they are fitted. The error is then the one seen from above. */
function fitOf(path: BezierPath, fits: readonly Fit[], tolerance: number): Fit | undefined {
  const probes = pointsAlong(path, PROBES)
  return (
    fitThrough(probes, fits, tolerance) ??
    fitThrough(
      probes.map((point) => inDimension(point, 2)),
      fits,
      tolerance,
    )
  )
}

function measure(path: BezierPath, fit: Fit, count: number): Omit<Profile, 'length'> {
  const samples: Sample[] = []
  const joints: number[] = []
  let piece = 0
  pointsAlong(path, count).forEach((point, k) => {
    const { index, distance: error } = nearest(point, fit.path)
    if (k > 1 && k < count && fit.pieces[index] !== piece) joints.push((k - 0.5) / count)
    piece = fit.pieces[index]
    const column = k === 0 ? 0 : 1 + Math.floor((k * COLUMNS) / count) // Each end has its own.
    if (!samples[column] || error > samples[column].error) samples[column] = { at: k / count, point, error }
  })
  return { samples, joints }
}

/** `null` if the curve has no part in the fit, as when it has no length. */
export function errorProfile(path: BezierPath, fits: readonly Fit[], tolerance: number): Profile | null {
  const total = length(path)
  const fit = total > 0 ? fitOf(path, fits, tolerance) : undefined
  if (!fit) return null
  const coarse = measure(path, fit, COLUMNS)
  const count = clamp(SAMPLES_PER_SEGMENT * (coarse.joints.length + 1), 2 * COLUMNS, MAX_SAMPLES)
  return { ...measure(path, fit, count), length: total }
}
