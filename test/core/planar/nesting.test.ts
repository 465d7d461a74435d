import { expect, test } from 'vitest'
import { toPolynomial } from '../../../core/approximate/toPolynomial'
import { bezierArc } from '../../../core/builders/arc'
import { bezierRegion } from '../../../core/builders/bezierRegion'
import { area } from '../../../core/measure/measure'
import { reverse } from '../../../core/operations/rewrite'
import { transform } from '../../../core/operations/transform'
import { nestingOf } from '../../../core/planar/nesting'
import { planeOf } from '../../../core/planar/plane'
import { windingNumber } from '../../../core/planar/winding'
import { bezierPath } from '../../../core/shapes/constructors'
import { expectNear, sidesOf, xy } from '../../support/random'

const ring = (x, y, radius) => bezierArc({ center: [x, y], radius })

test('winding is decided on the curve itself', () => {
  for (let angle = 0; angle < 7; angle += Math.PI / 12) {
    const at = (radius) =>
      windingNumber(ring(0, 0, 1), [radius * Math.cos(angle), radius * Math.sin(angle)], 1e-13)
    expect([0, 1 - 1e-11, 1, 1 + 1e-11].map(at)).toEqual([1, 1, null, 0])
  }
})

test('paths that touch nest rightly, in the plane and in space', () => {
  const diamond = bezierPath({ segments: sidesOf(xy(10, 0, 5, 5, 0, 0, 5, -5)) })
  const flat = bezierRegion({ paths: [diamond, ring(11, 0, 1), reverse(ring(0, 0, 10)), ring(5, 0, 5)] })
  const tilted = transform([0.6, 0, 0.8, 0, 0, 1, 0, 0, -0.8, 0, 0.6, 0, 7, 8, 9, 1], flat)
  for (const region of [flat, tilted]) {
    expect(nestingOf(region).map(({ depth, parent }) => [depth, parent])).toEqual([
      [2, 3],
      [0, null],
      [0, null],
      [1, 2],
    ])
    expectNear(area(structuredClone(region)), 76 * Math.PI + 50)
  }
  expectNear(nestingOf(flat)[2].signedArea, -100 * Math.PI)
  expectNear(planeOf(tilted).normal, [0.8, 0, -0.6])
})

test('a hole that touches its outline stays a hole where their fits cross', () => {
  for (let k = 0; k < 120; k++) {
    const [c, s] = [Math.cos(1.234 * k), Math.sin(1.234 * k)]
    const center = [3 * Math.cos(0.37 * k), 3 * Math.sin(0.37 * k)]
    const hole = transform([c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, ...center, 0, 1], ring(0, 0, 7))
    const { shape } = toPolynomial(
      { degree: 1, tolerance: 0.1 },
      bezierRegion({ paths: [ring(0, 0, 10), hole] }),
    )
    expectNear(area(shape), 51 * Math.PI, 0.1 * 34 * Math.PI)
  }
})

test('thousands of holes in an outline of thousands of sides', () => {
  const corners = Array.from({ length: 3000 }, (_, k) =>
    [Math.cos, Math.sin].map((f) => 500 * f((k * Math.PI) / 1500)),
  )
  const holes = Array.from({ length: 3000 }, (_, k) => ring(3 * (k % 60), 3 * Math.floor(k / 60), 1))
  const region = bezierRegion({ paths: [...holes, bezierPath({ segments: sidesOf(corners) })] })
  expectNear(area(region), 1500 * 500 ** 2 * Math.sin(Math.PI / 1500) - 3000 * Math.PI, 1e-6)
})
