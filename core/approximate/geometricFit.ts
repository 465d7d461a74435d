// Gauss–Newton on the distance across the curve, which leaves the fit free to choose its own speed along it.
import { solvePositiveDefinite } from '../linalg/cholesky'
import { doubles, triple } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { CUBIC, type Family } from './families'

export interface FitProblem {
  family: Family
  dimension: number
  /** Points in order along the curve, from its start to its end, in space. */
  samples: readonly Vector[]
  startTangent: Vector
  endTangent: Vector
  /** A handle shorter than this would lose its direction to rounding. */
  safeHandle: number
  /** The tolerance: far above or below it, further steps cannot change the decision. */
  limit: number
}

export interface Fit {
  points: Vector[]
  /** For each sample, the parameter of the fit beside it. */
  feet: number[]
  error: number
}

const MAX_STEPS = 10
/** The first steps are damped too heavily for a small gain to mean that the fit has settled. */
const MIN_STEPS = 2
/** Handles as shares of the length: never so short that the joint is a corner in effect, nor flung far out. */
const SHORTEST_HANDLE = 1e-3
const LONGEST_HANDLE = 1.5
/**
 * Sliding by τ along a curve of curvature κ leaves it by about κτ², which the linear model does not see. A slide
 * therefore counts as an error, weighted by this multiple of κ × error: less while steps succeed, more if not.
 */
const FIRST_DAMPING = 0.1

const AXES: readonly Vector[] = [
  /* @__PURE__ */ triple(1, 0, 0),
  /* @__PURE__ */ triple(0, 1, 0),
  /* @__PURE__ */ triple(0, 0, 1),
]

/** The control points that keep both ends and end tangents, and come closest to the samples. */
export function geometricFit(problem: FitProblem): Fit {
  const fit = new FitInProgress(problem)
  // The first step matches parameters, as if sliding were an error in full.
  fit.linearize(1, 0)
  fit.advance()
  let best: Fit | undefined
  let damping = FIRST_DAMPING
  for (let step = 0; step < MAX_STEPS; step++) {
    const slideWeight = Math.min(1, damping * (best?.error ?? fit.error / 10) * fit.curvature)
    fit.linearize(slideWeight, MAX_SLIDES)
    const improved = !best || fit.error < best.error
    if (!best || improved) best = fit.snapshot()
    damping *= improved ? 0.1 : 3
    if (fit.error < problem.limit / 100) break
    const gain = fit.advance()
    if (step >= MIN_STEPS && !(gain > (fit.error > 10 * problem.limit ? 0.2 : 0.05))) break
  }
  return best ?? fit.snapshot()
}

const values = /* @__PURE__ */ new Float64Array(16)
const slopes = /* @__PURE__ */ new Float64Array(16)
const along = /* @__PURE__ */ new Float64Array(32)
const matrix = /* @__PURE__ */ new Float64Array(32 * 32)
const steps = /* @__PURE__ */ new Float64Array(32)
const gradient = /* @__PURE__ */ new Float64Array(32)
const equations: Equations = { matrix, gradient, largestSquare: Infinity, sumOfSquares: Infinity }

/** Unknown k moves control point `moved[k]` along `directions[k]`. The first two are the handles. */
class FitInProgress {
  /** A rough mean, from how much longer the curve is than its chord. */
  readonly curvature: number
  error = Infinity
  private readonly length: number
  private readonly points: number[][] = []
  private readonly feet = doubles([0])
  private readonly moved: number[]
  private readonly directions: Vector[]
  private readonly handles: number[]

  constructor(private readonly problem: FitProblem) {
    const { family, samples, startTangent, endTangent, dimension } = problem
    const last = family.pointCount - 1
    for (let j = 1; j < samples.length; j++)
      this.feet.push(this.feet[j - 1] + distance(samples[j - 1], samples[j]))
    this.length = this.feet[samples.length - 1]
    for (let j = 0; j < samples.length; j++)
      this.feet[j] = this.length > 0 ? this.feet[j] / this.length : j / (samples.length - 1)
    const slack = 1 - distance(samples[0], samples[samples.length - 1]) / this.length
    this.curvature = slack > 0 ? Math.sqrt(slack) / this.length : 0
    this.moved = [1, last - 1]
    this.directions = [
      triple(startTangent[0], startTangent[1], startTangent[2]),
      triple(-endTangent[0], -endTangent[1], -endTangent[2]),
    ]
    this.handles = doubles([0, 0])
    for (let i = 0; i <= last; i++) this.points.push(samples[i < last - 1 ? 0 : samples.length - 1].slice())
    for (let i = 2; i < last - 1; i++) {
      for (let axis = 0; axis < dimension; axis++) {
        this.moved.push(i)
        this.directions.push(AXES[axis])
      }
    }
    this.move(0, family.evenHandle * this.length)
    this.move(1, family.evenHandle * this.length)
  }

