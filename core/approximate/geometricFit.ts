// Gauss–Newton on the distance across the curve, which leaves the fit free to choose its own speed along it.
import { solvePositiveDefinite } from '../linalg/cholesky'
import { doubles, triple } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { CUBIC } from './families'
import {
  LONGEST_HANDLE,
  LONGEST_SLIDE,
  meanCurvature,
  SETTLED,
  shortestHandle,
  type Fit,
  type FitInProgress,
  type FitProblem,
} from './fitProblem'
import { startPlaneCubic } from './planeCubicFit'

const MAX_STEPS = 10
/** The first steps are damped too heavily for a small gain to mean that the fit has settled. */
const MIN_STEPS = 2
/** Of one foot in a step. */
const MAX_SLIDES = 4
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
  const isPlaneCubic = problem.dimension === 2 && problem.family === CUBIC
  const fit = isPlaneCubic ? startPlaneCubic(problem) : new GeneralFit(problem)
  // The first step matches parameters, as if sliding were an error in full.
  fit.linearize(0, 0)
  fit.advance()
  let least = fit.error / 10
  let damping = FIRST_DAMPING
  for (let step = 0; step < MAX_STEPS; step++) {
    const slideWeight = Math.min(1, damping * least * fit.curvature)
    fit.linearize(1 - Math.max(slideWeight, 8 * UNIT_ROUNDOFF), MAX_SLIDES)
    const improved = step === 0 || fit.error < least
    if (improved) {
      least = fit.error
      fit.keep()
    }
    damping *= improved ? 0.1 : 3
    if (fit.error < problem.limit / 100) break
    const gain = fit.advance()
    if (step >= MIN_STEPS && !(gain > (fit.error > 10 * problem.limit ? 0.2 : 0.05))) break
  }
  return fit.kept()
}

const values = /* @__PURE__ */ new Float64Array(16)
const slopes = /* @__PURE__ */ new Float64Array(16)
const along = /* @__PURE__ */ new Float64Array(32)
const matrix = /* @__PURE__ */ new Float64Array(32 * 32)
const steps = /* @__PURE__ */ new Float64Array(32)
const gradient = /* @__PURE__ */ new Float64Array(32)

/** Unknown k moves control point `moved[k]` along `directions[k]`. The first two are the handles. */
class GeneralFit implements FitInProgress {
  readonly curvature: number
  error = Infinity
  private sumOfSquares = Infinity
  private best: Fit | undefined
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
    this.curvature = meanCurvature(distance(samples[0], samples[samples.length - 1]), this.length)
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

  kept(): Fit {
    return this.best as Fit
  }

  keep(): void {
    this.best = {
      points: this.points.map((point) => point.slice()),
      feet: this.feet.slice(),
      error: this.error,
    }
  }

  advance(): number {
    const count = this.moved.length
    for (let k = 0; k < count; k++) steps[k] = gradient[k]
    if (!solvePositiveDefinite(matrix, steps, count)) return 0
    let gain = 0
    for (let k = 0; k < count; k++) gain += gradient[k] * this.move(k, steps[k])
    return gain / this.sumOfSquares
  }

  linearize(across: number, slides: number): void {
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
    this.sumOfSquares = sumOfSquares
    this.error = Math.sqrt(largest)
  }

  private move(k: number, amount: number): number {
    if (k < 2) {
      const { length, problem } = this
      const shortest = shortestHandle(problem, length)
      amount = clamp(this.handles[k] + amount, shortest, LONGEST_HANDLE * length) - this.handles[k]
      this.handles[k] += amount
    }
    const point = this.points[this.moved[k]]
    for (let axis = 0; axis < 3; axis++) point[axis] += amount * this.directions[k][axis]
    return amount
  }
}
