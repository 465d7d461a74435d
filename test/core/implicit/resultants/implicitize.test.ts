import { describe, expect, it } from 'vitest'
import { basisAt } from '../../../../core/bernstein/polynomial'
import { equationOver } from '../../../../core/implicit/resultants/equation'
import { implicitize } from '../../../../core/implicit/resultants/implicitize'
import { RESULTANTS } from '../../../../core/implicit/resultants/methods'
import { placedForm } from '../../../../core/implicit/resultants/planeForm'
import { ratioCurve } from '../../../../core/implicit/resultants/ratioCurve'
import { tensorAt } from '../../../../core/implicit/resultants/tensor'
import { determinant } from '../../../../core/linalg/determinant'
import { elevateDegree } from '../../../../core/operations/rewrite'
import { bezierCurve } from '../../../../core/shapes/constructors'
import { curveOf, expectNear, plainPoint, randomSource, xy } from '../../../support/random'
import { cusp, ellipse, loop, quartic, randomCurve, retraced } from './examples'

const PUBLISHED = [
  [25264 / 27, 66256 / 81, 167852 / 243, 45652 / 81, 36137 / 81],
  [15728 / 27, 125312 / 243, 320120 / 729, 29164 / 81, 69421 / 243],
  [29440 / 81, 79024 / 243, 203228 / 729, 18580 / 81, 14761 / 81],
  [2048 / 9, 16640 / 81, 14336 / 81, 3940 / 27, 9391 / 81],
]
const UNIT = xy(0, 0, 1, 1)

function plainValue({ degrees, box: [low, high], coefficients }, point) {
  const [us, vs] = point.map((value, axis) =>
    basisAt(degrees[axis], (value - low[axis]) / (high[axis] - low[axis])),
  )
  return coefficients
    .flatMap((row, i) => row.map((value, j) => value * us[i] * vs[j]))
    .reduce((a, b) => a + b)
}

function expectProportional(actual, expected, tolerance = 1e-9) {
  const [a, b] = [actual.flat(), expected.flat()]
  const peak = b.map(Math.abs).indexOf(Math.max(...b.map(Math.abs)))
  expectNear(
    a.map((value) => value / a[peak]),
    b.map((value) => value / b[peak]),
    tolerance,
  )
}

it("interpolation gives Marco and Martínez's coefficients in their own scale", () => {
  const form = { x: quartic.x, y: quartic.y, noise: 1e-14 }
  const coefficients = equationOver(form, UNIT, 'interpolation')
  expectNear(
    coefficients.map((row) => row.map(Math.abs)),
    PUBLISHED,
    1e-8,
  )
})

it("each of Žagar's methods interpolates the determinant of its own matrix", () => {
  const form = placedForm(randomCurve(randomSource(8), 3))
  const values = Object.entries(RESULTANTS).map(([method, matrixAt]) => {
    const value = tensorAt(equationOver(form, UNIT, method), 0.2, 0.7)
    expectNear(value / determinant(matrixAt(form, 0.2, 0.7)), 1, 1e-9)
    return value.toPrecision(3)
  })
  expect(new Set(values).size).toBe(3)
})

