import { MAX_DEGREE } from '../numeric/limits'

const value = new Float64Array(6)
const basisU = new Float64Array(2 * (MAX_DEGREE + 1))
const basisV = new Float64Array(2 * (MAX_DEGREE + 1))

/** Writes Bₖ(t) and its derivative at 2k and 2k + 1. */
function fillBasis(degree: number, t: number, out: Float64Array): void {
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

/** f, g, their derivatives in u, then in v, of the net that starts `at`. The result lasts until the next call. */
export function evaluatePair(
  nets: Float64Array,
  at: number,
  n: number,
  m: number,
  u: number,
  v: number,
): Float64Array {
  fillBasis(n, u, basisU)
  fillBasis(m, v, basisV)
  for (let k = 0; k < 6; k++) value[k] = 0
  for (let i = 0; i <= 2 * n; i += 2) {
    let f = 0
    let g = 0
    let fv = 0
    let gv = 0
    for (let j = 0; j <= 2 * m; j += 2, at += 2) {
      f += basisV[j] * nets[at]
      g += basisV[j] * nets[at + 1]
      fv += basisV[j + 1] * nets[at]
      gv += basisV[j + 1] * nets[at + 1]
    }
    value[0] += basisU[i] * f
    value[1] += basisU[i] * g
    value[2] += basisU[i + 1] * f
    value[3] += basisU[i + 1] * g
    value[4] += basisU[i] * fv
    value[5] += basisU[i] * gv
  }
  return value
}
