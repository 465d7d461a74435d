import { describe, expect, test } from 'vitest'
import { intersect, subtract, union, volume } from '../../../../core/index'
import { bodiesOf } from '../../../../core/solids/bodies'
import { expectSound, facesOf, flat, strict } from '../../../plugin/host/register/exact/support'
import { times } from '../../../support/random'
import { chainOf, faultsOf, holdsAfter, OPERATIONS, pairOf } from '../../../support/solidPairs'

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

describe('near misses, as scripts make them to avoid flush faces', () => {
  const GAPS = [1e-2, 1e-4, 1e-5, 1e-6, 3e-7, 1e-7, 3e-8, 1e-8, 1e-9, 1e-11].flatMap((gap) => [gap, -gap])
  const cross = (radius, y = 0) => rotateY(PI / 2, rod(radius, [0, y, 0], 4))
  test.each([
    ['a face', (gap) => [cube(), cube([1, gap, gap])]],
    ['a tilted face', (gap) => [cube(), rotate([gap, 2 * gap, 0], cube([1, 0, 0]))]],
    ['a cylinder in a cube', (gap) => [cube(), rod(1 + gap)]],
    ['a cylinder off its axis', (gap) => [rod(1), rod(1, [gap, 0, 1])]],
    ['a tilted cylinder', (gap) => [rod(1), rotateY(gap, rod(1, [0, 0, 0.5]))]],
    ['crossing radii', (gap) => [rod(1, [0, 0, 0], 4), cross(1 + gap)]],
    ['crossing axes', (gap) => [rod(1, [0, 0, 0], 4), cross(1, gap)]],
    ['a hole at the flank', (gap) => [rod(1, [0, 0, 0], 4), cross(0.5, 0.5 + gap)]],
    ['a sphere in a cube', (gap) => [cube(), sphere({ radius: 1 + gap })]],
    ['a sphere in a cylinder', (gap) => [rod(1, [gap, 0, 0], 4), sphere({ radius: 1 })]],
    [
      'a rounded box',
      (gap) => [
        roundedCuboid({ roundRadius: 0.5 }),
        roundedCuboid({ roundRadius: 0.5, center: [1, gap, 0] }),
      ],
    ],
    ['a ring at a plate', (gap) => [torus(), cube([0, 0, gap - 5], 8)]],
  ])('%s', (_, operandsAt) => {
    const refused = GAPS.filter((gap) => {
      const [a, b] = operandsAt(gap)
      try {
        const [united, rest, common] = OPERATIONS.map((name) => volume(BOOLEANS[name](a, b)))
        expect(united + common, `gap ${gap}`).toBeCloseTo(volume(a) + volume(b), 5)
        expect(rest + common, `gap ${gap}`).toBeCloseTo(volume(a), 5)
        return false
      } catch (error) {
        if (error.code !== 'boolean-failed') throw error
        return true
      }
    })
    expect(refused).toEqual([])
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

describe.each(['grid', 'rotated', 'turned'])('seeded operands: %s', (family) => {
  test('pairs agree with their closed forms', async () => {
    for (const seed of times(8)) {
      const [a, b] = pairOf(seed, family)
      const results = OPERATIONS.map((name) => BOOLEANS[name](a.solid, b.solid))
      const [united, rest, common] = results.map((solid) => volume(solid))
      expect(united + common).toBeCloseTo(a.volume + b.volume, 7)
      expect(rest + common).toBeCloseTo(a.volume, 7)
      const k = seed % 3
      const holds = holdsAfter(OPERATIONS[k], a.holds, b.holds)
      expect(
        await faultsOf(results[k], holds, ['membership', 'faces'], { operands: [a.solid, b.solid] }),
      ).toEqual([])
    }
  })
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
