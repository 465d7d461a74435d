// Where two plane rational Bézier curves meet, in integer arithmetic on the doubles as given. Shares no code with core/.
import {
  abs,
  determinant,
  ONE,
  product,
  rootsInUnitInterval,
  scaled,
  sum,
  valueAt,
  type Polynomial,
} from './integerPolynomials'

export interface PlaneCurve {
  controlPoints: readonly (readonly number[])[]
  weights?: readonly number[]
}

type Homogeneous = [x: Polynomial, y: Polynomial, w: Polynomial]

/** The values times one power of two. Doubling a double is exact. */
function asIntegers(values: readonly number[]): bigint[] {
  const fractions = values.map((value) => {
    let places = 0
    for (; value % 1; places++) value *= 2
    return { whole: BigInt(value), places }
  })
  const most = Math.max(...fractions.map(({ places }) => places))
  return fractions.map(({ whole, places }) => whole << BigInt(most - places))
}

/** De Casteljau's algorithm with the parameter left unknown. */
function inPowers(bernstein: bigint[]): Polynomial {
  let row = bernstein.map((c) => scaled([1n], c))
  while (row.length > 1)
    row = row.slice(1).map((next, k) => sum(product(row[k], [1n, -1n]), product(next, [0n, 1n])))
  return row[0]
}

function homogeneous(coordinates: bigint[], { controlPoints, weights }: PlaneCurve): Homogeneous {
  const w = asIntegers(weights ?? controlPoints.map(() => 1))
  const along = (axis: number): Polynomial =>
    inPowers(w.map((weight, k) => weight * coordinates[2 * k + axis]))
  return [along(0), along(1), inPowers(w)]
}

const degreeOf = (curve: Homogeneous): number => Math.max(...curve.map((p) => p.length)) - 1

/** The coefficient of sⁱ tʲ in (p(s) q(t) − p(t) q(s)) / (s − t). */
function bezout(p: Polynomial, q: Polynomial, i: number, j: number): bigint {
  let entry = 0n
  for (let low = 0, high = i + j + 1; low <= Math.min(i, j); low++, high--)
    entry += (p[high] ?? 0n) * (q[low] ?? 0n) - (p[low] ?? 0n) * (q[high] ?? 0n)
  return entry
}

/** Vanishes at the parameters where the first curve is on the second, continued to all complex parameters. */
function resultant(curve: Homogeneous, other: Homogeneous): Polynomial {
  const indices = Array.from({ length: degreeOf(other) }, (_, k) => k)
  const entry = (i: number, j: number): Polynomial =>
    curve.map((p, axis) => scaled(p, bezout(other[(axis + 1) % 3], other[(axis + 2) % 3], i, j))).reduce(sum)
  return determinant(indices.map((i) => indices.map((j) => entry(i, j))))
}

/** False only where no point within a step of both parameters is common to the curves. */
function mayMeet(a: Homogeneous, s: bigint, b: Homogeneous, t: bigint): boolean {
  const [m, n] = [degreeOf(a), degreeOf(b)]
  const norm = (p: Polynomial): bigint => p.reduce((total, c) => total + abs(c), 0n)
  return [0, 1].every((axis) => {
    const gap = valueAt(a[axis], s, m) * valueAt(b[2], t, n) - valueAt(b[axis], t, n) * valueAt(a[2], s, m)
    const steepest = BigInt(m + n) * (norm(a[axis]) * norm(b[2]) + norm(b[axis]) * norm(a[2]))
    return abs(gap) <= steepest * ONE ** BigInt(m + n - 1)
  })
}

/**
 * The parameters `[on a, on b]` of every common point, ascending and rounded to doubles. None can be missing; a
 * false one would need a root of each resultant whose points agree to some 55 digits without being equal.
 *
 * `null` where resultants say nothing: both curves lie on one algebraic curve, or one is a point or has a factor
 * common to its numerators and denominator.
 */
export function exactCrossings(first: PlaneCurve, second: PlaneCurve): [number, number][] | null {
  const coordinates = asIntegers([...first.controlPoints, ...second.controlPoints].flat())
  const a = homogeneous(coordinates, first)
  const b = homogeneous(coordinates.slice(2 * first.controlPoints.length), second)
  const resultants = [resultant(a, b), resultant(b, a)]
  if (!degreeOf(a) || !degreeOf(b) || resultants.some((p) => !p.length)) return null
  const [onA, onB] = resultants.map(rootsInUnitInterval)
  const rounded = (steps: bigint): number => Number(steps) / Number(ONE)
  return onA.flatMap((s) =>
    onB.filter((t) => mayMeet(a, s, b, t)).map((t): [number, number] => [rounded(s), rounded(t)]),
  )
}
