import { expect, it } from 'vitest'
import { toHomogeneous } from '../../../../core/bernstein/homogeneous'
import { reverseCurve } from '../../../../core/curves/edit'
import { fitParallel, ParallelChain } from '../../../../core/regions/offset/parallel'
import { directedSubCurves } from '../../../../core/regions/offset/subCurves'
import { curveOf, plainPoint, randomSource, times } from '../../../support/random'
import { bruteForce } from './support'

const ORIGIN = [0, 0]
const parabola = curveOf([0, 0], [5, 0], [10, 3])
const curves = directedSubCurves(parabola, ORIGIN)
const box = [
  [-2, -2, 0],
  [12, 5, 0],
]

const fitOf = (curve) =>
  fitParallel(directedSubCurves(curve, ORIGIN), 1, { distance: 2, limit: 0.01, origin: ORIGIN, box })
    .segments[0]

function boundOf({ controlPoints, weights }, distance) {
  const chain = new ParallelChain(curves, distance, 1)
  const guess = (position) => position / chain.length
  return chain.distanceTo(0, chain.length, {
    fit: toHomogeneous(controlPoints, weights, ORIGIN),
    guess,
    enough: 0,
    limit: 10,
  })
}

it('bounds the true error of a disturbed fit, and closely', () => {
  const random = randomSource(2)
  const { distance } = bruteForce(parabola)
  for (const k of times(20)) {
    const fit = curveOf(
      ...fitOf(parabola).controlPoints.map(([x, y], k) => [x, k % 3 ? y + random(-0.1, 0.1) : y]),
    )
    const error = Math.max(
      ...Array.from({ length: 101 }, (_, k) => Math.abs(distance(plainPoint(fit, k / 100)) - 2)),
    )
    expect(boundOf(fit, 2), `case ${k}`).toBeGreaterThanOrEqual(error)
    expect(boundOf(fit, 2)).toBeLessThan(1.3 * error)
  }
})

it('proves nothing of the parallel curve on the other side', () => {
  expect(boundOf(reverseCurve(fitOf(reverseCurve(parabola))), 2)).toBe(Infinity)
})

it('counts what a fit leaves out at its end', () => {
  const straight = directedSubCurves(curveOf([0, 0], [5, 0], [10, 0]), ORIGIN)
  const chain = new ParallelChain(straight, 2, 1)
  const fit = toHomogeneous(
    [
      [0, -2],
      [9.5, -2],
    ],
    [1, 1],
    ORIGIN,
  )
  expect(
    chain.distanceTo(0, chain.length, { fit, guess: (at) => at / 10, enough: 0, limit: 1 }),
  ).toBeGreaterThanOrEqual(0.5)
})
