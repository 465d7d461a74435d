// Cancelling common factors. A degree that is higher than needed is one of them: a common root at t = ∞.
import { combine, multiply, zeros, type Polynomial } from '../../bernstein/polynomial'
import { singularSystem, transpose, type Rows } from '../../linalg/dense'
import { multiplesOf } from './matrices'
import { divided, largestOf } from './ratios'

/**
 * An exact relation shows as a sudden fall of the smallest singular value from one degree to the next. A good
 * approximation, of which every curve of high degree has many, gains a digit or two a degree.
 */
const SUDDEN_FALL = 1e-3

/** How much the conditioning of a null vector may magnify the noise in the coefficients. */
const NOISE_GAIN = 1e3

/** Cuts a vector into `count` polynomials of one degree. */
export function cutInto(count: number, vector: readonly number[]): number[][] {
  const length = vector.length / count
  return Array.from({ length: count }, (_, k) => vector.slice(k * length, (k + 1) * length))
}

/** The null vector of the system of lowest degree that has one, up to `noise`; `null` if none up to `highest`. */
export function firstNullVector(
  systemOf: (degree: number) => Rows,
  highest: number,
  noise: number,
): number[] | null {
  const smallestOf = (degree: number): { value: number; vector: number[] } => {
    const { values, vectors } = singularSystem(systemOf(degree))
    return { value: values[values.length - 1], vector: vectors[values.length - 1] }
  }
  if (highest < 0 || smallestOf(highest).value > noise) return null
  for (let degree = 0, previous = Infinity; degree <= highest; degree++) {
    const { value, vector } = smallestOf(degree)
    if (value <= noise) return value <= SUDDEN_FALL * previous ? vector : null
    previous = value
  }
  return null
}

/** The equations fᵢ g₀ − f₀ gᵢ = 0 for polynomials g of that degree. */
function proportionSystem([base, ...others]: readonly Polynomial[], degree: number): number[][] {
  const negated = transpose(multiplesOf(divided(base, -1), degree))
  const blank = zeros(degree + 1)
  return others.flatMap((f, i) =>
    transpose(multiplesOf(f, degree)).map((row, k) => [
      ...row,
      ...others.flatMap((_, j) => (j === i ? negated[k] : blank)),
    ]),
  )
}

/** Coefficient by coefficient, so that an interval of the curve where the weights are small counts in full. */
function inProportion(f: readonly Polynomial[], g: readonly Polynomial[], noise: number): boolean {
  const sizeOf = (parts: readonly Polynomial[]): number[] =>
    parts[0].map((_, k) => largestOf(parts.map((part) => part[k])))
  const size = multiply(sizeOf(f), sizeOf(g))
  return f.every((part, i) =>
    combine(multiply(part, g[0]), multiply(f[0], g[i]), -1).every(
      (residual, k) => Math.abs(residual) <= NOISE_GAIN * noise * size[k],
    ),
  )
}

/**
 * Polynomials of one degree, with coefficients of order 1 that are uncertain by `noise`, over their greatest
 * common divisor; the very same ones if they have none. The first is not zero, and keeps its largest magnitude.
 */
export function lowestTerms(parts: readonly Polynomial[], noise: number): readonly Polynomial[] {
  const vector = firstNullVector((degree) => proportionSystem(parts, degree), parts[0].length - 2, noise)
  if (!vector) return parts
  const reduced = cutInto(parts.length, vector)
  const sign = reduced[0][0] * parts[0][0] < 0 ? -1 : 1
  const divisor = (sign * largestOf(reduced[0])) / largestOf(parts[0])
  return divisor !== 0 && inProportion(parts, reduced, noise)
    ? reduced.map((p) => divided(p, divisor))
    : parts
}
