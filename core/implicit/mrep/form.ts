// A curve, patch or triangle as four polynomials. One description serves the three Bernstein bases, so that the rest
// is written once.
import { binomials } from '../../bernstein/binomial'
import { STRIDE, toHomogeneous, WEIGHT } from '../../bernstein/homogeneous'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { coordinateRounding } from '../../numeric/tolerances'
import { inDimension, type Vector } from '../../numeric/vectors'
import type { BezierCurve, Face } from '../../shapes/types'

/** Degree n in t or u, and m in v: 0 for a curve, n for a triangle. Functions are ordered by i, then by j. */
export interface Basis {
  readonly kind: 'curve' | 'patch' | 'triangle'
  readonly n: number
  readonly m: number
}

/** t and 0 on a curve, u and v on a face. */
export type FormParameters = [number, number]

export const sizeOf = ({ kind, n, m }: Basis): number =>
  kind === 'triangle' ? ((n + 1) * (n + 2)) / 2 : (n + 1) * (m + 1)

export const indexIn = ({ kind, m }: Basis, i: number, j: number): number =>
  i * (m + 1) + j - (kind === 'triangle' ? (i * (i - 1)) / 2 : 0)

/** The coefficient that the function (i, j) has before its powers. */
export const multinomial = ({ kind, n, m }: Basis, i: number, j: number): number =>
  binomials(n)[i] * binomials(kind === 'triangle' ? n - i : m)[j]

export function termsOf({ kind, n, m }: Basis): [i: number, j: number][] {
  const terms: [number, number][] = []
  for (let i = 0; i <= n; i++) for (let j = 0; j <= (kind === 'triangle' ? n - i : m); j++) terms.push([i, j])
  return terms
}

export const productBasis = (a: Basis, b: Basis): Basis => ({ kind: a.kind, n: a.n + b.n, m: a.m + b.m })

/** Applies `change` to each degree that the basis has. */
export const withDegrees = ({ kind, n, m }: Basis, change: (degree: number) => number): Basis => ({
  kind,
  n: change(n),
  m: kind === 'curve' ? 0 : change(m),
})

/** ν₀, from which on the rank drops on the shape and nowhere else (Busé §3.2). */
export function criticalBasis(shape: Basis): Basis {
  if (shape.kind === 'patch') return { kind: 'patch', n: 2 * shape.n - 1, m: shape.m - 1 }
  return withDegrees(shape, (d) => (shape.kind === 'curve' ? d - 1 : 2 * (d - 1)))
}

/** The indices into `FormParameters` that mean something. */
export const parametersOf = ({ kind }: Basis): number[] => (kind === 'curve' ? [0] : [0, 1])

/** The basis of one degree less in a parameter. */
export function lowered({ kind, n, m }: Basis, parameter: number): Basis {
  if (kind === 'triangle') return { kind, n: n - 1, m: m - 1 }
  return parameter === 0 ? { kind, n: n - 1, m } : { kind, n, m: m - 1 }
}

/**
 * From the values of the basis at a point whose `parameter` is s: s and 1 − s times the values of the `lowered`
 * basis there, both times the degree. Both are linear in the values.
 */
export function shifted(basis: Basis, parameter: number, values: ArrayLike<number>): [number[], number[]] {
  const at = (i: number, j: number): number => values[indexIn(basis, i, j)]
  const own: number[] = []
  const rest: number[] = []
  for (const [i, j] of termsOf(lowered(basis, parameter))) {
    const timesU = (): number => (i + 1) * at(i + 1, j)
    const timesV = (): number => (j + 1) * at(i, j + 1)
    own.push(parameter === 0 ? timesU() : timesV())
    if (basis.kind !== 'triangle') rest.push((parameter === 0 ? basis.n - i : basis.m - j) * at(i, j))
    else rest.push((basis.n - i - j) * at(i, j) + (parameter === 0 ? timesV() : timesU()))
  }
  return [own, rest]
}

/** Coordinates in which the model's point p is (p − origin) / scale. */
export interface Normalization {
  readonly origin: Vector
  readonly scale: number
}

export const NO_NORMALIZATION: Normalization = { origin: [0, 0, 0], scale: 1 }

/** The polynomials f₀ … f₃ of a curve, patch or triangle. */
export interface Form {
  /** Homogeneous control points in the frame, in the order of the basis. */
  readonly h: readonly number[]
  readonly basis: Basis
  /** A plane curve has moving lines in place of moving planes. */
  readonly dimension: number
  readonly frame: Normalization
  /** Around the control points, in the model. */
  readonly box: Box
}

export const toNormalized = ({ origin, scale }: Normalization, point: Vector): number[] =>
  inDimension(point, 3).map((value, axis) => (value - origin[axis]) / scale)

/** How far the rounding of the model's coordinates moves a point, in the frame. */
export const normalizedRounding = ({ box, frame }: Form): number => coordinateRounding(box) / frame.scale

export function basisOf({ type, controlPoints }: BezierCurve | Face): Basis {
  const n = controlPoints.length - 1
  if (type === 'bezierCurve') return { kind: 'curve', n, m: 0 }
  return { kind: type === 'bezierPatch' ? 'patch' : 'triangle', n, m: controlPoints[0].length - 1 }
}

/** Without a `frame`, in the one that centres the control points and gives them the size 1. */
export function makeForm(
  basis: Basis,
  points: readonly Vector[],
  weights: Vector,
  frame?: Normalization,
): Form {
  const box = boxAround(points)
  const size = boxDiagonal(box)
  const { origin, scale } = frame ?? {
    origin: boxCenter(box),
    scale: size > coordinateRounding(box) ? size : 1,
  }
  const h = toHomogeneous(points, weights, origin).map((x, at) => (at % STRIDE === WEIGHT ? x : x / scale))
  return { h, basis, dimension: points[0].length, frame: { origin, scale }, box }
}

export const formOf = (shape: BezierCurve | Face, frame?: Normalization): Form =>
  shape.type === 'bezierCurve'
    ? makeForm(basisOf(shape), shape.controlPoints, shape.weights, frame)
    : makeForm(basisOf(shape), shape.controlPoints.flat(), shape.weights.flat(), frame)
