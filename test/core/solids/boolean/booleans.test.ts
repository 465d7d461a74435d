import { describe, expect, test } from 'vitest'
import { intersect, subtract, union, volume } from '../../../../core/index'
import { bodiesOf } from '../../../../core/solids/bodies'
import { expectSound, facesOf, flat, strict } from '../../../plugin/host/register/exact/support'
import { chainOf, faultsOf } from '../../../support/solidPairs'

const { PI } = Math
const BOOLEANS = { union, subtract, intersect }
const { cuboid, cylinder, sphere, torus, roundedCuboid, rotate, rotateY, scale, translate } = flat(strict)
const cube = (center = [0, 0, 0], size = 2) => cuboid({ size: [size, size, size], center })
const rod = (radius, center = [0, 0, 0], height = 2) => cylinder({ radius, height, center })

describe('contacts', () => {
  const ball = (4 * PI) / 3
  test.each([
    ['flush faces merge', () => union(cube(), cube([2, 0, 0])), 16, '6 plane', 1],
    ['cubes that share an edge stay two bodies', () => union(cube(), cube([2, 2, 0])), 16, '12 plane', 2],
    ['so do cubes that share a corner', () => union(cube(), cube([2, 2, 2])), 16, '12 plane', 2],
    ['stacked cylinders merge', () => union(rod(1), rod(1, [0, 0, 2])), 4 * PI, '1 cylinder, 2 plane', 1],
    ['tangent cylinders', () => union(rod(1), rod(1, [2, 0, 0])), 4 * PI, '2 cylinder, 4 plane', 2],
    ['a cube less its cylinder', () => subtract(cube(), rod(1)), 8 - 2 * PI, '4 cylinder, 16 plane', 4],
    [
      'a cube less its sphere',
      () => subtract(cube(), sphere({ radius: 1 })),
      8 - ball,
      '6 plane, 1 sphere',
      1,
    ],
    ['a cavity', () => subtract(cube([0, 0, 0], 4), cube()), 56, '12 plane', 1],
    ['a plugged hole', () => union(subtract(cube(), rod(0.5)), rod(0.5)), 8, '6 plane', 1],
    [
      'a ring on a plate',
      () => union(cube([0, 0, -5], 8), torus({ outerRadius: 2 })),
      512 + 4 * PI ** 2,
      '6 plane, 1 torus',
      2,
    ],
    ['cubes that only touch share nothing', () => intersect(cube(), cube([2, 0, 0])), 0, '', 0],
  ])('%s', (_, build, expected, faces, bodies) => {
    const solid = build()
    expect([facesOf(solid), bodiesOf(solid).bodies.length]).toEqual([faces, bodies])
    expect(volume(solid)).toBeCloseTo(expected, 9)
    if (bodies > 0) expectSound(solid)
  })

  test.each([
    ['sphere', sphere({ radius: 2 })],
    ['torus', torus()],
    ['rounded box', roundedCuboid({ size: [4, 5, 6], roundRadius: 1 })],
    ['drilled cylinder', subtract(rod(2, [0, 0, 0], 6), rotateY(PI / 2, rod(1, [0, 0.5, 0], 8)))],
  ])('a %s with itself', (_, solid) => {
    const copy = rotate([0, 0, -0.7], rotate([0, 0, 0.7], solid))
    for (const other of [solid, copy]) {
      expect([union, intersect].map((operation) => facesOf(operation(solid, other)))).toEqual([
        facesOf(solid),
        facesOf(solid),
      ])
      expect(subtract(solid, other).faces).toEqual([])
    }
  })
})

test.each([
  ['tiny', 1e-6, 0],
  ['huge', 1e6, 0],
  ['far away', 1, 1e5],
])('a cross hole in a part that is %s', (_, factor, shift) => {
  const place = (solid) =>
    translate([shift, -shift, shift], scale([factor, factor, factor], rotate([1, 2, 3], solid)))
  const part = subtract(place(rod(1, [0, 0, 0], 4)), place(rotateY(PI / 2, rod(1, [0, 0, 0], 4))))
  expect(volume(part) / factor ** 3).toBeCloseTo(4 * PI - 16 / 3, 7)
})

test.each([
  ['has two edges in one place', 'grid', 63],
  ['has a groove that touches a face from within', 'grid', 64],
  ['has a bore that touches a face', 'turned', 45],
])('a chain whose part %s', async (_, family, seed) => {
  const { specimens, operations, holds } = chainOf(seed, family)
  const result = operations.reduce(
    (solid, name, k) => BOOLEANS[name](solid, specimens[k + 1].solid),
    specimens[0].solid,
  )
  expect(await faultsOf(result, holds.at(-1), ['membership', 'faces'])).toEqual([])
})

test.each([6e-8, 2e-8])('cylinders %d off one axis merge into a face that holds its edges', (gap) => {
  const copy = JSON.parse(JSON.stringify(union(rod(1), rod(1, [gap, 0, 1]))))
  expect(facesOf(copy)).toBe('1 cylinder, 2 plane')
  expect(volume(copy)).toBeCloseTo(3 * PI, 6)
})
