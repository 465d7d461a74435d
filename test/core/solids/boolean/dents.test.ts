import { expect, test } from 'vitest'
import { containsPoint, intersect, subtract } from '../../../../core/index'
import { dentOf } from '../../../support/dents'
import { times } from '../../../support/random'

function expectDent(seed) {
  const { a, b, point, label } = dentOf(seed)
  const [isInA, isInB, isInCommon, isInRest] = [a, b, intersect(a, b), subtract(b, a)].map((solid) =>
    containsPoint({ point }, solid),
  )
  expect([isInCommon, isInRest], `${seed}: ${label}`).toEqual([isInB && isInA, isInB && !isInA])
  return isInB
}

test('no shallow dent is missed, between any two kinds of surface', () => {
  const seeds = times(300)
  expect(seeds.filter(expectDent).length).toBeGreaterThan(0.8 * seeds.length)
})

test.each([1390, 2388, 6286])('dent %d is followed from the last bit before a joint of a profile', (seed) => {
  expect(expectDent(seed)).toBe(true)
})