describe.each(['interpolation', 'sylvester', 'bezout', 'movingLines'])('implicitize by %s', (method) => {
  function expectEquation(curve, degrees, closedForm) {
    const result = implicitize({ method }, curve)
    const points = xy(0.3, 0.9, -1, 0.5, 2, 1.7, 0.1, -0.4, 1.3, 2.2)
    expect(result.degrees).toEqual(degrees)
    expectProportional(points.map(result.valueAt), points.map(closedForm))
    expectProportional(
      points.map((point) => plainValue(result, point)),
      points.map(closedForm),
    )
  }

  it("gives Marco and Martínez's coefficients", () => {
    const result = implicitize({ method, box: UNIT }, quartic)
    expect(result).toMatchObject({ degrees: [3, 4], box: UNIT })
    expectProportional(result.coefficients, PUBLISHED, 1e-11)
    expectNear(result.valueAt([0.3, 0.8]), plainValue(result, [0.3, 0.8]))
  })

  it.each([2, 3, 6, 30])("gives Žagar's ellipse from degree %i", (degree) => {
    expectEquation(elevateDegree({ degree }, ellipse), [2, 2], ([x, y]) => x * x - x * y + y * y - 1)
  })

  it('takes polynomial curves, with a double point or a cusp', () => {
    expectEquation(curveOf(...xy(0, 0, 1, 2, 2, 0)), [2, 1], ([x, y]) => y - x * (2 - x))
    expectEquation(curveOf(...xy(0, 0, 0, 1, 0, 2, 1, 3)), [1, 3], ([x, y]) => y ** 3 - 27 * x)
    expectEquation(loop, [3, 2], ([x, y]) => 3 * y * y - x * x * (x + 3))
    expectEquation(cusp, [2, 3], ([x, y]) => (x - 0.5) ** 2 - (16 / 27) * (0.75 - y) ** 3)
  })

  it('gives a line once, however it is written', () => {
    expectEquation(curveOf([0, 1], [2, 5]), [1, 1], ([x, y]) => 2 * x - y + 1)
    expectEquation(curveOf(...xy(0, 1, 3, 7, -1, -1, 2, 5)), [1, 1], ([x, y]) => 2 * x - y + 1)
    expectEquation(curveOf([0, 3], [2, 3]), [0, 1], ([, y]) => y - 3)
    const upright = bezierCurve({ controlPoints: xy(0.1, 0, 0.1, 5, 0.1, 1, 0.1, 2), weights: [1, 3, 2, 1] })
    expectEquation(upright, [1, 0], ([x]) => x - 0.1)
  })

  it('takes a curve that was elevated and then written with twelve digits', () => {
    const { controlPoints } = elevateDegree({ degree: 7 }, curveOf(...xy(0, 0, 1, 2, 2, 0)))
    const written = curveOf(
      ...controlPoints.map((point) => point.map((value) => Number(value.toPrecision(12)))),
    )
    const { valueAt } = implicitize({ method }, written)
    for (const x of [0.2, 0.9, 1.7])
      expect(valueAt([x, x * (2 - x) + 1e-5]) * valueAt([x, x * (2 - x) - 1e-5])).toBeLessThan(0)
  })

  it.each([7, 8, 9, 10])('takes random conics that were elevated and written with %i digits', (digits) => {
    const random = randomSource(digits)
    for (let k = 0; k < 5; k++) {
      const conic = randomCurve(random, 2)
      const { controlPoints, weights } = elevateDegree({ degree: 5 }, conic)
      const round = (values) => values.map((value) => Number(value.toPrecision(digits)))
      const written = bezierCurve({ controlPoints: controlPoints.map(round), weights: round(weights) })
      const { valueAt } = implicitize({ method }, written)
      const [before, at, after] = [0.39, 0.4, 0.41].map((t) => plainPoint(written, t))
      const beside = (side) => [at[0] - side * (after[1] - before[1]), at[1] + side * (after[0] - before[0])]
      // If it is the quintic's own equation, a long step may cross two of its branches.
      expect([1e-4, 1e-6, 1e-8].some((step) => valueAt(beside(step)) * valueAt(beside(-step)) < 0)).toBe(true)
    }
  })

  it('takes conics that were elevated and written with six digits', () => {
    const random = randomSource(6)
    const known = bezierCurve({ controlPoints: xy(7, 2, 0, 1, 0, 2), weights: [1, 1.8, 1] })
    const round = (values) => values.map((value) => Number(value.toPrecision(6)))
    for (const [k, conic] of [known, ...Array.from({ length: 12 }, () => randomCurve(random, 2))].entries()) {
      const { controlPoints, weights } = elevateDegree({ degree: 5 + (k % 3) }, conic)
      const written = bezierCurve({ controlPoints: controlPoints.map(round), weights: round(weights) })
      const { valueAt } = implicitize({ method }, written)
      for (const t of [0.2, 0.7]) {
        const [before, at, after] = [t - 0.01, t, t + 0.01].map((s) => plainPoint(written, s))
        const beside = (side) => [
          at[0] - side * (after[1] - before[1]),
          at[1] + side * (after[0] - before[0]),
        ]
        const steps = [1e-3, 1e-4, 1e-6, 1e-8]
        expect(
          steps.some((step) => valueAt(beside(step)) * valueAt(beside(-step)) < 0),
          `${k}`,
        ).toBe(true)
      }
    }
  })

  it('takes a very flat curve', () => {
    const flat = curveOf(...loop.controlPoints.map(([x, y]) => [x, 1e-9 * y]))
    const { degrees, coefficients } = implicitize({ method }, flat)
    expect(degrees).toEqual([3, 2])
    expectProportional(coefficients, implicitize({ method }, loop).coefficients, 1e-5)
  })

  it('gives a retraced curve once', () => {
    expectEquation(retraced, [2, 1], ([x, y]) => y - x * x)
  })

  it('cancels a factor that a ratio has above and below, and one that the coordinates share', () => {
    const hyperbola = ratioCurve({
      x: { numerator: [1, 2.5, 6], denominator: [1, 3] },
      y: { numerator: [1], denominator: [1, 2] },
    })
    expectEquation(hyperbola, [1, 1], ([x, y]) => x * y - 1)
  })

  it.each([
    [1, 0],
    [1e-6, 0],
    [1e6, 0],
    [100, 1e6],
  ])('vanishes on random curves of size %d at %d', (scale, offset) => {
    const random = randomSource(5)
    for (let degree = 1; degree <= 8; degree++) {
      const curve = randomCurve(random, degree, scale, offset)
      const result = implicitize({ method }, curve)
      expect(result.degrees).toEqual([degree, degree])
      for (const t of [0, 0.3, 0.55, 1]) {
        const [x, y] = plainPoint(curve, t)
        const step = 1e-4 * scale
        const slope = Math.hypot(plainValue(result, [x + step, y]), plainValue(result, [x, y + step]))
        expect(Math.abs(plainValue(result, [x, y]))).toBeLessThan(1e-4 * slope)
      }
    }
  })

  it('refuses what doubles cannot hold', () => {
    const refusal = (message) =>
      expect.objectContaining({ code: 'not-applicable', message: expect.stringMatching(message) })
    const sliver = curveOf(
      ...randomCurve(randomSource(4), 7).controlPoints.map(([x, y]) => [x + 1e-5 * y, x]),
    )
    expect(() => implicitize({ method }, sliver)).toThrow(refusal(/almost a curve of lower degree/))
    expect(() => implicitize({ method }, curveOf([1, 2], [1, 2], [1, 2]))).toThrow(refusal(/is a point/))
    expect(() => implicitize({ method }, curveOf([0, 0, 0], [1, 1, 1]))).toThrow(refusal(/plane curve/))
    expect(() => implicitize({ method, box: xy(-1e9, -1e9, 1e9, 1e9) }, ellipse)).toThrow(refusal(/^box/))
  })
})

it('implicitize names a bad option, and its limit', () => {
  expect(() => implicitize({ box: xy(0, 0, 0, 1) }, ellipse)).toThrow(/box must have x0 < x1/)
  expect(() => implicitize({}, randomCurve(randomSource(1), 31))).toThrow(/past the limit/)
  expect(() => implicitize({ method: 'mrep' }, ellipse)).toThrow(/method must be one of/)
  expect(() => implicitize({}, ellipse).valueAt([1, NaN])).toThrow(/point\[1\]/)
})
