// Parts as people write them for JSCAD. Each must be exact, with its closed-form volume and no needless face.
import { describe, expect, test } from 'vitest'
import { createPicker, volume } from '../../../../../plugin/index'
import { expectSound, facesOf, flat, strict } from './support'

const { PI, sqrt, sin, cos } = Math
const jscad = flat(strict)
const { cuboid, cylinder, cylinderElliptic, sphere, torus, roundedCuboid, roundedRectangle, polygon } = jscad
const { union, subtract, intersect, translate, rotateX, rotateY, rotateZ, extrudeLinear } = jscad

const cone = (bottom, top, height, center) =>
  cylinderElliptic({ startRadius: [bottom, bottom], endRadius: [top, top], height, center })
const frustum = (a, b, height) => (PI * height * (a * a + a * b + b * b)) / 3
const roundedArea = (width, depth, radius) => width * depth - (4 - PI) * radius ** 2
const roundedVolume = (sizes, r) => {
  const [a, b, c] = sizes.map((size) => size - 2 * r)
  return a * b * c + 2 * r * (a * b + b * c + c * a) + PI * r * r * (a + b + c) + (4 * PI * r ** 3) / 3
}

/** What two cylinders share whose axes cross at right angles, by the midpoint rule on a periodic function. */
function shared(wide, narrow) {
  let sum = 0
  for (let k = 0; k < 200; k++) {
    const angle = (PI * (k + 0.5)) / 200
    sum += sin(angle) ** 2 * sqrt(wide ** 2 - (narrow * cos(angle)) ** 2)
  }
  return (4 * narrow ** 2 * sum * PI) / 200
}

const corners = (x, y) => [-1, 1].flatMap((i) => [-1, 1].map((j) => [i * x, j * y]))

function enclosure() {
  const prism = (size, roundRadius, from, to) =>
    translate([0, 0, from], extrudeLinear({ height: to - from }, roundedRectangle({ size, roundRadius })))
  const posts = (radius, from, to) =>
    corners(22, 12).map(([x, y]) => cylinder({ radius, height: to - from, center: [x, y, (from + to) / 2] }))
  const tray = subtract(prism([60, 40], 5, 0, 20), prism([56, 36], 3, 2, 20))
  const base = subtract(union(tray, posts(3, 2, 20)), posts(1, 5, 20))
  return union(base, subtract(prism([60, 40], 5, 20, 22), posts(1, 20, 22)))
}

const TOOTH = [
  [19, -2],
  [23, -1],
  [23, 1],
  [19, 2],
]
const gear = () => {
  const tooth = extrudeLinear({ height: 5 }, polygon({ points: TOOTH }))
  const teeth = Array.from({ length: 18 }, (_, k) => rotateZ((k * PI) / 9, tooth))
  const wheel = union(cylinder({ radius: 20, height: 5, center: [0, 0, 2.5] }), teeth)
  return subtract(wheel, cylinder({ radius: 4, height: 20 }))
}
function gearVolume() {
  // A flank is y = (27 − x) / 4, and meets the circle at x.
  const x = (27 + sqrt(27 ** 2 - 17 * (27 ** 2 - 6400))) / 17
  const y = (27 - x) / 4
  const tooth = (y + 1) * (23 - x) - (400 * Math.atan2(y, x) - x * y)
  return 5 * (PI * (400 - 16) + 18 * tooth)
}

const alongX = (radius, height) => rotateY(PI / 2, cylinder({ radius, height }))
const branch = (radius) => cylinder({ radius, height: 20, center: [0, 0, 10] })

const PARTS = {
  'a nut': [
    () => subtract(cylinder({ radius: 5, height: 4, segments: 6 }), cylinder({ radius: 2.5, height: 4 })),
    4 * ((3 * sqrt(3) * 25) / 2 - PI * 6.25),
    '1 cylinder, 8 plane',
  ],
  'a countersunk plate': [
    () =>
      subtract(
        cuboid({ size: [40, 30, 4] }),
        corners(15, 10).map(([x, y]) => [
          cylinder({ radius: 2, height: 4, center: [x, y, 0] }),
          cone(2, 4, 2, [x, y, 1]),
        ]),
      ),
    4800 - 4 * (8 * PI + frustum(2, 4, 2)),
    '4 cone, 4 cylinder, 6 plane',
  ],
  'a rounded enclosure with bosses and a flush lid': [
    enclosure,
    22 * roundedArea(60, 40, 5) - 18 * roundedArea(56, 36, 3) + 4 * PI * (9 * 18 - 17),
    '16 cylinder, 16 plane',
  ],
  'a rounded box that is hollowed and opened': [
    () =>
      subtract(
        roundedCuboid({ size: [30, 20, 16], roundRadius: 4 }),
        roundedCuboid({ size: [26, 16, 12], roundRadius: 2 }),
        cuboid({ size: [40, 40, 10], center: [0, 0, 5] }),
      ),
    (roundedVolume([30, 20, 16], 4) - roundedVolume([26, 16, 12], 2)) / 2,
    '16 cylinder, 11 plane, 8 sphere',
  ],
  'a pipe tee': [
    () => subtract(union(alongX(5, 40), branch(4)), alongX(4, 40), branch(3)),
    PI * (9 * 40 + 7 * 20) - (shared(5, 4) - shared(4, 3)) / 2,
    '4 cylinder, 3 plane',
  ],
  'a tee of equal pipes': [
    () => subtract(union(alongX(5, 40), branch(5)), alongX(4, 40), branch(4)),
    PI * 9 * 60 - (8 * (125 - 64)) / 3,
    '4 cylinder, 3 plane',
  ],
  'crossing cylinders of equal radius': [
    () => union(alongX(3, 20), cylinder({ radius: 3, height: 20 })),
    2 * PI * 9 * 20 - 16 * 9,
    '4 cylinder, 4 plane',
  ],
  'what three such cylinders share': [
    () => intersect(alongX(3, 20), rotateZ(PI / 2, alongX(3, 20)), cylinder({ radius: 3, height: 20 })),
    8 * (2 - sqrt(2)) * 27,
    '12 cylinder',
  ],
  'a bead': [
    () => subtract(sphere({ radius: 5 }), rotateX(0.3, cylinder({ radius: 3, height: 10 }))),
    (PI * 8 ** 3) / 6,
    '1 cylinder, 1 sphere',
  ],
  'a pulley': [
    () => subtract(cylinder({ radius: 10, height: 6 }), torus({ innerRadius: 2, outerRadius: 10 })),
    PI * 600 - 2 * PI * (10 - 8 / (3 * PI)) * 2 * PI,
    '2 cylinder, 2 plane, 1 torus',
  ],
  'a gear with a bore': [gear, gearVolume(), '19 cylinder, 56 plane'],
}

describe.each(Object.entries(PARTS))('%s', (_, [build, expected, faces]) => {
  test('is exact', () => {
    const part = build()
    expect(facesOf(part)).toBe(faces)
    expect(volume(part) / expected).toBeCloseTo(1, 9)
    expectSound(part)
  })
})

test('a pick on a result is exact, and names the face', () => {
  const plate = PARTS['a countersunk plate'][0]()
  const hit = createPicker([plate]).pick({ origin: [18, 10, 9], direction: [0, 0, -1] })
  expect(hit.point.map((value) => Number(value.toFixed(10)))).toEqual([18, 10, 1])
  expect(plate.faces[hit.face].carrier.kind).toBe('cone')
})
