import { describe, expect, it } from 'vitest'
import { basisAt, evaluate } from '../../../../core/bernstein/polynomial'
import { bezoutMatrix, sylvesterMatrix } from '../../../../core/implicit/resultants/matrices'
import { movingLineBasis } from '../../../../core/implicit/resultants/methods'
import { placedForm } from '../../../../core/implicit/resultants/planeForm'
import { checkRatioCurve, ratioBox, ratioCurve } from '../../../../core/implicit/resultants/ratioCurve'
import { resultantMatrix } from '../../../../core/implicit/resultants/resultantMatrix'
import { determinant } from '../../../../core/linalg/determinant'
import { bidiagonalFactors, solveByFactors } from '../../../../core/linalg/neville'
import { elevateDegree } from '../../../../core/operations/rewrite'
import { curveOf, expectNear, plainPoint, randomSource, xy } from '../../../support/random'
import { degree15, ellipse, quartic, randomCurve } from './examples'

const inner = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0)
const times = (matrix, vector) => matrix.map((row) => inner(row, vector))
const normalized = (vector) => vector.map((value) => value / Math.hypot(...vector))

describe('the matrices', () => {
  it.each([1, 2, 5, 30, 64])("Bézout's satisfies its definition at degree %i", (n) => {
    const random = randomSource(n)
    const [p, q] = [0, 1].map(() => Array.from({ length: n + 1 }, () => random(-1, 1)))
    const [t, s] = [0.23, 0.71]
    const form = inner(basisAt(n - 1, s), times(bezoutMatrix(p, q), basisAt(n - 1, t)))
    expectNear(form, (evaluate(p, t) * evaluate(q, s) - evaluate(p, s) * evaluate(q, t)) / (t - s), 1e-13)
  })

  it("both are singular for Žagar's Example 2.1, whose common root is 1", () => {
    const [p, q] = [
      [2, 0.5, 0],
      [-6, -4, 0],
    ]
    expectNear(bezoutMatrix(p, q), [
      [10, 0],
      [0, 0],
    ])
    expectNear(times(sylvesterMatrix(p, q), basisAt(3, 1)), [0, 0, 0, 0])
    expect(determinant(sylvesterMatrix(p, [-6, -4, 1]))).not.toBeCloseTo(0)
  })

  it('splits the degree between two moving lines, evenly or as the curve demands', () => {
    const degreesOf = (curve) => movingLineBasis(placedForm(curve)).map(([c]) => c.length - 1)
    const random = randomSource(3)
    expect(degreesOf(ellipse)).toEqual([1, 1])
    expect(degreesOf(randomCurve(random, 7))).toEqual([3, 4])
    expect(degreesOf(curveOf(...xy(0, 0, 1, 3, 2, -1, 3, 5, 4, 0, 5, 2, 6, 7)))).toEqual([1, 5])
  })

  it('solves a Bernstein–Vandermonde system through its bidiagonal factors', () => {
    const matrix = [1, 2, 3, 4, 5, 6, 7, 8].map((k) => basisAt(7, k / 9))
    const factors = bidiagonalFactors(matrix)
    const planted = [3, -1, 4, 1, -5, 9, 2, -6]
    expectNear(solveByFactors(factors, times(matrix, planted)), planted)
    expect([...factors.lower, ...factors.upper, factors.diagonal].flat().every((value) => value >= 0)).toBe(
      true,
    )
  })
})

