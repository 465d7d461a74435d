import { describe, expect, test } from 'vitest'
import { containsPoint, intersect, subtract, toMesh, union, volume } from '../../../../core/index'
import * as vectors from '../../../../core/numeric/vectors'
import { writeDrawing } from '../../../../plugin/index'
import { flat, strict } from '../../../plugin/host/register/exact/support'
import { times } from '../../../support/random'
import { chainOf, faultsOf, holdsAfter, OPERATIONS, pairOf, specimen } from '../../../support/solidPairs'
import { checkStep } from '../../../support/stepText'

const { PI } = Math
const BOOLEANS = { union, subtract, intersect }
const { cuboid, cylinder, sphere, torus, roundedCuboid, rotate, rotateY } = flat(strict)
const cube = (center = [0, 0, 0], size = 2) => cuboid({ size: [size, size, size], center })
const rod = (radius, center = [0, 0, 0], height = 2) => cylinder({ radius, height, center })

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
    [
      'rounded boxes of two radii',
      (gap) => [
        roundedCuboid({ size: [6, 6, 4], roundRadius: 1, center: [0, -1, 0] }),
        roundedCuboid({ size: [6, 6, 6], roundRadius: 2, center: [0, -1, gap - 1] }),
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

describe.each(['grid', 'rotated', 'turned', 'splines'])('seeded operands: %s', (family) => {
  test('pairs agree with their closed forms', async () => {
    for (const seed of times(family === 'splines' ? 3 : 8)) {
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

test('a box less a torus that touches two of its faces along circles', async () => {
  const [a, b] = pairOf(684, 'grid')
  const rest = subtract(a.solid, b.solid)
  expect(volume(rest) + volume(intersect(a.solid, b.solid))).toBeCloseTo(a.volume, 7)
  expect(
    await faultsOf(rest, holdsAfter('subtract', a.holds, b.holds), ['membership', 'faces'], {
      operands: [a.solid, b.solid],
    }),
  ).toEqual([])
})

test.each([
  ['a sphere with an edge through its pole', 120, 'union', ['step', 'polynomial']],
  ['a cusp whose triangles have no area', 96, 'union', ['mesh']],
  ['an edge that grazes a seam', 188, 'subtract', ['mesh']],
  ['a cusp of the fourth order', 263, 'union', ['mesh']],
  ['a face that is a sliver along a sixth of its edge', 324, 'union', ['mesh']],
  ['a cusp that single precision closes', 615, 'union', ['mesh']],
  ['a pinch at a seam', 317, 'union', ['mesh']],
  ['a pinch that a fit may close', 69, 'union', ['polynomial']],
])('%s is written and meshed', async (_, seed, name, checks) => {
  const [a, b] = pairOf(seed, 'grid')
  expect(
    await faultsOf(BOOLEANS[name](a.solid, b.solid), holdsAfter(name, a.holds, b.holds), checks),
  ).toEqual([])
})

test.each([1e-3, 1e-5, 1e-7, 3e-8])(
  'a step of %d beside a flush face is meshed without filling its ribbons with points',
  (step) => {
    const shift = [step, 0.4 * step, 0.7 * step]
    for (const [a, b] of [
      [roundedCuboid({ size: [4, 4, 4], roundRadius: 1 }), cube([0, 0, 3 - step], 4)],
      [rod(3, [0, 0, 0], 4), rotate([0, 0, 2], rod(3, shift, 4))],
    ])
      for (const name of ['union', 'intersect']) {
        const { positions, indices } = toMesh({ tolerance: 0.01 }, BOOLEANS[name](a, b))
        const cornerAt = (k) => [...positions.subarray(3 * indices[k], 3 * indices[k] + 3)]
        const sixfold = times(indices.length / 3).reduce(
          (sum, k) =>
            sum + vectors.dot(cornerAt(3 * k), vectors.cross(cornerAt(3 * k + 1), cornerAt(3 * k + 2))),
          0,
        )
        expect(sixfold / 6 / volume(BOOLEANS[name](a, b))).toBeCloseTo(1, 1)
        expect(indices.length / 3).toBeLessThan(15_000)
      }
  },
)

test.each([
  ['a ring that a seam cuts beside its vertex', 47, 'step'],
  ['edges that touch across a gap in a sphere', 96, 'mesh'],
  ['an arc that touches a line across a gap in a plane', 257, 'mesh'],
])('a chain that leaves %s', async (_, seed, check) => {
  const { specimens, operations, holds } = chainOf(seed)
  const result = operations.reduce(
    (solid, name, k) => BOOLEANS[name](solid, specimens[k + 1].solid),
    specimens[0].solid,
  )
  expect(await faultsOf(result, holds.at(-1), [check])).toEqual([])
})

describe('STEP of a spline with two poles', () => {
  const ellipsoid = flat(strict).scale([3, 2, 1], sphere())
  const notch = (side) => cuboid({ size: [6, 6, 2], center: [3, 0, 1.5 * side] })
  const mould = cuboid({ size: [8, 5.8, 8], center: [0, 1.1, 0] })
  const anywhere = () => undefined

  test.each([[[1]], [[-1]], [[1, -1]]])(
    'is read with edges through the poles %j, from either side',
    async (sides) => {
      const notched = subtract(ellipsoid, sides.map(notch))
      for (const solid of [notched, subtract(mould, notched)])
        expect(await faultsOf(solid, anywhere, ['step'])).toEqual([])
    },
  )

  test('has whole pcurves where a fitted edge starts with a tiny segment', () => {
    const [a, b] = pairOf(582, 'splines')
    const text = writeDrawing(
      { format: 'step', curves: 'cubic', tolerance: 0.01 },
      subtract(a.solid, b.solid),
    )
    expect(checkStep(text).volumes).toHaveLength(1)
  })

  test('is read where a seam all but meets the start of an ellipse', async () => {
    const [a, b] = pairOf(1, 'splines')
    expect(await faultsOf(intersect(a.solid, b.solid), anywhere, ['step'])).toEqual([])
  })
})

test('a point stays outside when its first ray finds one crossing twice', () => {
  const [a, b] = pairOf(436, 'rotated')
  const point = [2.245963726381218, 2.0032529235667216, 1.7098748912182427]
  expect([a.holds(point), containsPoint({ point }, intersect(a.solid, b.solid))]).toEqual([false, false])
})

test('a slit, where a ball, a bore and a ring touch along one circle, is meshed with few triangles', async () => {
  const { hull } = flat(strict)
  const centers = [
    [1, -0.5, 1.5],
    [1, -2, -1],
    [3, 1.5, -0.5],
    [-2.5, -1.5, 2.5],
  ]
  const [body, ring] = [
    hull(centers.map((center) => sphere({ radius: 1, center }))),
    torus({ innerRadius: 0.5, outerRadius: 3, outerRotation: 2 }),
  ]
  const part = subtract(subtract(body, ring), subtract(rod(2.5, [0, 0, 0], 3.5), sphere({ radius: 2.5 })))
  expect(toMesh({ tolerance: 0.01 }, part).indices.length / 3).toBeLessThan(40_000)
  expect(await faultsOf(part, () => undefined, ['mesh'])).toEqual([])
})

test('a body less its copy, moved by about the tolerance, is not made a cavity of itself', () => {
  const { solid } = specimen(104, 'rotated')
  const shift = [-6.575206013520775e-8, -6.162086266282662e-9, 3.184642335851306e-7]
  expect(volume(subtract(solid, flat(strict).translate(shift, solid)))).toBeLessThan(1e-5)
})
