// The steps of geometricFit.ts, written out for the usual fit: a plane cubic with two free handles.
import { zeros } from '../bernstein/polynomial'
import { triple } from '../numeric/doubles'
import { clamp, distance } from '../numeric/vectors'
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

const MOST_SAMPLES = 64

/** Of each sample, relative to the first. */
const xs = /* @__PURE__ */ new Float64Array(MOST_SAMPLES)
const ys = /* @__PURE__ */ new Float64Array(MOST_SAMPLES)
const feet = /* @__PURE__ */ new Float64Array(MOST_SAMPLES)
const keptFeet = /* @__PURE__ */ new Float64Array(MOST_SAMPLES)
/** The samples whose feet are still sliding. */
const sliding = /* @__PURE__ */ new Int32Array(MOST_SAMPLES)

/** The first handle is `a` along p, and the second is `b` along q. Fields start as doubles, to stay of that kind. */
class PlaneCubicFit implements FitInProgress {
  curvature = NaN
  error = NaN
  private problem: FitProblem | undefined = undefined
  private last = 0
  private shortest = NaN
  private longest = NaN
  private a = NaN
  private b = NaN
  private px = NaN
  private py = NaN
  private qx = NaN
  private qy = NaN
  private keptA = NaN
  private keptB = NaN
  private keptError = NaN
  /** The normal equations. */
  private pp = NaN
  private pq = NaN
  private qq = NaN
  private alongP = NaN
  private alongQ = NaN
  private sumOfSquares = NaN

  start(problem: FitProblem): this {
    const { samples, startTangent, endTangent, family } = (this.problem = problem)
    const last = (this.last = samples.length - 1)
    let length = 0
    feet[0] = 0
    for (let j = 1; j <= last; j++) {
      xs[j] = samples[j][0] - samples[0][0]
      ys[j] = samples[j][1] - samples[0][1]
      const x = xs[j] - xs[j - 1]
      const y = ys[j] - ys[j - 1]
      feet[j] = length += Math.sqrt(x * x + y * y)
    }
    for (let j = 1; j <= last; j++) feet[j] = length > 0 ? feet[j] / length : j / last
    this.curvature = meanCurvature(distance(samples[0], samples[last]), length)
    this.shortest = shortestHandle(problem, length)
    this.longest = LONGEST_HANDLE * length
    this.a = this.b = family.evenHandle * length
    this.px = startTangent[0]
    this.py = startTangent[1]
    this.qx = -endTangent[0]
    this.qy = -endTangent[1]
    return this
  }

  linearize(across: number, slides: number): void {
    const { a, b, px, py, qx, qy, last } = this
    // The fit in powers of its parameter.
    const x1 = 3 * a * px
    const y1 = 3 * a * py
    const x2 = 3 * (xs[last] + b * qx) - 2 * x1
    const y2 = 3 * (ys[last] + b * qy) - 2 * y1
    const x3 = xs[last] - x1 - x2
    const y3 = ys[last] - y1 - y2
    const cosine = px * qx + py * qy
    let pp = 0
    let pq = 0
    let qq = 0
    let alongP = 0
    let alongQ = 0
    let largest = 0
    let sum = 0
    for (let j = 1; j < last; j++) sliding[j - 1] = j
    // The feet slide in turns, so that the processor need not wait for one slide to start the next.
    for (let slide = 0, count = last - 1; count > 0; slide++) {
      const waiting = count
      count = 0
      for (let k = 0; k < waiting; k++) {
        const j = sliding[k]
        const s = feet[j]
        const x = xs[j] - s * (x1 + s * (x2 + s * x3))
        const y = ys[j] - s * (y1 + s * (y2 + s * y3))
        const dx = x1 + s * (2 * x2 + 3 * s * x3)
        const dy = y1 + s * (2 * y2 + 3 * s * y3)
        const speedSquared = dx * dx + dy * dy
        const slowness = speedSquared > 0 ? 1 / speedSquared : 0
        const ahead = x * dx + y * dy
        const slip = ahead * slowness
        const square = x * x + y * y
        if (slide < slides && !(slip * ahead <= SETTLED * square)) {
          feet[j] = clamp(s + clamp(slip, -LONGEST_SLIDE, LONGEST_SLIDE), 0, 1)
          sliding[count++] = j
          continue
        }
        if (square > largest) largest = square
        sum += square
        const b1 = 3 * (1 - s) * s * (1 - s)
        const b2 = 3 * (1 - s) * s * s
        const p = px * dx + py * dy
        const q = qx * dx + qy * dy
        const forgiven = across * slowness
        alongP += b1 * (px * x + py * y - forgiven * p * ahead)
        alongQ += b2 * (qx * x + qy * y - forgiven * q * ahead)
        pp += b1 * b1 * (1 - forgiven * p * p)
        pq += b1 * b2 * (cosine - forgiven * p * q)
        qq += b2 * b2 * (1 - forgiven * q * q)
      }
    }
    this.pp = pp
    this.pq = pq
    this.qq = qq
    this.alongP = alongP
    this.alongQ = alongQ
    this.sumOfSquares = sum
    this.error = sum >= 0 ? Math.sqrt(largest) : NaN
  }

  advance(): number {
    const { a, b, pp, pq, qq, alongP, alongQ, shortest, longest } = this
    const share = pq / pp
    const pivot = qq - share * pq
    if (!(pp > 0 && pivot > 0)) return 0
    const step = (alongQ - share * alongP) / pivot
    this.a = clamp(a + alongP / pp - share * step, shortest, longest)
    this.b = clamp(b + step, shortest, longest)
    return (alongP * (this.a - a) + alongQ * (this.b - b)) / this.sumOfSquares
  }

  keep(): void {
    this.keptA = this.a
    this.keptB = this.b
    this.keptError = this.error
    for (let j = 0; j <= this.last; j++) keptFeet[j] = feet[j]
  }

  kept(): Fit {
    const { keptA, keptB, last } = this
    const { samples } = this.problem as FitProblem
    const start = samples[0]
    const end = samples[last]
    const copy = zeros(last + 1)
    for (let j = 0; j <= last; j++) copy[j] = keptFeet[j]
    const first = triple(start[0] + keptA * this.px, start[1] + keptA * this.py, start[2])
    const second = triple(end[0] + keptB * this.qx, end[1] + keptB * this.qy, end[2])
    return { points: [start, first, second, end], feet: copy, error: this.keptError }
  }
}

const fit = /* @__PURE__ */ new PlaneCubicFit()

/** There is one such fit at a time: this ends the one before. The tangents must be unit vectors. */
export const startPlaneCubic = (problem: FitProblem): FitInProgress => fit.start(problem)
