// Operands whose features differ greatly in size.
import { describe, expect, test } from 'vitest'
import * as core from '../../../../core/index'
import { flat, strict } from '../../../plugin/host/register/exact/support'

const { intersect, intersections, subtract, union, volume } = core
const { cuboid, cylinder, cylinderElliptic, rotate, rotateX, scale, sphere, torus, translateZ } = flat(strict)

/** Its apex is at the origin, and it opens downwards. */
const spike = (radius, height) =>
  cylinderElliptic({ height, startRadius: radius, endRadius: [0, 0], center: [0, 0, -height / 2] })

describe('a curve close to an apex that lies on the other solid', () => {
  test.each([
    ['an ellipsoid', () => scale([10, 10, 0.2], sphere({ center: [0, 0, -1] }))],
    [
      'a blade',
      () => rotateX(Math.PI / 2, scale([10, 0.2, 1], cylinder({ height: 20, center: [0, -1, 0] }))),
    ],
  ])('is found on the far side of %s', (_, build) => {
    const cone = spike([2, 1], 10)
    // The tip within the body is 0.4 high, and its base all but flat.
    expect(volume(intersect(build(), cone)) / ((Math.PI * 0.08 * 0.04 * 0.4) / 3)).toBeCloseTo(1, 3)
    expect(intersections({}, build(), cone).curves).toHaveLength(1)
  })

  test('is found where it is a small loop through the apex', () => {
    const [radius, dip] = [10, 0.004]
    const cone = rotateX(Math.PI / 4 + dip, spike([10, 10], 10))
    const { curves } = intersections({}, sphere({ radius, center: [0, 0, radius] }), cone)
    expect(curves).toHaveLength(1)
    // The steepest line of the cone is a chord of the sphere.
    expect(core.boundingBox(curves[0])[1][1]).toBeCloseTo(radius * Math.sin(2 * dip), 4)
  })
})

describe('a small torus', () => {
  const ring = () => torus({ innerRadius: 1, outerRadius: 3 })

  test.each([1e3, 1e4, 1e6])('is cut by the edge of a box of size %d', (size) => {
    const cutter = cuboid({ size: [size, size, size], center: [size / 10, size / 2, size / 2 + 0.2] })
    // Half a turn of a segment of the tube, by Pappus.
    const segment = Math.acos(0.2) - 0.2 * Math.sqrt(1 - 0.2 ** 2)
    expect(volume(intersect(ring(), cutter))).toBeCloseTo(3 * Math.PI * segment, 6)
  })

  test('is seen by a long ray', () => {
    const bead = sphere({ radius: 0.3, center: [3, 0, 0] })
    const block = subtract(cuboid({ size: [1e6, 1e6, 1e6] }), ring())
    expect(intersect(bead, block).faces).toHaveLength(0)
    const spread = union(ring(), ...[1e6, -1e6].map((at) => cuboid({ center: [at, at, at] })))
    expect(volume(intersect(bead, spread))).toBeCloseTo(volume(bead), 12)
  })

  test('is halved by a huge spline that it lies in', () => {
    const size = 1e5
    const globe = translateZ(size, scale([1, 1.1, 1], rotate([1, 2, 3], sphere({ radius: size }))))
    expect(volume(intersect(ring(), globe))).toBeCloseTo(3 * Math.PI ** 2, 1)
  })
})

test.each([
  ['a sphere', 1],
  ['an ellipsoid', 1.25],
])('a small face on %s that is huge adds its true share to a volume', (_, stretch) => {
  const size = 1e5
  const globe = translateZ(size, scale([1, stretch, 1], rotate([1, 2, 3], sphere({ radius: size }))))
  // Over the disc, the globe rises as a paraboloid.
  const sag = (Math.PI * 3 ** 4 * (1 + stretch ** -2)) / (8 * size)
  expect(volume(intersect(cylinder({ radius: 3, height: 4 }), globe))).toBeCloseTo(18 * Math.PI - sag, 4)
})
