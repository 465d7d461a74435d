import { expect, it } from 'vitest'
import { ArcLengthChain } from '../../../core/approximate/arcLengthChain'
import { differenceCurve } from '../../../core/bernstein/composition'
import { pointAt, toHomogeneous } from '../../../core/bernstein/homogeneous'
import { evaluate } from '../../../core/bernstein/polynomial'
import { solvePositiveDefinite } from '../../../core/linalg/cholesky'

const plane = (flat, weights = flat.filter((_, k) => k % 2).map(() => 1)) =>
  toHomogeneous(
    weights.map((_, k) => flat.slice(2 * k, 2 * k + 2)),
    weights,
    [0, 0],
  )

const quarter = plane([1, 0, 1, 1, 0, 1], [1, Math.SQRT1_2, 1])

function prove(source, fit, limit) {
  const chain = new ArcLengthChain([source])
  const guess = (position) => position / chain.length
  return chain.distanceTo(0, chain.length, { fit, guess, enough: 0, limit })
}

it('the difference curve is r(t) − q(ψ(t))', () => {
  const q = plane([0, 0, 1, 3, 4, 1, 2, 2], [1, 2, 0.5, 1])
  const psi = [0.1, 0.3, 0.35, 0.9]
  for (const t of [0, 0.2, 0.7, 1]) {
    const other = pointAt(q, evaluate(psi, t))
    pointAt(differenceCurve(quarter, q, psi), t).forEach((value, axis) =>
      expect(value).toBeCloseTo(pointAt(quarter, t)[axis] - other[axis], 13),
    )
  }
})

it('brackets the known error of the textbook quarter circle', () => {
  const k = (4 / 3) * Math.tan(Math.PI / 8)
  const textbook = plane([1, 0, 1, k, k, 1, 0, 1])
  expect(prove(quarter, textbook, 2.8e-4)).toBeGreaterThanOrEqual(2.7253e-4)
  expect(prove(quarter, textbook, 2.8e-4)).toBeLessThanOrEqual(2.8e-4)
  expect(prove(quarter, textbook, 2.72e-4)).toBe(Infinity)
})

it('sees a fit that overshoots, although every point of the source lies on it', () => {
  expect(prove(plane([0, 0, 1, 0]), plane([0, 0, 3, 0, 3, 0, 1, 0]), 0.1)).toBe(Infinity)
})

it('the Cholesky kernel finds a planted solution, and refuses an indefinite matrix', () => {
  const b = Float64Array.of(4 - 4 + 3, 2 - 10 + 9, 1 - 6 + 18)
  expect(solvePositiveDefinite(Float64Array.of(4, 2, 1, 2, 5, 3, 1, 3, 6), b, 3)).toBe(true)
  ;[1, -2, 3].forEach((value, k) => expect(b[k]).toBeCloseTo(value, 13))
  expect(solvePositiveDefinite(Float64Array.of(1, 2, 2, 1), Float64Array.of(1, 1), 2)).toBe(false)
})
