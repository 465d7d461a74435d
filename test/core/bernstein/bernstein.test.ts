import fc from 'fast-check'
import { expect, test } from 'vitest'
import { elevate } from '../../../core/bernstein/elevation'
import { jetAt, newJet, pointAt, sliceHomogeneous, toHomogeneous } from '../../../core/bernstein/homogeneous'
import { evaluate, multiply } from '../../../core/bernstein/polynomial'
import { signChanges } from '../../../core/bernstein/roots'
import { anyCurve, between, expectNear, plainPoint, seeded } from '../../support/random'

const withRoots = (roots) => roots.reduce((p, root) => multiply(p, [-root, 1 - root]), [1])

test('signChanges finds the planted roots inside (0, 1) and no others', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: -8, max: 40 }), { maxLength: 7 }), (steps) => {
      const roots = steps.map((step) => step / 32).sort((a, b) => a - b)
      expectNear(
        signChanges(withRoots(roots)),
        roots.filter((root) => root > 0 && root < 1),
        1e-9,
      )
    }),
    seeded(300),
  )
})

test('signChanges separates close roots and finds tiny ones', () => {
  expectNear(signChanges(withRoots([0.3, 0.300001])), [0.3, 0.300001], 1e-9)
  expectNear(signChanges(withRoots([1e-20]))[0] / 1e-20, 1)
  expect(signChanges([0, 0, 0])).toEqual([])
})

test('products and elevation keep values', () => {
  expectNear(evaluate(elevate(withRoots([0.2, 2]), 64), 0.7), 0.5 * -1.3)
})

test('jetAt, pointAt and slices agree with the plain formulas', () => {
  fc.assert(
    fc.property(anyCurve(), between(0, 1), (curve, t) => {
      const h = toHomogeneous(curve.controlPoints, curve.weights, [0, 0])
      const step = 1e-6
      const [before, at, after] = [t - step, t, t + step].map((s) => [...plainPoint(curve, s), 0].slice(0, 3))
      const jet = [...jetAt(h, t, newJet())]
      expectNear(jet.slice(0, 3), at)
      expectNear(pointAt(h, t), at)
      expectNear(pointAt(sliceHomogeneous(h, t / 2, (1 + t) / 2), t), at)
      const first = at.map((_, k) => (after[k] - before[k]) / (2 * step))
      const second = at.map((_, k) => (after[k] - 2 * at[k] + before[k]) / step ** 2)
      expectNear(jet.slice(3, 6), first, 1e-5 * Math.hypot(1, ...first))
      expectNear(jet.slice(6), second, 0.3 + 1e-5 * Math.hypot(...second))
    }),
    seeded(),
  )
})
