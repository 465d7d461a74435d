// The examples of Busé, "Implicit matrix representations of rational Bézier curves and surfaces".
import { describe, expect, it } from 'vitest'
import { formOf, NO_NORMALIZATION } from '../../../../core/implicit/mrep/form'
import { mrep } from '../../../../core/implicit/mrep/mrep'
import { multiplicationRows } from '../../../../core/implicit/mrep/pencil'
import { singularSystem } from '../../../../core/linalg/dense'
import { curveOf, expectNear, gap, randomSource } from '../../../support/random'
import { patchOf, range, triangleOf } from './shapes'

const twistedCubic = curveOf([0, 0, 0], [1 / 3, 0, 0], [2 / 3, 1 / 3, 0], [1, 1, 1])
// prettier-ignore
const NET = [[[1, 0, 0], [1, 0, 1], [0, 0, 1]], [[1, 1, 0], [1, 1, 1], [0, 1, 0]], [[0, 1, 0]]]
const sphere = triangleOf(
  2,
  (i, j) => NET[i][j],
  (i, j) => (i === 2 || j === 2 ? 2 : 1),
)
const ruled = patchOf(
  1,
  2,
  (i, j) => NET[i][j],
  (_, j) => (j === 2 ? 2 : 1),
)

const given = (degree, shape) => mrep({ degree, normalize: false }, shape)
const sizeOf = ({ rows, columns }) => [rows, columns]
const productRows = (shape, kind, n, m) =>
  multiplicationRows(formOf(shape, NO_NORMALIZATION), { kind, n, m }).map((row) => [...row])
const shapeOf = (rows) => [rows.length, rows[0].length]
const random = randomSource(5)
const points = range(12, () => range(3, () => random(-2, 2)))

describe('the twisted cubic', () => {
  it('has the published sizes', () => {
    expect(shapeOf(productRows(twistedCubic, 'curve', 1, 0))).toEqual([5, 8])
    expect(shapeOf(productRows(twistedCubic, 'curve', 2, 0))).toEqual([6, 12])
    expect(sizeOf(given(1, twistedCubic))).toEqual([2, 3])
    expect(sizeOf(given(undefined, twistedCubic))).toEqual([3, 6])
  })

  it.each([1, 2, 5])('loses rank on (t, t², t³) only, at ν = %i', (degree) => {
    const matrix = given(degree, twistedCubic)
    expect(matrix.corankAt([0.3, 0.09, 0.027])).toBe(1)
    expectNear(matrix.preimagesAt([0.3, 0.09, 0.027]), [0.3])
    for (const point of points) expect(matrix.corankAt(point)).toBe(0)
  })
})

describe('the sphere', () => {
  const matrix = given(1, sphere)
  const point = range(3, () => 1 / Math.sqrt(3))

  it('has a 10 × 12 multiplication matrix of rank 8', () => {
    const rows = productRows(sphere, 'triangle', 1, 1)
    // The form scales the largest weight, 2, to 1.
    const values = singularSystem(rows).values.map((value) => 2 * value)
    expect(shapeOf(rows)).toEqual([10, 12])
    expectNear([values[0], values[7], values[8]], [3.52756346, 0.452628073, 0], 5e-9)
    expect(sizeOf(matrix)).toEqual([3, 4])
  })

  it('inverts a point on it', () => {
    expectNear(matrix.singularValuesAt(point), [0.763762616, 0.490233203, 0], 1e-9)
    expectNear(matrix.preimagesAt(point), [[0.3660254038, 0.3660254038]], 1e-10)
  })

  it('inverts a point known to five digits', () => {
    const moved = point.map((x) => x + 1e-5)
    expectNear(matrix.singularValuesAt(moved), [0.763770175, 0.490237448, 1.14629e-5], 1e-9)
    expect(matrix.singularValuesAt(moved)[2]).toBeCloseTo(1.14629e-5, 10)
    expectNear(matrix.preimagesAt(moved), [[0.36602578, 0.36602578]], 1e-8)
    expect(matrix.preimagesAt(moved, 1e-6)).toEqual([])
    expect([matrix.corankAt(moved), matrix.corankAt(moved, 2e-5)]).toEqual([0, 1])
  })

  it('has a real implicit equation that is the square of the sphere times a quadric', () => {
    // The quadric depends on the basis of the planes; along a line, its third differences vanish.
    const rest = range(4, (k) => [1.5 + k, 0.3 * k, 1 - k]).map(
      ([x, y, z]) => matrix.implicitAt([x, y, z]) / (x * x + y * y + z * z - 1) ** 2,
    )
    expect(rest[0]).toBeGreaterThan(1e-3)
    expect(rest[3] - 3 * rest[2] + 3 * rest[1] - rest[0]).toBeCloseTo(0, 12)
    expect(matrix.corankAt([-1, 0, 0])).toBe(2)
  })

  it('has singular values that move no faster than the point, and stay below √(1 + |P|²)', () => {
    for (const [k, p] of points.entries()) {
      const q = points.at(k - 1).map((x, axis) => p[axis] + x / 100)
      const [here, there] = [p, q].map(matrix.singularValuesAt)
      here.forEach((value, i) => expect(Math.abs(value - there[i])).toBeLessThanOrEqual(gap(p, q)))
      expect(here[0]).toBeLessThanOrEqual(Math.hypot(1, ...p))
    }
  })
})

describe('the ruled surface', () => {
  const equation = ([x, y, z]) =>
    x * x * y * y + x * x - 2 * x * y * y - 2 * x * y * z + y * y + 2 * y * z + z * z - 1

  it.each([[[1, 1]], [[0, 3]]])('has a square matrix at ν = %j, with the published determinant', (degree) => {
    const matrix = given(degree, ruled)
    expect(sizeOf(matrix)).toEqual([4, 4])
    const ratios = points.map((point) => matrix.deltaAt(point) / Math.abs(equation(point)))
    for (const ratio of ratios) expect(ratio / ratios[0]).toBeCloseTo(1, 10)
  })

  it('has the critical degree (1, 1), with a 12 × 16 multiplication matrix', () => {
    expect(mrep({}, ruled).degree).toEqual([1, 1])
    expect(shapeOf(productRows(ruled, 'patch', 1, 1))).toEqual([12, 16])
  })
})
