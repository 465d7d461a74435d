// One Gauss–Newton pass for the usual fit, a plane cubic with two free handles: `FitInProgress.linearize`, written out.
import { clamp, type Vector } from '../numeric/vectors'

/** Slides of one foot in a pass, and the longest, in the fit's parameter. */
export const MAX_SLIDES = 4
export const LONGEST_SLIDE = 0.1

/** A foot is in place once the square of its slip along the fit is this share of its sample's squared distance. */
export const SETTLED = 0.01

/** The normal equations, with the lower triangle of their matrix, and the squared errors at the samples. */
export interface Equations {
  readonly matrix: Float64Array
  readonly gradient: Float64Array
  largestSquare: number
  sumOfSquares: number
}

/** `across` is the share of a slip along the fit that is forgiven. The handles move along `directions`. */
export function linearizePlaneCubic(
  points: readonly Vector[],
  directions: readonly Vector[],
  samples: readonly Vector[],
  feet: number[],
  across: number,
  slides: number,
  out: Equations,
): void {
  const x0 = points[0][0]
  const y0 = points[0][1]
  const x1 = points[1][0] - x0
  const y1 = points[1][1] - y0
  const x2 = points[2][0] - x0
  const y2 = points[2][1] - y0
  const x3 = points[3][0] - x0
  const y3 = points[3][1] - y0
  const px = directions[0][0]
  const py = directions[0][1]
  const qx = directions[1][0]
  const qy = directions[1][1]
  let pp = 0
  let pq = 0
  let qq = 0
  let alongP = 0
  let alongQ = 0
  let largest = 0
  let sum = 0
  for (let j = 1; j < samples.length - 1; j++) {
    for (let slide = 0; ; slide++) {
      const s = feet[j]
      const r = 1 - s
      const b1 = 3 * r * r * s
      const b2 = 3 * r * s * s
      const x = samples[j][0] - x0 - (b1 * x1 + b2 * x2 + s * s * s * x3)
      const y = samples[j][1] - y0 - (b1 * y1 + b2 * y2 + s * s * s * y3)
      const dx = 3 * (r * r * x1 + 2 * r * s * (x2 - x1) + s * s * (x3 - x2))
      const dy = 3 * (r * r * y1 + 2 * r * s * (y2 - y1) + s * s * (y3 - y2))
      const slowness = 1 / (dx * dx + dy * dy || Infinity)
      const ahead = x * dx + y * dy
      const slip = ahead * slowness
      const square = x * x + y * y
      if (slide < slides && !(slip * ahead <= SETTLED * square)) {
        feet[j] = clamp(s + clamp(slip, -LONGEST_SLIDE, LONGEST_SLIDE), 0, 1)
        continue
      }
      largest = Math.max(largest, square)
      sum += square
      const p = px * dx + py * dy
      const q = qx * dx + qy * dy
      alongP += b1 * (px * x + py * y - across * p * slip)
      alongQ += b2 * (qx * x + qy * y - across * q * slip)
      pp += b1 * b1 * (px * px + py * py - across * p * p * slowness)
      pq += b1 * b2 * (px * qx + py * qy - across * p * q * slowness)
      qq += b2 * b2 * (qx * qx + qy * qy - across * q * q * slowness)
      break
    }
  }
  out.matrix[0] = pp
  out.matrix[2] = pq
  out.matrix[3] = qq
  out.gradient[0] = alongP
  out.gradient[1] = alongQ
  out.largestSquare = largest
  out.sumOfSquares = sum
}
