export type Integrand = (t: number) => number

/** Exact for polynomials up to degree 23, which settles a quarter circle without halving twice. */
const ORDER = 12

/** Halving further would not separate the nodes. */
const MAX_DEPTH = 44

/** The Gauss–Legendre rule with an even number of nodes. The nodes are roots of a Legendre polynomial, by Newton's method. */
export function gaussRule(order: number): (f: Integrand, from: number, to: number) => number {
  const rule = Array.from({ length: order / 2 }, (_, index) => {
    let node = Math.cos((Math.PI * (index + 0.75)) / (order + 0.5))
    let slope = 0
    for (let step = 0; step < 8; step++) {
      let [before, value] = [1, node]
      for (let k = 2; k <= order; k++)
        [before, value] = [value, ((2 * k - 1) * node * value - (k - 1) * before) / k]
      slope = (order * (before - node * value)) / (1 - node * node)
      node -= value / slope
    }
    return { node, weight: 2 / ((1 - node * node) * slope * slope) }
  })
  return (f, from, to) => {
    const middle = (from + to) / 2
    const half = (to - from) / 2
    let sum = 0
    for (const { node, weight } of rule) sum += weight * (f(middle - half * node) + f(middle + half * node))
    return sum * half
  }
}

/** One Gauss–Legendre estimate of the integral. */
export const gauss = /* @__PURE__ */ gaussRule(ORDER)

/** An interval on which `gauss` is accurate, and the integral over it. */
export interface QuadratureInterval {
  readonly from: number
  readonly to: number
  readonly value: number
}

/**
 * Halves the interval until halving changes no cell's integral by more than `tolerance`, which must be positive.
 * It sees only its nodes: the caller cuts at kinks and narrow peaks first.
 */
export function adaptiveIntervals(
  f: Integrand,
  from: number,
  to: number,
  tolerance: number,
): QuadratureInterval[] {
  const cells: QuadratureInterval[] = []
  const refine = (whole: QuadratureInterval, depth: number): void => {
    const middle = (whole.from + whole.to) / 2
    const left = { from: whole.from, to: middle, value: gauss(f, whole.from, middle) }
    const right = { from: middle, to: whole.to, value: gauss(f, middle, whole.to) }
    if (depth < MAX_DEPTH && Math.abs(left.value + right.value - whole.value) > tolerance) {
      refine(left, depth + 1)
      refine(right, depth + 1)
    } else cells.push(left, right)
  }
  refine({ from, to, value: gauss(f, from, to) }, 0)
  return cells
}

export const integrate = (f: Integrand, from: number, to: number, tolerance: number): number =>
  adaptiveIntervals(f, from, to, tolerance).reduce((sum, cell) => sum + cell.value, 0)

const [COARSE, FINE] = [/* @__PURE__ */ gaussRule(6), /* @__PURE__ */ gaussRule(8)]

/** `integrate` for what is mostly close to a polynomial of low degree, which two short rules then settle. */
export function integrateSmooth(f: Integrand, from: number, to: number, tolerance: number): number {
  const value = FINE(f, from, to)
  return Math.abs(value - COARSE(f, from, to)) <= tolerance ? value : integrate(f, from, to, tolerance)
}
