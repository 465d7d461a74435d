import { describe, expect, it } from 'vitest'
import * as core from '../../../../core/index'
import { leastSquares } from '../../../../core/linalg/dense'
import { checkedFit, expectSameBody } from '../../../support/fittedSurfaces'
import { expectNear, randomSource } from '../../../support/random'
import { grid, wildPatch } from '../../../support/surfaces'

const choose = (n, k) => (k < 0 || k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/** The share of Bᵢⁿ in coefficient k of its product with a polynomial of degree `by`. */
const share = (n, by, i, k) => (choose(n, i) * choose(by, k - i)) / choose(n + by, k)

const sumOver = (n, m, term) =>
  grid(n, m, term)
    .flat()
    .reduce((a, b) => a + b)

/** The net of degree d that solves all the equations at once by dense least squares, with the sides of `held`. */
function solved(d, held, equations) {
  const places = grid(d, d, (i, j) => [i, j]).flat()
  const isInner = ([i, j]) => i % d !== 0 && j % d !== 0
  const inner = leastSquares(
    equations.map(({ factor }) => places.filter(isInner).map((place) => factor(...place))),
    equations.map(({ factor, target }) =>
      target.map(
        (x, axis) => x - sumOver(d, d, (i, j) => (isInner([i, j]) ? 0 : factor(i, j) * held[i][j][axis])),
      ),
    ),
  )
  return grid(d, d, (i, j) => (isInner([i, j]) ? inner.shift() : held[i][j]))
}

const patch = wildPatch(randomSource(1), 2, 3)
const { controlPoints, weights } = patch
const fitOf = (options) => {
  const { patches } = core.toPolynomial(options, patch).shape
  expect(patches.length).toBe(1)
  return patches[0].controlPoints
}

/** A coefficient of the numerator, or of the weight as axis 3, raised by that many degrees both ways. */
const raised = (by, k, l, axis) =>
  sumOver(
    2,
    3,
    (i, j) => share(2, by, i, k) * share(3, by, j, l) * weights[i][j] * (controlPoints[i][j][axis] ?? 1),
  )

describe("Lee and Park's methods on a patch", () => {
  it.each([
    { method: 'leastSquares', degree: 5, elevation: 12 },
    { method: 'coefficients', degree: 4, via: 9 },
  ])('fit its sides as curves: $method', (options) => {
    const side = core.bezierCurve({ controlPoints: controlPoints[2], weights: weights[2] })
    expectNear(
      fitOf(options).at(-1).flat(),
      core.toPolynomial(options, side).shape.segments[0].controlPoints.flat(),
      1e-9,
    )
  })

  it('minimise the distances between raised control points', () => {
    const fit = fitOf({ method: 'leastSquares', degree: 4, elevation: 6 })
    const equations = grid(8, 9, (k, l) => ({
      factor: (i, j) => share(4, 4, i, k) * share(4, 5, j, l),
      target: [0, 1, 2].map((axis) => raised(6, k, l, axis) / raised(6, k, l, 3)),
    }))
    expectNear(fit.flat(2), solved(4, fit, equations.flat()).flat(2), 1e-9)
  })

  it('compare the coefficients of weight × fit with the numerator', () => {
    const fit = fitOf({ method: 'coefficients', degree: 6, via: 6 })
    const equations = grid(8, 9, (k, l) => ({
      factor: (i, j) => share(6, 2, i, k) * share(6, 3, j, l) * (weights[k - i]?.[l - j] ?? 0),
      target: [0, 1, 2].map((axis) => raised(6, k, l, axis)),
    }))
    expectNear(fit.flat(2), solved(6, fit, equations.flat()).flat(2), 1e-9)
  })

  it('reduce that fit to the nearest in the L2 norm', () => {
    const [high, low] = [6, 3].map((degree) => fitOf({ method: 'coefficients', degree, via: 6 }))
    const integral = (n, i, k) => share(n, 3, i, i + k) / (n + 4)
    const moment = (net, n, k, l) =>
      sumOver(n, n, (i, j) => integral(n, i, k) * integral(n, j, l) * net[i][j][0])
    for (const [k, l] of [
      [1, 1],
      [1, 2],
      [2, 1],
      [2, 2],
    ])
      expect(moment(low, 3, k, l)).toBeCloseTo(moment(high, 6, k, l), 10)
  })

  it.each([{ method: 'leastSquares' }, { method: 'coefficients', via: 8 }])(
    'keep a body closed: $method',
    (options) => {
      for (const surface of [core.bezierSphere(), core.bezierCylinder()])
        for (const more of [{}, { tolerance: 1e-3 }, { degree: 1, tolerance: 0.1 }])
          expectSameBody(checkedFit({ ...options, ...more }, surface, randomSource(2), 10), surface)
    },
  )
})
