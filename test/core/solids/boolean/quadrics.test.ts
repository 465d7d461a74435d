// Freeform carriers that are quadrics, as a stretched primitive of JSCAD has them.
import { describe, expect, test } from 'vitest'
import { boundingBox, intersect, intersections, subtract, toSolid, volume } from '../../../../core/index'
import { fieldOf } from '../../../../core/solids/intersection/fieldOf'
import { precisionFor } from '../../../../core/solids/intersection/precision'
import { quadricOf } from '../../../../core/solids/intersection/quadric'
import { flat, strict } from '../../../plugin/host/register/exact/support'

const { PI, cos, sin } = Math
const { cylinder, cylinderElliptic, ellipsoid, rotate, roundedCylinder, scale, torus, translate } =
  flat(strict)

function quadricOn(shape) {
  const { carrier } = toSolid({}, shape).faces.find(({ carrier }) =>
    /spline|revolve|extrusion/.test(carrier.kind),
  )
  return quadricOf(fieldOf(carrier), precisionFor(boundingBox(shape), boundingBox(shape), 1, false))
}

/** Of a solid round the z axis from −2 to 2 whose radius is known, by the midpoint rule. */
function volumeByRadius(radiusAt, steps = 1000) {
  let sum = 0
  for (let i = 0.5; i < steps; i++)
    for (let j = 0.5; j < steps; j++) sum += radiusAt((PI / 2) * (i / steps), (4 * j) / steps - 2) ** 2
  return (4 * PI * sum) / steps ** 2
}

const onEllipse = (a, b, angle) => 1 / Math.hypot(cos(angle) / a, sin(angle) / b)

describe('the quadric of a carrier', () => {
  test('holds the surface beyond the carrier, and gives heights near it', () => {
    const cap = quadricOn(roundedCylinder({ radius: 3, height: 8, roundRadius: 1, center: [50, 0, 0] }))
    const level = cap.holds([50, 0, 4], 1e-9) ? 3 : -3
    expect([1, -1].map((z) => cap.holds([50, 0, level + z], 1e-9))).toEqual([true, true])
    expect(Math.abs(cap.sample([53.001, 0, level]).height)).toBeCloseTo(0.001, 6)
  })

  test.each([
    ['an ellipsoid', true, () => ellipsoid({ radius: [30, 2, 1] })],
    ['an elliptic cylinder', true, () => scale([2, 1, 1], cylinder())],
    ['an elliptic cone', true, () => cylinderElliptic({ startRadius: [3, 2], endRadius: [0, 0] })],
    [
      'a duct between unlike ellipses',
      false,
      () => cylinderElliptic({ startRadius: [3, 1], endRadius: [1, 3] }),
    ],
    ['a stretched torus', false, () => scale([2, 1, 1], torus())],
  ])('of %s: %s', (_, isQuadric, build) => {
    expect(quadricOn(translate([100, -40, 7], rotate([1, 2, 3], build()))) !== null).toBe(isQuadric)
  })

  test('is not found for an ellipsoid with one control point moved by a millionth', () => {
    const copy = JSON.parse(JSON.stringify(toSolid({}, ellipsoid({ radius: [3, 2, 1] }))))
    copy.faces[0].carrier.patches.at(-1).at(-1).controlPoints[1][1][0] += 1e-6
    expect(quadricOn(copy)).toBe(null)
  })
})

test('ellipsoids that touch along an ellipse leave two lenses', () => {
  const [outer, inner] = [2, 1.5].map((y) => ellipsoid({ radius: [3.5, y, 2.5] }))
  expect(volume(subtract(outer, inner))).toBeCloseTo((4 / 3) * PI * 3.5 * 0.5 * 2.5, 7)
  expect(subtract(inner, outer).faces).toEqual([])
})

test('ellipsoids that cross at their poles share what the lesser radius gives', () => {
  const common = intersect(ellipsoid({ radius: [3, 1, 2] }), ellipsoid({ radius: [1.5, 2.5, 2] }))
  const radiusAt = (angle, z) =>
    Math.sqrt(1 - (z / 2) ** 2) * Math.min(onEllipse(3, 1, angle), onEllipse(1.5, 2.5, angle))
  expect(volume(common)).toBeCloseTo(volumeByRadius(radiusAt), 3)
})

test('an ellipsoid that lies against another touches it in one point', () => {
  const shape = ellipsoid({ radius: [3, 1, 2] })
  const { curves, points } = intersections({}, shape, translate([0, 0, 4], shape))
  expect([curves, points.map(({ point }) => point)]).toEqual([
    [],
    [[0, 0, 2].map((at) => expect.closeTo(at, 6))],
  ])
})

test('a duct that ends in the circle of a pipe is cut by that pipe', () => {
  const duct = cylinderElliptic({ startRadius: [3.5, 1.5], endRadius: [2, 2], height: 4 })
  const radiusAt = (angle, z) => Math.min(2, onEllipse(2.75 - 0.375 * z, 1.75 + 0.125 * z, angle))
  expect(volume(intersect(duct, cylinder({ radius: 2, height: 4.5 })))).toBeCloseTo(
    volumeByRadius(radiusAt),
    3,
  )
})
