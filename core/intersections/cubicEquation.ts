// The implicit equation F(x, y, w) = 0 of a plane cubic, and its value along another.
import { STRIDE, type Homogeneous } from '../bernstein/homogeneous'
import { doubles } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { add, cross, type Vector } from '../numeric/vectors'
import { lightestWeight, scaledPoints, type Cubic } from '../queries/cubic'

/** Where an equation holds how far from zero it may be on its own curve. */
export const RESIDUAL = 10

/** Of a coefficient along a curve, and of a value: each sums a few dozen products of three coordinates. */
export const CUBIC_ROUNDING = 128 * UNIT_ROUNDOFF

/** The columns, row by row, of each term of a 3 × 3 determinant, and its sign. */
const PERMUTATIONS = [
  [0, 1, 2, 1],
  [1, 2, 0, 1],
  [2, 0, 1, 1],
  [2, 1, 0, -1],
  [0, 2, 1, -1],
  [1, 0, 2, -1],
]

/** Of the product of three coordinates: x² times x, y and w, then y² and w² likewise, then xyw. */
const monomialOf = (i: number, j: number, k: number): number =>
  i === j ? 3 * i + k : i === k ? 3 * i + j : j === k ? 3 * j + i : 9

/**
 * The determinant of the Bézout matrix, in units of the curve's size from its origin. The magnitudes of its ten
 * coefficients add up to 1/3, so its gradient is at most 1 on the curve. The residual is measured, not assumed.
 */
export function equationOf(cubic: Cubic): Vector {
  const p = scaledPoints(cubic, cubic.size)
  const line = (i: number, j: number): Vector => cross(p[i], p[j])
  const bezout = [
    [line(0, 1), line(0, 2), line(0, 3)],
    [line(0, 2), add(line(0, 3), line(1, 2)), line(1, 3)],
    [line(0, 3), line(1, 3), line(2, 3)],
  ]
  const terms = new Float64Array(RESIDUAL)
  for (const [a, b, c, sign] of PERMUTATIONS) {
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        for (let k = 0; k < 3; k++)
          terms[monomialOf(i, j, k)] += sign * bezout[0][a][i] * bezout[1][b][j] * bezout[2][c][k]
  }
  const total = 3 * terms.reduce((sum, term) => sum + Math.abs(term), 0)
  const equation = doubles([...terms.map((term) => term / total)])
  const along = new Float64Array(10)
  equationAlong(equation, cubic.h, [0, 0], cubic.size, along)
  const largest = along.reduce((most, value, k) => Math.max(most, Math.abs(value) / NINE_CHOOSE[k]), 0)
  equation.push((largest + CUBIC_ROUNDING) / lightestWeight(cubic) ** 3)
  return equation
}

export const NINE_CHOOSE = new Float64Array([1, 9, 36, 84, 126, 126, 84, 36, 9, 1])

const points = new Float64Array(12)
const products = new Float64Array(28)

/**
 * Writes F along the cubic `h`, whose origin is `shift` from the equation's, as the coefficients of tᵏ(1 − t)⁹⁻ᵏ.
 * Returns the cubic's reach: the largest of its coordinates in the equation's units, or 1.
 */
export function equationAlong(
  f: Vector,
  h: Homogeneous,
  shift: Vector,
  size: number,
  out: Float64Array,
): number {
  let reach = 1
  for (let k = 0; k < 4; k++) {
    const choose = k === 0 || k === 3 ? 1 : 3
    const w = h[k * STRIDE + 3]
    points[3 * k] = (choose * (h[k * STRIDE] + w * shift[0])) / size
    points[3 * k + 1] = (choose * (h[k * STRIDE + 1] + w * shift[1])) / size
    points[3 * k + 2] = choose * w
    reach = Math.max(reach, Math.abs(points[3 * k]) / choose, Math.abs(points[3 * k + 1]) / choose)
  }
  for (let m = 0; m < 28; m++) products[m] = 0
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 4; j++) {
      const at = 4 * (i + j)
      products[at] += points[3 * i] * points[3 * j]
      products[at + 1] += points[3 * i + 1] * points[3 * j + 1]
      products[at + 2] += points[3 * i + 2] * points[3 * j + 2]
      products[at + 3] += points[3 * i] * points[3 * j + 1]
    }
  }
  for (let m = 0; m < 10; m++) out[m] = 0
  for (let k = 0; k < 4; k++) {
    const x = points[3 * k]
    const y = points[3 * k + 1]
    const w = points[3 * k + 2]
    const byXX = f[0] * x + f[1] * y + f[2] * w
    const byYY = f[3] * x + f[4] * y + f[5] * w
    const byWW = f[6] * x + f[7] * y + f[8] * w
    const byXY = f[9] * w
    for (let m = 0, at = 0; m < 7; m++, at += 4)
      out[m + k] +=
        byXX * products[at] + byYY * products[at + 1] + byWW * products[at + 2] + byXY * products[at + 3]
  }
  return reach
}
