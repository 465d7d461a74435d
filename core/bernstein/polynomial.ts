import { doubles } from '../numeric/doubles'
import { binomials } from './binomial'

/** The n + 1 Bernstein coefficients, over [0, 1], of a polynomial of degree n. */
export type Polynomial = readonly number[]

const ZEROS = /* @__PURE__ */ doubles(/* @__PURE__ */ new Array<number>(1024).fill(0))

export const zeros = (length: number): number[] =>
  length <= ZEROS.length ? ZEROS.slice(0, length) : doubles(new Array<number>(length).fill(0))

/** Horner's rule in t / (1 − t) or its inverse, whichever is at most 1: linear in the degree, and stable. */
export function evaluate(p: Polynomial, t: number): number {
  const n = p.length - 1
  const row = binomials(n)
  const fromStart = t < 0.5
  const near = fromStart ? 1 - t : t
  const ratio = (fromStart ? t : 1 - t) / near
  let sum = 0
  let power = 1
  for (let k = n; k > 0; k--) {
    sum = (sum + row[k] * p[fromStart ? k : n - k]) * ratio
    power *= near
  }
  return (sum + p[fromStart ? 0 : n]) * power
}

/** B₀ⁿ(t) … Bₙⁿ(t). */
export function basisAt(n: number, t: number): number[] {
  const basis = binomials(n).slice()
  let rising = 1
  let falling = 1
  for (let k = 1; k <= n; k++) {
    basis[k] *= rising *= t
    basis[n - k] *= falling *= 1 - t
  }
  return basis
}

/** De Casteljau's algorithm: the parts over [0, t] and [t, 1]. */
export function splitAt(p: Polynomial, t: number): [number[], number[]] {
  const left = p.slice()
  const right = p.slice()
  const s = 1 - t
  for (let level = 1; level < p.length; level++) {
    for (let k = 0; k < p.length - level; k++) right[k] = s * right[k] + t * right[k + 1]
    left[level] = right[0]
  }
  return [left, right]
}

/** The part over [from, to], for 0 ≤ from ≤ to ≤ 1. */
export function slice(p: Polynomial, from: number, to: number): Polynomial {
  const head = to === 1 ? p : splitAt(p, to)[0]
  return from === 0 ? head : splitAt(head, from / to)[1]
}

/** The derivative of a constant is the constant 0. */
export function derivative(p: Polynomial): number[] {
  const n = p.length - 1
  const slope = zeros(Math.max(n, 1))
  for (let k = 0; k < n; k++) slope[k] = n * (p[k + 1] - p[k])
  return slope
}

/** Coefficients of tᵏ(1 − t)ⁿ⁻ᵏ, in which a product is a plain convolution. */
export function toScaled(p: Polynomial): number[] {
  const row = binomials(p.length - 1)
  const scaled = zeros(p.length)
  for (let k = 0; k < p.length; k++) scaled[k] = p[k] * row[k]
  return scaled
}

export function fromScaled(scaled: readonly number[]): number[] {
  const row = binomials(scaled.length - 1)
  const p = zeros(scaled.length)
  for (let k = 0; k < p.length; k++) p[k] = scaled[k] / row[k]
  return p
}

export function convolve(a: readonly number[], b: readonly number[]): number[] {
  const result = zeros(a.length + b.length - 1)
  for (let i = 0; i < a.length; i++) {
    const factor = a[i]
    for (let j = 0; j < b.length; j++) result[i + j] += factor * b[j]
  }
  return result
}

export const multiply = (a: Polynomial, b: Polynomial): number[] =>
  fromScaled(convolve(toScaled(a), toScaled(b)))

/** a + factor · b, for polynomials of one degree. */
export function combine(a: Polynomial, b: Polynomial, factor: number): number[] {
  const sum = zeros(a.length)
  for (let k = 0; k < a.length; k++) sum[k] = a[k] + factor * b[k]
  return sum
}
