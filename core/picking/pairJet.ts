import { MAX_DEGREE } from '../numeric/limits'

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
