import { expect, it } from 'vitest'
import { soleSharedJoint } from '../../../core/queries/outlines/sharedJoint'
import { bezierCircle, bezierCurve, bezierPath, intersections } from '../../../core/index'
import { randomSource, times } from '../../support/random'

it('claims a sole touch only where the search finds just that', () => {
  const claims = times(400).filter((seed) => {
    const random = randomSource(seed + 1)
    const outline = (side) => {
      const point = () => [Math.floor(random(-3, 4)), side * Math.floor(random(-0.3, 4))]
      const joints = [[0, 0], point(), point(), [0, 0]]
      const segments = [0, 1, 2].map((k) =>
        bezierCurve({ controlPoints: [joints[k], point(), joints[k + 1]] }),
      )
      return bezierPath({ segments, closed: true })
    }
    const [first, second] = [outline(1), outline(-1)]
    if (!soleSharedJoint(first, second)) return false
    const { points, overlaps } = intersections({}, first, second)
    expect(overlaps).toEqual([])
    expect(points.length).toBeGreaterThan(0)
    for (const { point } of points) expect(Math.hypot(...point)).toBeLessThan(1e-6)
    return true
  })
  expect(claims.length).toBeGreaterThan(0)
})

it('takes circles that touch from outside, but not from inside', () => {
  const circle = (x, radius) => bezierCircle({ center: [x, 0], radius }).paths[0]
  expect(soleSharedJoint(circle(0, 5), circle(7, 2))).toEqual([0, 2])
  expect(soleSharedJoint(circle(0, 5), circle(3, 2))).toBeNull()
})
