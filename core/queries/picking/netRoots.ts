import { MAX_DEGREE } from '../../numeric/limits'

let rows = 0
let columns = 0
const basisU = new Float64Array(2 * (MAX_DEGREE + 1))
const basisV = new Float64Array(2 * (MAX_DEGREE + 1))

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

/** Chooses the place at which `evaluatePair` works, in nets of these degrees. */
export function moveTo(n: number, m: number, u: number, v: number): void {
  fillBasis(n, u, basisU)
  fillBasis(m, v, basisV)
  rows = n + 1
  columns = m + 1
}

/** Writes f, g, their derivatives in u, then in v. Their coefficients lie side by side from `at`, at every `stride`. */
export function evaluatePair(nets: Float64Array, at: number, stride: number, out: Float64Array): void {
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

// The common roots of two polynomials f, g over the unit square: the kernel of picking. It allocates nothing.
// A net holds f and g of each control point in turn, row after row, in one shared buffer with a slot for each depth.

/** Halvings after which a part that is still undecided holds a tangency or a pole. */
const MAX_DEPTH = 24

/** Parts to look at in all. A ray that runs along the surface would leave ever more undecided. */
const MAX_PARTS = 160

/** The bound on |I − J₀⁻¹J| under which a step by the mean Jacobian J₀ brings every point nearer to the root. */
const CONTRACTION = 0.45

const MAX_STEPS = 12

/** A Newton step this short leaves an error of its square. */
const LAST_STEP = 1e-7

/** Where the margin spans more of a part than this, the ray all but touches the surface. */
const MAX_SLACK = 2e-3

/** Is told each root. It may lie outside the square by as much as the margin allows. */
export type RootVisitor = (u: number, v: number) => void

/** Untouched pages cost nothing, and a buffer that never changes is much faster to index. */
const nets = new Float64Array((MAX_DEPTH + 2) * 2 * (MAX_DEGREE + 1) ** 2)
let n = 0
let m = 0
let length = 0
let margin = 0
let parts = 0
let visitor: RootVisitor

/** The buffer into which to write a net of these degrees. */
export function netBuffer(degreeU: number, degreeV: number): Float64Array {
  n = degreeU
  m = degreeV
  length = 2 * (n + 1) * (m + 1)
  return nets
}

/**
 * Visits every root of the net in the buffer. Returns false if some part stayed undecided; otherwise it is proven
 * that (f, g) comes within `near` of zero only beside those roots.
 */
export function visitRoots(near: number, visit: RootVisitor): boolean {
  margin = near
  parts = 0
  visitor = visit
  return solve(0, 0, 0, 1, 0, 1)
}

/** Whether p·f + q·g stays clear of zero. */
function isClear(at: number, p: number, q: number): boolean {
  const reach = margin * (Math.abs(p) + Math.abs(q))
  const side = p * nets[at] + q * nets[at + 1] > 0 ? 1 : -1
  for (let k = at; k < at + length; k += 2)
    if (!(side * (p * nets[k] + q * nets[k + 1]) > reach)) return false
  return true
}

/** How far the derivative along one direction strays from its unit vector, after the matrix [a b; c d], in the 1-norm. */
function stray(at: number, alongU: boolean, a: number, b: number, c: number, d: number): number {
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
function halve(at: number, alongU: boolean): void {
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

function solve(at: number, depth: number, u0: number, du: number, v0: number, dv: number): boolean {
  if (isClear(at, 1, 0) || isClear(at, 0, 1)) return true
  const c01 = at + 2 * m
  const c10 = at + 2 * n * (m + 1)
  const c11 = at + length - 2
  const fu = (nets[c10] - nets[at] + nets[c11] - nets[c01]) / 2
  const gu = (nets[c10 + 1] - nets[at + 1] + nets[c11 + 1] - nets[c01 + 1]) / 2
  const fv = (nets[c01] - nets[at] + nets[c11] - nets[c10]) / 2
  const gv = (nets[c01 + 1] - nets[at + 1] + nets[c11 + 1] - nets[c10 + 1]) / 2
  if (isClear(at, gv, -fv) || isClear(at, -gu, fu)) return true
  const scale = 1 / (fu * gv - fv * gu)
  let alongU = depth % 2 === 0
  if (Number.isFinite(scale)) {
    const a = gv * scale
    const b = -fv * scale
    const c = -gu * scale
    const d = fu * scale
    const strayU = stray(at, true, a, b, c, d)
    const strayV = stray(at, false, a, b, c, d)
    const rate = Math.max(strayU, strayV)
    if (rate < CONTRACTION && converge(at, a, b, c, d, rate)) {
      if (isFound) visitor(u0 + du * root[0], v0 + dv * root[1])
      return true
    }
    if (depth % 3 !== 2) alongU = strayU > strayV
  }
  if (depth === MAX_DEPTH || ++parts > MAX_PARTS) return false
  halve(at, alongU)
  if (alongU)
    return (
      solve(at + length, depth + 1, u0, du / 2, v0, dv) && solve(at, depth + 1, u0 + du / 2, du / 2, v0, dv)
    )
  return (
    solve(at + length, depth + 1, u0, du, v0, dv / 2) && solve(at, depth + 1, u0, du, v0 + dv / 2, dv / 2)
  )
}

let isFound = false
const root = new Float64Array(2)
const value = new Float64Array(6)

/** Newton's method, kept within the square. Returns whether it has found the one root, or proven that there is none. */
function converge(at: number, a: number, b: number, c: number, d: number, rate: number): boolean {
  const slack = margin * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d))
  // The start is where the mean Jacobian puts the root, seen from a control point near the middle.
  const middle = at + 2 * ((n >> 1) * (m + 1) + (m >> 1))
  let u = Math.min(Math.max((n >> 1) / n - a * nets[middle] - b * nets[middle + 1], 0), 1)
  let v = Math.min(Math.max((m >> 1) / m - c * nets[middle] - d * nets[middle + 1], 0), 1)
  for (let count = 0; count < MAX_STEPS && slack < MAX_SLACK; count++) {
    moveTo(n, m, u, v)
    evaluatePair(nets, at, 2, value)
    const x = a * value[0] + b * value[1]
    const y = c * value[0] + d * value[1]
    // Any root is within this of (u − x, v − y), by the contraction.
    const doubt = (rate * (Math.abs(x) + Math.abs(y)) + slack) / (1 - rate)
    isFound = false
    if (Math.max(x - u, u - x - 1, 0) + Math.max(y - v, v - y - 1, 0) > doubt) return true
    const determinant = value[2] * value[5] - value[4] * value[3]
    root[0] = u - (value[0] * value[5] - value[1] * value[4]) / determinant
    root[1] = v - (value[1] * value[2] - value[0] * value[3]) / determinant
    isFound = Math.abs(root[0] - u) + Math.abs(root[1] - v) < LAST_STEP
    if (isFound) return true
    // A root that is too close outside to be ruled out is followed there.
    u = Math.min(Math.max(root[0], -8 * slack), 1 + 8 * slack)
    v = Math.min(Math.max(root[1], -8 * slack), 1 + 8 * slack)
  }
  return false
}
