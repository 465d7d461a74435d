// Polynomials with BigInt coefficients, lowest power first and no leading zero: 0 is []. Nothing here rounds.
export type Polynomial = bigint[]

export const abs = (value: bigint): bigint => (value < 0n ? -value : value)

function trimmed(p: Polynomial): Polynomial {
  while (p.at(-1) === 0n) p.pop()
  return p
}

export const scaled = (p: Polynomial, factor: bigint): Polynomial => trimmed(p.map((c) => c * factor))

export const sum = (p: Polynomial, q: Polynomial): Polynomial =>
  trimmed(Array.from({ length: Math.max(p.length, q.length) }, (_, k) => (p[k] ?? 0n) + (q[k] ?? 0n)))

export function product(p: Polynomial, q: Polynomial): Polynomial {
  const result: Polynomial = Array(p.length + q.length).fill(0n)
  p.forEach((c, i) => q.forEach((d, j) => (result[i + j] += c * d)))
  return trimmed(result)
}

/** For where the quotient is known to have integer coefficients. */
function divide(p: Polynomial, q: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
  const [remainder, quotient]: Polynomial[] = [[...p], []]
  for (let k = p.length - q.length; k >= 0; k--) {
    quotient[k] = remainder[k + q.length - 1] / q[q.length - 1]
    q.forEach((c, j) => (remainder[k + j] -= c * quotient[k]))
  }
  return { quotient, remainder: trimmed(remainder) }
}

/** Up to its sign, by Bareiss's fraction-free elimination. */
export function determinant(matrix: Polynomial[][], lastPivot: Polynomial = [1n]): Polynomial {
  if (!matrix.length) return lastPivot
  const top = matrix.find((row) => row[0].length)
  if (!top) return []
  const eliminated = (row: Polynomial[]): Polynomial[] =>
    row.slice(1).map((entry, k) => {
      const minor = sum(product(entry, top[0]), scaled(product(row[0], top[k + 1]), -1n))
      return divide(minor, lastPivot).quotient
    })
  return determinant(matrix.filter((row) => row !== top).map(eliminated), top[0])
}

function primitive(p: Polynomial): Polynomial {
  let content = 0n
  for (let c of p) while (c) [content, c] = [c, content % c]
  return p.map((c) => c / content)
}

/** The same roots, each once. */
function squareFree(p: Polynomial): Polynomial {
  let [a, b] = [p, primitive(p.slice(1).map((c, k) => c * BigInt(k + 1)))]
  while (b.length) {
    const divisible = scaled(a, b[b.length - 1] ** BigInt(a.length - b.length + 1))
    ;[a, b] = [b, primitive(divide(divisible, b).remainder)]
  }
  return divide(p, a).quotient
}

/** Parameters are counted in steps of 2^-BITS. */
export const BITS = 192n
export const ONE = 1n << BITS

/** p(steps / ONE) × ONE^degree */
export function valueAt(p: Polynomial, steps: bigint, degree = p.length - 1): bigint {
  let value = 0n
  for (let k = degree; k >= 0; k--) value = value * steps + ((p[k] ?? 0n) << (BITS * BigInt(degree - k)))
  return value
}

/** p(x + 1) */
function shifted(p: Polynomial): Polynomial {
  const q = [...p]
  for (let i = 0; i < q.length; i++) for (let k = q.length - 2; k >= i; k--) q[k] += q[k + 1]
  return q
}

/** Descartes' rule: no less than the number of roots strictly between 0 and 1, and equal to it if 0 or 1. */
function rootBound(p: Polynomial): number {
  const signs = shifted([...p].reverse()).flatMap((c) => (c ? [c > 0n] : []))
  return signs.filter((sign, k) => k && sign !== signs[k - 1]).length
}

function bisect(p: Polynomial, from: bigint, width: bigint, startsPositive: boolean): bigint {
  for (let step = width / 2n; step; step /= 2n) {
    const value = valueAt(p, from + step)
    if (!value) return from + step
    if (value > 0n === startsPositive) from += step
  }
  return from
}

/** The roots strictly between 0 and 1, or `null` if some are not apart in intervals of the narrowest width. */
function isolate(p: Polynomial, narrowest: bigint): bigint[] | null {
  const roots: bigint[] = []
  // `local` is a positive multiple of p, with the interval stretched to [0, 1].
  const search = (local: Polynomial, from: bigint, width: bigint): boolean => {
    const bound = rootBound(local)
    if (bound === 1) roots.push(bisect(p, from, width, local.find((c) => c)! > 0n))
    if (bound <= 1) return true
    if (width <= narrowest) return false
    const left = local.map((c, k) => c << BigInt(local.length - 1 - k))
    const [right, half] = [shifted(left), width / 2n]
    if (!search(left, from, half)) return false
    if (!right[0]) roots.push(from + half)
    return search(right, from + half, half)
  }
  return search(p, 0n, ONE) ? roots : null
}

/** Every distinct root in [0, 1], ascending, rounded down to a step. */
export function rootsInUnitInterval(p: Polynomial): bigint[] {
  // Removing multiple roots is slow and seldom needed.
  const inner = isolate(p, ONE >> 40n) ?? isolate(squareFree(p), 1n)
  if (!inner) throw new Error(`two roots are closer than 2^-${BITS}`)
  return [...(valueAt(p, 0n) ? [] : [0n]), ...inner, ...(valueAt(p, ONE) ? [] : [ONE])]
}
