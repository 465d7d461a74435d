// Cutters that run along the sides of a spline's patches, as planes of symmetry do.
import { describe, expect, test } from 'vitest'
import * as core from '../../../../core/index'
import { flat, strict } from '../../../plugin/host/register/exact/support'

const { bezierCircle, bezierEllipse, intersect, loft, section, subtract, union, volume } = core
const { cuboid, cylinder, cylinderElliptic, rotateX, scale, sphere, torus, translateZ } = flat(strict)

const ring = (radius, z) => translateZ(z, bezierEllipse({ radius }))
const SHAPES = [
  ['an ellipsoid', () => scale([3, 2, 1], sphere())],
  ['a stretched torus', () => scale([1, 0.5, 1], torus({ innerRadius: 1, outerRadius: 3 }))],
  [
    'a stretched torus on its side',
    () => rotateX(Math.PI / 2, scale([0.5, 1, 2], torus({ innerRadius: 1, outerRadius: 3 }))),
  ],
  ['a lofted barrel', () => loft({}, [ring([2, 1], -2), ring([3, 2], 0), ring([2, 1], 2)])],
]

const halfSpace = (axis, side) => cuboid({ size: [20, 20, 20], center: [0, 0, 0].with(axis, 10 * side) })

describe.each(SHAPES)('%s', (_, build) => {
  test.each([0, 1, 2])('is halved by the plane across axis %d', (axis) => {
    const shape = build()
    const half = volume(shape) / 2
    expect(volume(intersect(shape, halfSpace(axis, 1)))).toBeCloseTo(half, 7)
    expect(volume(subtract(shape, halfSpace(axis, -1)))).toBeCloseTo(half, 7)
    expect(volume(union(halfSpace(axis, 1), shape))).toBeCloseTo(8000 + half, 6)
    const [through, beside] = [0, 1e-5].map((at) =>
      core.area(section({ origin: [0, 0, 0].with(axis, at), normal: [0, 0, 0].with(axis, 1) }, shape)),
    )
    expect(through).toBeCloseTo(beside, 6)
  })
})

test('an elliptic cone is quartered through its apex', () => {
  const cone = cylinderElliptic({ startRadius: [3, 2], endRadius: [0, 0], height: 4 })
  expect(volume(intersect(cone, halfSpace(0, 1), halfSpace(1, 1)))).toBeCloseTo(2 * Math.PI, 7)
})

test('a cylinder parts a spline torus along the circles at its top and bottom', () => {
  const tube = core.revolveSurface({}, bezierCircle({ center: [3, 0] }))
  const sheared = core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1].with(2, 0.25), tube)
  // The inner half of the tube, by Pappus. A shear along the axis keeps volumes.
  expect(volume(intersect(sheared, cylinder({ radius: 3, height: 9 })))).toBeCloseTo(
    Math.PI ** 2 * (3 - 4 / (3 * Math.PI)),
    7,
  )
})
