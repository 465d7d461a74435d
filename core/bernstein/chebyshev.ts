import type { Bivariate } from './bivariate'
import { binomials } from './binomial'
import { elevate } from './elevation'
import { combine, zeros, type Polynomial } from './polynomial'

/** Remembers a table for each degree. */
function perDegree<T>(build: (degree: number) => T): (degree: number) => T {
  const tables: T[] = []
  return (degree) => (tables[degree] ??= build(degree))
}

/** The degree + 1 Chebyshev–Lobatto nodes in [0, 1], ascending. */
export const chebyshevNodes = /* @__PURE__ */ perDegree((n): readonly number[] =>
  Array.from({ length: n + 1 }, (_, k) => Math.sin((Math.PI * k) / (2 * n)) ** 2),
)

const cosinesOf = /* @__PURE__ */ perDegree((n) =>
  Array.from({ length: 2 * n }, (_, k) => Math.cos((Math.PI * k) / n)),
)

/** Tₖ(2t − 1) for k up to n, each written in degree n. */
const chebyshevBasis = /* @__PURE__ */ perDegree((n) =>
  Array.from({ length: n + 1 }, (_, k) =>
    elevate(
      binomials(k).map((choose, i) => (((k - i) % 2 ? -1 : 1) * binomials(2 * k)[2 * i]) / choose),
      n,
    ),
  ),
)

export interface Interpolant {
  readonly polynomial: Polynomial
  /** The size of the last two Chebyshev terms: for a smooth function, more than the error. */
  readonly error: number
}

/** The polynomial through values at the `chebyshevNodes`, without the last terms that are no more than `noise`. */
export function interpolate(values: readonly number[], noise: number): Interpolant {
  const n = values.length - 1
  const cosines = cosinesOf(n)
  const halfAtEnds = (k: number): number => (k === 0 || k === n ? 0.5 : 1)
  const terms = values.map((_, k) => {
    let sum = 0
    for (let j = 0; j <= n; j++) sum += halfAtEnds(j) * values[n - j] * cosines[(j * k) % (2 * n)]
    return (2 * halfAtEnds(k) * sum) / n
  })
  const degree = Math.max(
    terms.findLastIndex((term) => Math.abs(term) > noise),
    0,
  )
  const polynomial = chebyshevBasis(degree).reduce(
    (sum, term, k) => combine(sum, term, terms[k]),
    zeros(degree + 1),
  )
  return { polynomial, error: Math.abs(terms[n]) + Math.abs(terms[n - 1]) }
}

/** Markov's bound on that derivative of a polynomial of that degree which stays within ±1 over [0, 1]. */
export function derivativeBound(degree: number, order: number): number {
  let bound = 1
  for (let k = 0; k < order; k++) bound *= (2 * (degree * degree - k * k)) / (2 * k + 1)
  return bound
}

export const columnsOf = (table: readonly (readonly number[])[]): number[][] =>
  table[0].map((_, j) => table.map((row) => row[j]))

/** The polynomial in u and v through a square table of values at the `chebyshevNodes` of both. */
export function interpolateGrid(rows: readonly (readonly number[])[]): Bivariate {
  const degree = rows.length - 1
  const through = (values: readonly number[]): readonly number[] =>
    elevate(interpolate(values, 0).polynomial, degree)
  return { c: columnsOf(columnsOf(rows.map(through)).map(through)).flat(), n: degree, m: degree }
}
