// The kernel of picking finds the common roots of two polynomials f and g over the unit square. It halves the square
// until a cell's convex hull excludes zero, or Newton's method provably converges in it. It allocates nothing.
import { MAX_DEGREE } from '../../numeric/limits'

/** Writes Bₖ(t) and its derivative at 2k and 2k + 1. */
function fillBasis(degree: number, t: number, out: Float64Array): void {
  if (degree === 3) {
    const s = 1 - t
    out[0] = s * s * s
    out[1] = -3 * s * s
    out[2] = 3 * s * s * t
    out[3] = 3 * s * (s - 2 * t)
    out[4] = 3 * s * t * t
    out[5] = 3 * t * (2 * s - t)
    out[6] = t * t * t
    out[7] = 3 * t * t
    return
  }
  out[0] = 1
  for (let level = 1; level <= degree; level++) {
    let before = 0
    for (let k = 0; k <= 2 * level; k += 2) {
      const own = k < 2 * level ? out[k] : 0
      out[k] = t * before + (1 - t) * own
      out[k + 1] = level * (before - own)
      before = own
    }
  }
}

/** Evaluates polynomials in tensor-product Bernstein form, two at a time, at one (u, v). */
export class NetEvaluator {
  private readonly basisU = new Float64Array(2 * (MAX_DEGREE + 1))
  private readonly basisV = new Float64Array(2 * (MAX_DEGREE + 1))
  private rows = 0
  private columns = 0

  /** Chooses the degrees and the parameters. */
  moveTo(n: number, m: number, u: number, v: number): void {
    fillBasis(n, u, this.basisU)
    fillBasis(m, v, this.basisV)
    this.rows = n + 1
    this.columns = m + 1
  }

  /** Writes f, g, their derivatives in u, then in v. Their coefficients lie side by side from `at`, at every `stride`. */
  evaluatePair(nets: Float64Array, at: number, stride: number, out: Float64Array): void {
    const { basisU, basisV, rows, columns } = this
    let f = 0
    let g = 0
    let fu = 0
    let gu = 0
    let fv = 0
    let gv = 0
    for (let i = 0; i < 2 * rows; i += 2) {
      let rowF = 0
      let rowG = 0
      let slopeF = 0
      let slopeG = 0
      for (let j = 0; j < 2 * columns; j += 2, at += stride) {
        rowF += basisV[j] * nets[at]
        rowG += basisV[j] * nets[at + 1]
        slopeF += basisV[j + 1] * nets[at]
        slopeG += basisV[j + 1] * nets[at + 1]
      }
      f += basisU[i] * rowF
      g += basisU[i] * rowG
      fu += basisU[i + 1] * rowF
      gu += basisU[i + 1] * rowG
      fv += basisU[i] * slopeF
      gv += basisU[i] * slopeG
    }
    out[0] = f
    out[1] = g
    out[2] = fu
    out[3] = gu
    out[4] = fv
    out[5] = gv
  }
}

/** Halvings after which a cell that is still undecided holds a tangency or a pole. */
const MAX_DEPTH = 24

/** Cells to halve in all. A ray that runs along the surface would leave ever more undecided. */
const MAX_CELLS = 160

/** The bound on |I − J₀⁻¹J| under which a step by the mean Jacobian J₀ brings every point nearer to the root. */
const CONTRACTION = 0.45

const MAX_STEPS = 12

/** A Newton step this short leaves an error of its square. */
const LAST_STEP = 1e-7

/** Where the margin spans more of a cell than this, the ray all but touches the surface. */
const MAX_SLACK = 2e-3

export class NetRootFinder {
  /**
   * The caller writes f and g of each control point in turn, row after row, at its start. Each depth of halving has a
   * slot after them; untouched pages cost nothing.
   */
  readonly nets = new Float64Array((MAX_DEPTH + 2) * 2 * (MAX_DEGREE + 1) ** 2)
  /** The first `count` roots, as u and v in turn. One may lie outside the square by as much as the margin allows. */
  readonly roots = new Float64Array(2 * (MAX_CELLS + 1))
  count = 0
  private readonly evaluator = new NetEvaluator()
  private readonly root = new Float64Array(2)
  private readonly value = new Float64Array(6)
  private n = 0
  private m = 0
  private length = 0
  private margin = NaN
  private cells = 0

  /**
   * Finds the roots of a net of these degrees. Returns false if some cell stayed undecided; otherwise it is proven
   * that (f, g) comes within `margin` of zero only beside those roots.
   */
  findRoots(n: number, m: number, margin: number): boolean {
    this.n = n
    this.m = m
    this.length = 2 * (n + 1) * (m + 1)
    this.margin = margin
    this.cells = this.count = 0
    return this.solve(0, 0, 0, 1, 0, 1)
  }

  /** Whether p·f + q·g stays clear of zero. */
  private isClear(at: number, p: number, q: number): boolean {
    const { nets, length, margin } = this
    const reach = margin * (Math.abs(p) + Math.abs(q))
    const sign = p * nets[at] + q * nets[at + 1] > 0 ? 1 : -1
    for (let k = at; k < at + length; k += 2)
      if (!(sign * (p * nets[k] + q * nets[k + 1]) > reach)) return false
    return true
  }