describe('resultantMatrix', () => {
  it("gives Marco and Martínez's singular values and null vectors", () => {
    const { singularValues, nullVector } = resultantMatrix({ point: [3.5542169, 2.8148148] }, quartic)
    expectNear(
      singularValues,
      [4.212191730287018, 2.075444341475023, 0.5981428444978487, 3.357757839963324e-8],
      1e-13,
    )
    expectNear(
      nullVector,
      [0.5111012703997072, 0.7666518828223443, 0.3833259078513024, 0.06388763832491218],
      1e-13,
    )
    const long = resultantMatrix({ point: [8.50665, 14.342] }, degree15).nullVector
    expectNear(long.slice(1, 3), [0.5771889609913881, 0.6253061379846553])
    expectNear(long[7], 3.03348e-3, 5e-9)
  })

  it("has nullity 2 at the exceptional point, where Sylvester's has 1", () => {
    const point = [0.5, -3.0395517]
    const bezout = resultantMatrix({ point }, quartic).singularValues
    expectNear(bezout, [76.50996902942649, 44.12324130498519, 8.892019775556218e-9, 0], 1e-12)
    const sylvester = resultantMatrix({ point, method: 'sylvester' }, quartic).singularValues
    expect(sylvester.map((value) => value < 1e-6)).toEqual([false, false, false, false, false, false, true])
  })

  it.each([
    ['bezout', 1],
    ['sylvester', 2],
    ['movingLines', 1],
  ])('%s has the basis as its null vector', (method, factor) => {
    for (const degree of [2, 3, 4, 5, 9]) {
      const curve = randomCurve(randomSource(degree), degree, 40, 7)
      const { matrix, nullVector } = resultantMatrix({ point: plainPoint(curve, 0.3), method }, curve)
      expect(matrix.map((row) => row.length)).toEqual(Array(factor * degree).fill(factor * degree))
      expectNear(nullVector, normalized(basisAt(factor * degree - 1, 0.3)))
    }
  })

  it.each(['bezout', 'sylvester', 'movingLines'])("%s has Žagar's equation as its determinant", (method) => {
    const ratios = xy(2, 3, -1, 0.5, 0.25, 0.1).map(
      ([x, y]) =>
        determinant(resultantMatrix({ point: [x, y], method }, ellipse).matrix) / (x * x - x * y + y * y - 1),
    )
    expectNear(
      ratios.map((ratio) => ratio / ratios[0]),
      [1, 1, 1],
    )
  })

  it("cancels an elevated degree in Sylvester's matrix", () => {
    const options = { point: [2, 3], method: 'sylvester' }
    expectNear(
      resultantMatrix(options, elevateDegree({ degree: 5 }, ellipse)).matrix,
      resultantMatrix(options, ellipse).matrix,
    )
  })

  it('says what it cannot take', () => {
    const point = [0, 0]
    expect(() => resultantMatrix({ point: [0, NaN] }, ellipse)).toThrow(/point\[1\]/)
    expect(() => resultantMatrix({ point, method: 'cofactors' }, ellipse)).toThrow(/method must be one of/)
    expect(() => resultantMatrix({ point }, curveOf([0, 0, 0], [1, 1, 1]))).toThrow(/needs a plane curve/)
    expect(() => resultantMatrix({ point }, curveOf([1, 1], [1, 1]))).toThrow(/is a point/)
    expect(() => resultantMatrix({ point }, null)).toThrow(/curve must be/)
  })
})

describe('ratioCurve', () => {
  const y = { numerator: [0, 1] }

  it('is a frozen copy that survives JSON', () => {
    const numerator = [1, -0, 2]
    const curve = ratioCurve({ x: { numerator, denominator: [-1, -2] }, y })
    expect(Object.isFrozen(curve.x.numerator) && Object.isFrozen(curve) && !Object.isFrozen(numerator)).toBe(
      true,
    )
    expect(checkRatioCurve('curve', JSON.parse(JSON.stringify(curve)))).toEqual(curve)
  })

  it('has a tight box, also with a negative coefficient in a denominator', () => {
    const curve = ratioCurve({ x: { numerator: [1], denominator: [1, -0.5, 1] }, y })
    expectNear(ratioBox(curve), [
      [1, 0, 0],
      [4, 1, 0],
    ])
  })

  it.each([[[1, -1]], [[1, -1, 1]], [[1, -2, 4]], [[0, 1]], [[0]]])(
    'refuses the denominator %j',
    (denominator) => {
      expect(() => ratioCurve({ x: { numerator: [1], denominator }, y })).toThrow(
        /x.denominator must not vanish/,
      )
    },
  )

  it('names what is malformed', () => {
    expect(() => ratioCurve({ y })).toThrow(/^x must be/)
    expect(() => ratioCurve({ x: { numerator: [] }, y })).toThrow(/x.numerator must be/)
    expect(() => ratioCurve({ x: { numerator: [1, NaN] }, y })).toThrow(/x.numerator\[1\]/)
    expect(() => ratioCurve({ x: { numerator: Array(66).fill(1) }, y })).toThrow(/limit of 64/)
  })
})
