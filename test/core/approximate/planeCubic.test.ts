import { expect, it } from 'vitest'
import { CUBIC } from '../../../core/approximate/families'
import { geometricFit } from '../../../core/approximate/geometricFit'
import { bezierCurve, tangentAt, valueAt } from '../../../core/index'
import { randomSource } from '../../support/random'

it('fits a plane cubic as the general way does in space', () => {
  const random = randomSource(8)
  for (let count = 0; count < 200; count++) {
    const controlPoints = [0, 30, 60, 90].map((x) => [x + random(-10, 10), random(-30, 30), 0])
    const curve = bezierCurve({ controlPoints, weights: controlPoints.map(() => random(0.5, 2)) })
    const problem = {
      family: CUBIC,
      samples: Array.from({ length: 11 }, (_, k) => valueAt(k / 20, curve)),
      startTangent: tangentAt(0, curve),
      endTangent: tangentAt(0.5, curve),
      safeHandle: 0,
      limit: 1e-3,
    }
    const [plane, space] = [2, 3].map((dimension) => geometricFit({ ...problem, dimension }))
    expect(plane.error).toBeCloseTo(space.error, 8)
    expect(plane.points.flat()).toEqual(space.points.flat().map((value) => expect.closeTo(value, 6)))
  }
})
