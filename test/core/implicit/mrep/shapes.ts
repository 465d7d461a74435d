// Hard and random shapes for the M-rep tests, and the plain way to evaluate a face.
import { bezierCurve, bezierPatch, bezierTriangle } from '../../../../core/shapes/constructors'
import { plainPoint } from '../../../support/random'

export const range = (count, make) => Array.from({ length: count }, (_, k) => make(k))

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/** The Bernstein polynomials of a patch or a triangle, as rows. */
export function basisRows(isTriangle, n, m, u, v) {
  const bernstein = (d, k, s, rest = 1 - s) => choose(d, k) * s ** k * rest ** (d - k)
  return range(n + 1, (i) =>
    isTriangle
      ? range(n - i + 1, (j) => bernstein(n, i, u, 1) * bernstein(n - i, j, v, 1 - u - v))
      : range(m + 1, (j) => bernstein(n, i, u) * bernstein(m, j, v)),
  )
}

export function pointOn(shape, at) {
  if (shape.type === 'bezierCurve') return plainPoint(shape, at)
  const { type, controlPoints, weights } = shape
  const basis = basisRows(type === 'bezierTriangle', weights.length - 1, weights[0].length - 1, ...at).flat()
  const shares = weights.flat().map((w, k) => w * basis[k])
  const total = shares.reduce((a, b) => a + b)
  const points = controlPoints.flat()
  const offset = (axis) => points.reduce((sum, p, k) => sum + shares[k] * (p[axis] - points[0][axis]), 0)
  return range(3, (axis) => points[0][axis] + offset(axis) / total)
}

export function randomCurve(random, degree, dimension, { scale = 1, shift = 0, decades = 1 } = {}) {
  const controlPoints = range(degree + 1, () => range(dimension, () => shift + scale * random()))
  return bezierCurve({ controlPoints, weights: controlPoints.map(() => 10 ** random(-decades, decades)) })
}

export const patchOf = (n, m, point, weight = () => 1) =>
  bezierPatch({
    controlPoints: range(n + 1, (i) => range(m + 1, (j) => point(i, j))),
    weights: range(n + 1, (i) => range(m + 1, (j) => weight(i, j))),
  })

export const triangleOf = (d, point, weight = () => 1) =>
  bezierTriangle({
    controlPoints: range(d + 1, (i) => range(d - i + 1, (j) => point(i, j))),
    weights: range(d + 1, (i) => range(d - i + 1, (j) => weight(i, j))),
  })

const QUARTER = { x: [1, 1, 0], y: [0, 1, 1], w: [1, Math.SQRT1_2, 1] }

/** A quarter turn, along u, of a quarter circle whose centre is `offset` from the axis. */
const turned = (offset) =>
  patchOf(
    2,
    2,
    (i, j) => [(offset + QUARTER.x[j]) * QUARTER.x[i], (offset + QUARTER.x[j]) * QUARTER.y[i], QUARTER.y[j]],
    (i, j) => QUARTER.w[i] * QUARTER.w[j],
  )

/** Its pole, (0, 0, 1), is the edge v = 1. */
export const octant = turned(0)

/** Each makes a face, from a source of random numbers. */
export const FACES = {
  bicubic: (r) =>
    patchOf(
      3,
      3,
      () => [r(), r(), r()],
      () => 10 ** r(-1, 1),
    ),
  bilinear: (r) => patchOf(1, 1, () => [r(), r(), r()]),
  ruled: (r) =>
    patchOf(
      1,
      4,
      () => [r(), r(), r()],
      () => 10 ** r(-1, 1),
    ),
  parallelogram: () => patchOf(1, 1, (i, j) => [2 * i + j, j, i]),
  flat: (r) => patchOf(3, 3, (i, j) => [i + r(-0.3, 0.3), j + r(-0.3, 0.3), 0]),
  'flat and folded': (r) => patchOf(3, 3, () => [r(), r(), 0]),
  'flat within 1e-9': (r) => patchOf(3, 3, (i, j) => [i + r(-0.3, 0.3), j + r(-0.3, 0.3), 1e-9 * r()]),
  'noisy height field': (r) => patchOf(3, 3, (i, j) => [i + 1e-12 * r(), j + 1e-12 * r(), r()]),
  'elevated and rounded': (r) => {
    const saddle = patchOf(1, 1, (i, j) => [i + r(0, 0.4), j + r(0, 0.4), r()])
    return patchOf(3, 3, (i, j) => pointOn(saddle, [i / 3, j / 3]).map((x) => Number(x.toFixed(6))))
  },
  'collapsed edge': (r) =>
    patchOf(3, 3, (i, j) => (j === 0 ? [0, 0, 0] : [j * (i - 1.5 + r(0, 0.4)), j, r()])),
  'far away': (r) => patchOf(3, 2, (i, j) => [1e6 + i + r(0, 0.4), 1e6 + j, r()]),
  octant: () => octant,
  torus: () => turned(3),
  'flat triangle': (r) => triangleOf(1, () => [r(), r(), r()]),
  'flat cubic triangle': (r) => triangleOf(3, (i, j) => [i + r(-0.2, 0.2), j + r(-0.2, 0.2), 0]),
  'quadratic triangle': (r) =>
    triangleOf(
      2,
      () => [r(), r(), r()],
      () => 10 ** r(-1, 1),
    ),
  'quartic triangle': (r) =>
    triangleOf(
      4,
      () => [r(), r(), r()],
      () => 10 ** r(-1, 1),
    ),
}

/** A random place of the shape's domain. */
export function placeOn({ type }, random) {
  const [u, v] = [random(), random()]
  if (type === 'bezierCurve') return u
  return type === 'bezierTriangle' && u + v > 1 ? [1 - u, 1 - v] : [u, v]
}
