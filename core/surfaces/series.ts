// Power series in s, computed on demand, that know how much of each term rounding could account for.
import { UNIT_ROUNDOFF } from '../numeric/tolerances'

export interface Term {
  readonly value: number
  readonly noise: number
}

export type Series = (order: number) => Term

/** One series for each of x, y and z. */
export type VectorSeries = readonly Series[]

export function lazySeries(compute: Series): Series {
  const terms: Term[] = []
  return (order) => (terms[order] ??= compute(order))
}

export const times = (a: Series, b: Series): Series =>
  lazySeries((order) => {
    let value = 0
    let noise = 0
    for (let k = 0; k <= order; k++) {
      const [x, y] = [a(k), b(order - k)]
      value += x.value * y.value
      noise += x.noise * Math.abs(y.value) + (Math.abs(x.value) + x.noise) * y.noise
      noise += 4 * UNIT_ROUNDOFF * Math.abs(x.value * y.value)
    }
    return { value, noise }
  })

/** a + factor · b */
export const plus = (a: Series, b: Series, factor = 1): Series =>
  lazySeries((order) => ({
    value: a(order).value + factor * b(order).value,
    noise: a(order).noise + Math.abs(factor) * b(order).noise,
  }))

/** ab − cd */
export const minor = (a: Series, b: Series, c: Series, d: Series): Series =>
  plus(times(a, b), times(c, d), -1)

export const dotSeries = (a: VectorSeries, b: VectorSeries): Series =>
  plus(plus(times(a[0], b[0]), times(a[1], b[1])), times(a[2], b[2]))

export const crossSeries = ([ax, ay, az]: VectorSeries, [bx, by, bz]: VectorSeries): VectorSeries => [
  minor(ay, bz, az, by),
  minor(az, bx, ax, bz),
  minor(ax, by, ay, bx),
]

/** The first term of a vector that is more than noise: its order, its length and its unit direction. */
export interface Lead {
  readonly order: number
  readonly size: number
  readonly direction: number[]
}

export function leadOf(vector: VectorSeries, lastOrder: number): Lead | null {
  for (let order = 0; order <= lastOrder; order++) {
    const terms = vector.map((series) => series(order))
    if (!terms.some(({ value, noise }) => Math.abs(value) > noise)) continue
    const size = Math.hypot(...terms.map(({ value }) => value))
    return size < Infinity ? { order, size, direction: terms.map(({ value }) => value / size + 0) } : null
  }
  return null
}

/** The limit, as s falls to 0, of the series over the product of the leading terms' lengths. */
export function limitOver(series: Series, ...divisors: Lead[]): number {
  const order = divisors.reduce((sum, lead) => sum + lead.order, 0)
  for (let k = 0; k < order; k++) {
    if (Math.abs(series(k).value) > series(k).noise) return series(k).value * Infinity
  }
  return divisors.reduce((value, lead) => value / lead.size, series(order).value)
}
