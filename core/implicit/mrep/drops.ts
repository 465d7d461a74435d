// Where the rank of an M-rep drops along a curve (Busé §6): the eigenvalues of a linearised matrix polynomial.
import { STRIDE, WEIGHT, type Homogeneous } from '../../bernstein/homogeneous'
import { basisAt, zeros } from '../../bernstein/polynomial'
import type { Complex } from '../../linalg/dense'
import { eigenvaluesInPlace } from '../../linalg/francis'
import { largestMinor, overMinor, type Minor } from '../../linalg/minor'
import type { Pencil } from './pencil'

/** Parameters at which the rank is taken to be generic. Any unremarkable numbers near the middle do. */
const SHIFTS = [0.4371, 0.6613, 0.2347]
/** A last pivot above this leaves no reason to try another shift. */
const SAFE_PIVOT = 1e-4
/** Dividing by a smaller pivot can cost the other eigenvalues half their digits, so they are also taken without it. */
const WEAK_PIVOT = 1e-7

export interface Drops {
  /** Parameters of the curve. They include every one where the rank is below its generic value, among false ones. */
  readonly values: Complex[]
  /** About the least singular value along the curve, away from the drops; 0 if the rank is nowhere full. */
  readonly strength: number
}

/** The Bernstein coefficients of w(s) · M(curve(s)), each row after row. */
function substitute({ rows, planes, dimension, frame }: Pencil, h: Homogeneous): number[][] {
  const coefficients: number[][] = []
  let heaviest = 0
  for (let at = WEIGHT; at < h.length; at += STRIDE) heaviest = Math.max(heaviest, h[at])
  for (let at = 0; at < h.length; at += STRIDE) {
    const w = h[at + WEIGHT] / heaviest
    const x = (h[at] / heaviest - w * frame.origin[0]) / frame.scale
    const y = (h[at + 1] / heaviest - w * frame.origin[1]) / frame.scale
    const z = dimension === 3 ? (h[at + 2] / heaviest - w * frame.origin[2]) / frame.scale : 0
    const entries = zeros(rows * planes.length)
    for (let j = 0; j < planes.length; j++) {
      const plane = planes[j]
      for (let i = 0; i < rows; i++) {
        const flat = w * plane[i] + x * plane[rows + i] + y * plane[2 * rows + i]
        entries[i * planes.length + j] = dimension === 3 ? flat + z * plane[3 * rows + i] : flat
      }
    }
    coefficients.push(entries)
  }
  return coefficients
}

function weightedSum(matrices: readonly number[][], shares: readonly number[]): number[] {
  const sum = zeros(matrices[0].length)
  for (let k = 0; k < matrices.length; k++) {
    const matrix = matrices[k]
    const share = shares[k]
    for (let at = 0; at < sum.length; at++) sum[at] += share * matrix[at]
  }
  return sum
}

/** Making a typed array takes as long as filling a small one, so those share this. */
const smallMatrix = /* @__PURE__ */ new Float64Array(32 * 32)

/**
 * The companion pencil L(s) of Σ Bₖᵈ(s) Aₖ acts on the blocks yₖ = Bₖᵈ⁻¹(s) v. Its block rows are
 * (d − 1 − k) s yₖ − (k + 1)(1 − s) yₖ₊₁ and, last, Σ ((1 − s) Aₖ + s Aₖ₊₁) yₖ. This is L(shift)⁻¹ L′, for
 * square coefficients whose sum at the shift is the identity.
 */
function shiftedCompanion(coefficients: readonly number[][], rank: number, shift: number): Float64Array {
  const d = coefficients.length - 1
  const size = d * rank
  const basis = basisAt(d - 1, shift)
  const matrix = size * size <= smallMatrix.length ? smallMatrix : new Float64Array(size * size)
  const chain = zeros(d + 1)
  const shares = zeros(d + 1)
  for (let l = 0; l < d; l++) {
    // The first block rows are scalar: `chain` solves them, and the last adds a multiple of their null vector.
    for (let k = 0; k < d - 1; k++) {
      const pull = (d - 1 - k) * (shift * chain[k] - Number(k === l)) - (k + 1) * Number(k + 1 === l)
      chain[k + 1] = pull / ((k + 1) * (1 - shift))
    }
    for (let k = 0; k <= d; k++)
      shares[k] =
        Number(k === l + 1) - Number(k === l) - (1 - shift) * chain[k] - (k > 0 ? shift * chain[k - 1] : 0)
    const block = weightedSum(coefficients, shares)
    for (let k = 0; k < d; k++) {
      for (let i = 0; i < rank; i++) {
        const start = (k * rank + i) * size + l * rank
        for (let j = 0; j < rank; j++) matrix[start + j] = basis[k] * block[i * rank + j]
        matrix[start + i] += chain[k]
      }
    }
  }
  return matrix
}

/** The curve is in the coordinates of the pencil's model. */
export function rankDrops(pencil: Pencil, h: Homogeneous): Drops {
  if (pencil.planes.length === 0) return { values: [], strength: 0 }
  const coefficients = substitute(pencil, h)
  const degree = coefficients.length - 1
  const minorAt = (s: number): Minor =>
    largestMinor(
      weightedSum(coefficients, basisAt(degree, s)),
      pencil.planes.length,
      pencil.noise / pencil.rows,
    )
  const strengthOf = ({ pivots }: Minor): number => pivots[pencil.rows - 1] ?? 0
  const volumeOf = ({ pivots }: Minor): number =>
    pivots.reduce((sum, x) => sum + Math.log1p(x / pencil.noise), 0)

  let [shift, minor] = [SHIFTS[0], minorAt(SHIFTS[0])]
  for (let k = 1; k < SHIFTS.length && strengthOf(minor) < SAFE_PIVOT; k++) {
    const other = minorAt(SHIFTS[k])
    if (volumeOf(other) > volumeOf(minor)) [shift, minor] = [SHIFTS[k], other]
  }
  const values: Complex[] = []
  const firstWeak = minor.pivots.findIndex((pivot) => pivot < WEAK_PIVOT)
  for (const rank of [minor.pivots.length, firstWeak]) {
    if (rank <= 0) continue
    const square = coefficients.map((entries) => overMinor(minor, rank, entries))
    for (const { re, im } of eigenvaluesInPlace(shiftedCompanion(square, rank, shift), degree * rank)) {
      const modulus = re * re + im * im
      if (modulus > 0) values.push({ re: shift - re / modulus, im: im / modulus })
    }
  }
  return { values, strength: strengthOf(minor) }
}