  /** How far the derivative along one direction strays from its unit vector, after the matrix [a b; c d], in the 1-norm. */
  private stray(at: number, alongU: boolean, a: number, b: number, c: number, d: number): number {
    const { nets, n, m } = this
    const row = 2 * (m + 1)
    const step = alongU ? row : 2
    const degree = alongU ? n : m
    let most = 0
    for (let i = 0; i < (alongU ? n : n + 1); i++) {
      for (let k = at + i * row, end = k + (alongU ? row : row - 2); k < end; k += 2) {
        const f = degree * (nets[k + step] - nets[k])
        const g = degree * (nets[k + step + 1] - nets[k + 1])
        const off = Math.abs(a * f + b * g - (alongU ? 1 : 0)) + Math.abs(c * f + d * g - (alongU ? 0 : 1))
        if (off > most) most = off
      }
    }
    return most
  }

  /** Leaves the second half of the net in its place, and writes the first half after it. */
  private halve(at: number, alongU: boolean): void {
    const { nets, m, length } = this
    const row = 2 * (m + 1)
    const step = alongU ? row : 2
    const span = alongU ? length : row
    for (let start = at; start < at + length; start += span) {
      for (let done = 0; done < span; done += step) {
        for (let offset = 0; offset < step; offset++)
          nets[start + length + done + offset] = nets[start + offset]
        for (let k = start, end = start + span - done - step; k < end; k++)
          nets[k] = (nets[k] + nets[k + step]) / 2
      }
    }
  }

  /** Searches the cell from (u0, v0) to (u0 + du, v0 + dv). Returns whether all of it was decided. */
  private solve(at: number, depth: number, u0: number, du: number, v0: number, dv: number): boolean {
    if (this.isClear(at, 1, 0) || this.isClear(at, 0, 1)) return true
    const { nets, n, m, length } = this
    const c01 = at + 2 * m
    const c10 = at + 2 * n * (m + 1)
    const c11 = at + length - 2
    const fu = (nets[c10] - nets[at] + nets[c11] - nets[c01]) / 2
    const gu = (nets[c10 + 1] - nets[at + 1] + nets[c11 + 1] - nets[c01 + 1]) / 2
    const fv = (nets[c01] - nets[at] + nets[c11] - nets[c10]) / 2
    const gv = (nets[c01 + 1] - nets[at + 1] + nets[c11 + 1] - nets[c10 + 1]) / 2
    if (this.isClear(at, gv, -fv) || this.isClear(at, -gu, fu)) return true
    const scale = 1 / (fu * gv - fv * gu)
    let alongU = depth % 2 === 0
    if (Number.isFinite(scale)) {
      const a = gv * scale
      const b = -fv * scale
      const c = -gu * scale
      const d = fu * scale
      const strayU = this.stray(at, true, a, b, c, d)
      const strayV = this.stray(at, false, a, b, c, d)
      const rate = Math.max(strayU, strayV)
      const outcome = rate < CONTRACTION ? this.converge(at, a, b, c, d, rate) : 'undecided'
      if (outcome === 'root') {
        this.roots[2 * this.count] = u0 + du * this.root[0]
        this.roots[2 * this.count++ + 1] = v0 + dv * this.root[1]
      }
      if (outcome !== 'undecided') return true
      if (depth % 3 !== 2) alongU = strayU > strayV
    }
    if (depth === MAX_DEPTH || ++this.cells > MAX_CELLS) return false
    this.halve(at, alongU)
    if (alongU)
      return (
        this.solve(at + length, depth + 1, u0, du / 2, v0, dv) &&
        this.solve(at, depth + 1, u0 + du / 2, du / 2, v0, dv)
      )
    return (
      this.solve(at + length, depth + 1, u0, du, v0, dv / 2) &&
      this.solve(at, depth + 1, u0, du, v0 + dv / 2, dv / 2)
    )
  }

  /** Newton's method, kept within the square. It leaves the cell's one root in `root`, or proves that there is none. */
  private converge(
    at: number,
    a: number,
    b: number,
    c: number,
    d: number,
    rate: number,
  ): 'root' | 'none' | 'undecided' {
    const { nets, n, m, margin, evaluator, root, value } = this
    const slack = margin * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d))
    // The start is where the mean Jacobian puts the root, seen from a control point near the middle.
    const middle = at + 2 * ((n >> 1) * (m + 1) + (m >> 1))
    let u = Math.min(Math.max((n >> 1) / n - a * nets[middle] - b * nets[middle + 1], 0), 1)
    let v = Math.min(Math.max((m >> 1) / m - c * nets[middle] - d * nets[middle + 1], 0), 1)
    for (let count = 0; count < MAX_STEPS && slack < MAX_SLACK; count++) {
      evaluator.moveTo(n, m, u, v)
      evaluator.evaluatePair(nets, at, 2, value)
      const x = a * value[0] + b * value[1]
      const y = c * value[0] + d * value[1]
      // Any root is within this of (u − x, v − y), by the contraction.
      const errorBound = (rate * (Math.abs(x) + Math.abs(y)) + slack) / (1 - rate)
      if (Math.max(x - u, u - x - 1, 0) + Math.max(y - v, v - y - 1, 0) > errorBound) return 'none'
      const determinant = value[2] * value[5] - value[4] * value[3]
      root[0] = u - (value[0] * value[5] - value[1] * value[4]) / determinant
      root[1] = v - (value[1] * value[2] - value[0] * value[3]) / determinant
      if (Math.abs(root[0] - u) + Math.abs(root[1] - v) < LAST_STEP) return 'root'
      // A root that is too close outside to be ruled out is followed there.
      u = Math.min(Math.max(root[0], -8 * slack), 1 + 8 * slack)
      v = Math.min(Math.max(root[1], -8 * slack), 1 + 8 * slack)
    }
    return 'undecided'
  }
}
