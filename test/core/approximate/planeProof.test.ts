import { expect, it } from 'vitest'
import { differenceCurve } from '../../../core/bernstein/composition'
import { component, hodograph, toHomogeneous, WEIGHT } from '../../../core/bernstein/homogeneous'
import { distanceFromOrigin, hullBound } from '../../../core/bernstein/hullBound'
import { planeBound } from '../../../core/bernstein/planeBound'
import { planeDifference } from '../../../core/bernstein/planeDifference'
import { generalGap, planeGap } from '../../../core/regions/offset/parallelProver'
import { randomSource } from '../../support/random'

const random = randomSource(21)
const ORIGIN = [0, 0, 0]

function curveOf(degree: number, isRational: boolean, z = 0): number[] {
  const points = Array.from({ length: degree + 1 }, (_, k) => [
    (k + random(-0.3, 0.3)) / degree,
    random(-1, 1) / degree,
    z,
  ])
  return toHomogeneous(
    points,
    points.map(() => (isRational ? random(0.8, 1.2) : 1)),
    ORIGIN,
  )
}

const pairing = (): number[] => [0, ...[1, 2, 3, 4].map((k) => k / 5 + random(-0.1, 0.1)), 1]

it('bounds the distance from a plane cubic as the general way does', () => {
  for (let count = 0; count < 320; count++) {
    const [r, q, psi] = [curveOf(1 + (count % 16), count % 3 > 0), curveOf(3, false), pairing()]
    const general = differenceCurve(r, q, psi)
    const { x, y, weight } = planeDifference(r, q, psi)!
    const limit = count % 5 === 0 ? 0.3 : 10
    const bound = planeBound(x, y, weight, 0, limit)
    const most = hullBound(general, distanceFromOrigin, 0, limit)
    if (weight.degree === component(general, WEIGHT).length - 1) expect(bound).toBeCloseTo(most, 12)
    else if (limit === 10) expect(Math.abs(Math.log(bound / most))).toBeLessThan(Math.log(1.0401))
  }
})

it('bounds the gap to a parallel curve as the general way does', () => {
  for (let count = 0; count < 200; count++) {
    const [r, q, psi] = [curveOf(1 + (count % 15), count % 2 > 0), curveOf(3, false), pairing()]
    const [x, y] = hodograph(curveOf(1 + (count % 15), false)).map((p, axis) =>
      p.map((v) => v + 9 * (1 - axis)),
    )
    const general = generalGap(differenceCurve(r, q, psi), { x, y }, 0.3)
    const plane = planeGap(planeDifference(r, q, psi)!, { x, y }, 0.3)
    expect(plane.startsOnRight).toBe(general.startsOnRight)
    for (const part of ['slip', 'excess'] as const) {
      const ratio = plane[part](0, 1e3) / general[part](0, 1e3)
      expect(Math.abs(Math.log(ratio))).toBeLessThan(count % 2 > 0 ? 1e-10 : Math.log(1.0401))
    }
  }
})

it('gives way in space, at high degree, and for other fits', () => {
  const [r, q, psi] = [curveOf(3, true), curveOf(3, false), pairing()]
  expect(planeDifference(curveOf(3, true, 1e-9), q, psi)).toBeNull()
  expect(planeDifference(curveOf(17, true), q, psi)).toBeNull()
  for (const fit of [curveOf(3, false, 1e-9), curveOf(3, true), curveOf(2, false)])
    expect(planeDifference(r, fit, psi)).toBeNull()
})
