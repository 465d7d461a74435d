// Lee and Park's two methods (../leePark.ts) on tensor patches. Each side is fitted as a curve, and the inner control
// points minimise the paper's sum over the whole net, with the sides held. See docs/methods/lee-park.md.
import { binomials } from '../../bernstein/binomial'
import { elevationMatrix } from '../../bernstein/elevation'
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { isoCurve, type Net } from '../../bernstein/net'
import { bandedLeastSquares, type BandedRow } from '../../linalg/banded'
import type { Rows } from '../../linalg/dense'
import { RationalError } from '../../numeric/errors'
import { remembered } from '../../numeric/remembered'
import type { Vector } from '../../numeric/vectors'
import { coefficientsMethod, reductionWeight } from '../leePark'
import { mapNet } from './nets'
import { applyRules, exactRule, heldOperator, unitRow, type Form, type Scheme } from './scheme'

const BOTH_ENDS = { start: true, end: true }

const formOf = (degree: number): Form => ({ degree, pieces: 1, isExact: false })

/** Takes control points of degree `from` to the nearest of a lower degree, with the same ends. */
function lowering(from: number, degree: number, weightOf: (k: number) => number): Rows {
  const weighted = (rows: Rows): Rows =>
    rows.map((row, k) => row.map((entry) => entry * Math.sqrt(weightOf(k))))
  const points = Array.from({ length: from + 1 }, (_, k) => unitRow(from + 1, k))
  return heldOperator(weighted(elevationMatrix(degree, from)), weighted(points), [points[0]], [points[from]])
}

/** §2. The system is a Kronecker product, so the tensor product of the curves' solutions solves it. */
export function leastSquaresScheme(elevation: number): Scheme {
  const ruleOf = remembered(
    (n: number, form: Form) => {
      if (form.isExact) return exactRule(n, form)
      if (n + elevation < form.degree) {
        const cause = `elevation must be at least ${form.degree - n} to raise a patch of degree ${n} to ${form.degree}`
        throw new RationalError('invalid-argument', `${cause}, but is ${elevation}`)
      }
      const operator = lowering(n + elevation, form.degree, () => 1)
      return { measures: elevationMatrix(n, n + elevation), hasSlopes: false, operator }
    },
    (n, { degree, isExact }) => [n, degree, isExact].join(),
  )
  return {
    formOf,
    orderOf: ({ degree }) => degree + 1,
    fit: (net, u, v) => applyRules(net, ruleOf(net.n, u), ruleOf(net.m, v)),
    costOf: (n, m) => (n + elevation) * (m + elevation) * (m + 16) * STRIDE,
  }
}

/** The q of degrees p and q whose product with the weight is nearest to the numerator, coefficient by coefficient. */
function quotientOf(net: Net, p: number, q: number): Net {
  const { h, n, m } = net
  const sideOf = (along: 'u' | 'v', at: number): Rows => {
    const degree = along === 'u' ? p : q
    return coefficientsMethod(degree, degree).fit(isoCurve(net, along, at), BOTH_ENDS)
  }
  if (q === 0) return { h: sideOf('u', 0).flatMap((point) => [...point, 1]), n: p, m: 0 }
  const [bottom, top, left, right] = [sideOf('u', 0), sideOf('u', 1), sideOf('v', 0), sideOf('v', 1)]
  const heldAt = (k: number, l: number): Vector | undefined =>
    l === 0 ? bottom[k] : l === q ? top[k] : k === 0 ? left[l] : k === p ? right[l] : undefined
  const columnOf = (k: number, l: number): number => (k - 1) * (q - 1) + l - 1
  const [ownU, ownV, fitU, fitV, allU, allV] = [n, m, p, q, n + p, m + q].map(binomials)

  const equation = (a: number, b: number): BandedRow => {
    const first = columnOf(Math.max(a - n, 1), Math.max(b - m, 1))
    const [entries, targets] = [new Float64Array(n * (q - 1) + m + 1), new Float64Array(3)]
    for (let k = Math.max(a - n, 0); k <= Math.min(a, p); k++) {
      for (let l = Math.max(b - m, 0); l <= Math.min(b, q); l++) {
        const share = ((ownU[a - k] * fitU[k]) / allU[a]) * ((ownV[b - l] * fitV[l]) / allV[b])
        const [at, held] = [((a - k) * (m + 1) + b - l) * STRIDE, heldAt(k, l)]
        if (!held) entries[columnOf(k, l) - first] = share * h[at + WEIGHT]
        for (let axis = 0; axis < 3; axis++)
          targets[axis] += share * (h[at + axis] - (held ? h[at + WEIGHT] * held[axis] : 0))
      }
    }
    return { first, entries, targets }
  }
  const count = (p - 1) * (q - 1)
  const rows: BandedRow[] = []
  for (let a = 1; a < n + p && count > 0; a++) for (let b = 1; b < m + q; b++) rows.push(equation(a, b))
  const inner = bandedLeastSquares(
    rows.sort((a, b) => a.first - b.first),
    count,
  )
  const points = bottom.flatMap((_, k) =>
    left.flatMap((__, l) => [...(heldAt(k, l) ?? inner[columnOf(k, l)]), 1]),
  )
  return { h: points, n: p, m: q }
}

/** §3: weight × fit = numerator at degree `via` both ways, and then L2 reduction. */
export function coefficientsScheme(via: number): Scheme {
  const viaOf = ({ degree, isExact }: Form): number => (isExact ? degree : Math.max(via, degree))
  const reductionOf = remembered(
    (form: Form): Rows =>
      viaOf(form) === form.degree
        ? elevationMatrix(form.degree, form.degree)
        : lowering(via, form.degree, (k) => reductionWeight(k, via, BOTH_ENDS)),
    (form) => [form.degree, form.isExact].join(),
  )
  return {
    formOf,
    orderOf: ({ degree }) => degree + 1,
    fit: (net, u, v) => mapNet(quotientOf(net, viaOf(u), viaOf(v)), reductionOf(u), reductionOf(v)),
    costOf: (n, m) => 4 * (n + via) * (m + via) * (n * via + m) ** 2,
  }
}