  snapshot(): Fit {
    return { points: this.points.map((point) => point.slice()), feet: this.feet.slice(), error: this.error }
  }

  /** Takes one step from the last linearization. Returns the share of the squared errors that it should remove. */
  advance(): number {
    const count = this.moved.length
    for (let k = 0; k < count; k++) steps[k] = gradient[k]
    if (!solvePositiveDefinite(matrix, steps, count)) return 0
    let gain = 0
    for (let k = 0; k < count; k++) gain += gradient[k] * this.move(k, steps[k])
    return gain / equations.sumOfSquares
  }

  /** Measures the error and sets up the normal equations, first sliding each foot towards its sample that often. */
  linearize(slideWeight: number, slides: number): void {
    const { family, samples, dimension } = this.problem
    const across = 1 - Math.max(slideWeight, 8 * UNIT_ROUNDOFF)
    if (dimension === 2 && family === CUBIC)
      linearizePlaneCubic(this.points, this.directions, samples, this.feet, across, slides, equations)
    else this.linearizeAny(across, slides)
    this.error = Math.sqrt(equations.largestSquare)
  }

  private linearizeAny(across: number, slides: number): void {
    const { points, feet, moved, directions } = this
    const { family, samples } = this.problem
    const count = moved.length
    for (let k = 0; k < count * count; k++) matrix[k] = gradient[k % count] = 0
    let largest = 0
    let sumOfSquares = 0
    for (let j = 1; j < samples.length - 1; j++) {
      const sample = samples[j]
      let x: number,
        y: number,
        z: number,
        dx: number,
        dy: number,
        dz: number,
        slip: number,
        speedSquared: number
      for (let pass = 0; ; pass++) {
        family.basis(feet[j], values, slopes)
        x = sample[0]
        y = sample[1]
        z = sample[2]
        dx = dy = dz = 0
        for (let i = 0; i < points.length; i++) {
          const point = points[i]
          x -= values[i] * point[0]
          y -= values[i] * point[1]
          z -= values[i] * point[2]
          dx += slopes[i] * point[0]
          dy += slopes[i] * point[1]
          dz += slopes[i] * point[2]
        }
        speedSquared = dx * dx + dy * dy + dz * dz || Infinity
        slip = (x * dx + y * dy + z * dz) / speedSquared
        if (pass === slides || slip * slip * speedSquared <= SETTLED * (x * x + y * y + z * z)) break
        feet[j] = clamp(feet[j] + clamp(slip, -LONGEST_SLIDE, LONGEST_SLIDE), 0, 1)
      }
      largest = Math.max(largest, x * x + y * y + z * z)
      sumOfSquares += x * x + y * y + z * z
      for (let k = 0; k < count; k++) {
        const d = directions[k]
        const share = values[moved[k]]
        along[k] = d[0] * dx + d[1] * dy + d[2] * dz
        gradient[k] += share * (d[0] * x + d[1] * y + d[2] * z - across * along[k] * slip)
        for (let l = 0; l <= k; l++) {
          const e = directions[l]
          const product =
            d[0] * e[0] + d[1] * e[1] + d[2] * e[2] - (across * along[k] * along[l]) / speedSquared
          matrix[k * count + l] += share * values[moved[l]] * product
        }
      }
    }
    equations.sumOfSquares = sumOfSquares
    equations.largestSquare = largest
  }

  private move(k: number, amount: number): number {
    if (k < 2) {
      const { length, problem } = this
      const shortest = clamp(problem.safeHandle, SHORTEST_HANDLE * length, problem.family.evenHandle * length)
      amount = clamp(this.handles[k] + amount, shortest, LONGEST_HANDLE * length) - this.handles[k]
      this.handles[k] += amount
    }
    const point = this.points[this.moved[k]]
    for (let axis = 0; axis < 3; axis++) point[axis] += amount * this.directions[k][axis]
    return amount
  }
}

/** Slides of one foot in a pass, and the longest, in the fit's parameter. */
const MAX_SLIDES = 4
const LONGEST_SLIDE = 0.1

/** A foot is in place once the square of its slip along the fit is this share of its sample's squared distance. */
export const SETTLED = 0.01

/** The normal equations, with the lower triangle of their matrix, and the squared errors at the samples. */
export interface Equations {
  readonly matrix: Float64Array
  readonly gradient: Float64Array
  largestSquare: number
  sumOfSquares: number
}

/**
 * `FitInProgress.linearize`, written out for the usual fit: a plane cubic with two free handles, which move along
 * `directions`. `across` is the share of a slip along the fit that is forgiven.
 */
function linearizePlaneCubic(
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
