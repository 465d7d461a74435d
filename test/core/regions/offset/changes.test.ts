import { expect, it } from 'vitest'
import { bezierCircle, bezierEllipse, bezierRectangle, subtract, union } from '../../../../core/index'
import { offsetRegion } from '../../../../core/regions/offset/offset'
import { expectNear } from '../../../support/random'

const box = (x, y, width, height) => bezierRectangle({ center: [x, y], size: [width, height] })
const disc = (x, y, radius) => bezierCircle({ center: [x, y], radius })
const plate = box(0, 0, 40, 20)
const dumbbell = union(disc(-6, 0, 4), disc(6, 0, 4), box(0, 0, 12, 0.6))

it.each([
  ['a small hole', subtract(plate, disc(5, 2, 0.4), disc(-5, 0, 3)), 0.5, { 'hole vanished': [5, 2] }],
  [
    'a slanted hole',
    subtract(plate, union(box(5, 2, 8, 0.5), box(5, 2, 0.5, 8))),
    0.5,
    { 'hole vanished': [5, 2] },
  ],
  ['a slot', subtract(plate, box(3, 10, 0.8, 10)), 0.5, { 'slot vanished': [3, 7.5] }],
  ['a slot of just that width', subtract(plate, box(3, 10, 1, 10)), 0.5, { 'slot vanished': [3, 7.5] }],
  ['a wider slot', subtract(plate, box(3, 10, 1.01, 10)), 0.5, {}],
  ['a rib', union(plate, box(3, 10, 0.8, 10)), -0.5, { 'rib vanished': [3, 12.5] }],
  ['two parts', union(disc(-2.49, 0, 2), disc(2.49, 0, 2)), 0.5, { 'part merged': [0, 0] }],
  ['a thin wall', subtract(plate, disc(0, 7.01, 2)), -0.5, { 'hole merged': [0, 9.5] }],
  ['a neck', dumbbell, -0.5, { 'part split': [0, 0], 'rib vanished': [0, 0] }],
  ['a narrow hole', subtract(plate, dumbbell), 0.5, { 'hole split': [0, 0], 'slot vanished': [0, 0] }],
  ['a small part', union(plate, disc(30, 0, 0.4)), -0.5, { 'part vanished': [30, 0] }],
  ['an ellipse', bezierEllipse({ radius: [9, 3] }), -1.5, {}],
])('says what became of %s, and where', (_, region, delta, expected) => {
  const { changes } = offsetRegion(region, { delta })
  expect(changes.map(({ what, change }) => `${what} ${change}`)).toEqual(Object.keys(expected))
  Object.values(expected).forEach((point, k) => expectNear(changes[k].point, point, 0.3))
})
