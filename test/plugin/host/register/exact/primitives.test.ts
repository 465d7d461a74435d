import { describe, expect, test } from 'vitest'
import { raycast } from '../../../../../core/index'
import { expectLike, expectSound, facesOf, plain, strict } from './support'

const { PI, sqrt } = Math
const { primitives, measurements } = strict
const center = [1, -2, 3]
const FINE = { segments: 160, innerSegments: 96, outerSegments: 160 }

/** The primitive, its options, its faces, and its volume in closed form. */
const SOLIDS = [
  ['cube', undefined, '6 plane', 8],
  ['cube', { size: 3, center }, '6 plane', 27],
  ['cuboid', { size: [1, 2, 3], center }, '6 plane', 6],
  [
    'roundedCuboid',
    { size: [4, 6, 8], roundRadius: 1, center },
    '12 cylinder, 6 plane, 8 sphere',
    48 + 88 + 12 * PI + (4 * PI) / 3,
  ],
  ['roundedCuboid', { roundRadius: 0 }, '6 plane', 8],
  ['cylinder', {}, '1 cylinder, 2 plane', 2 * PI],
  ['cylinder', { radius: 3, height: 5, center }, '1 cylinder, 2 plane', 45 * PI],
  [
    'cylinderElliptic',
    { startRadius: [2, 2], endRadius: [0, 0], height: 3, center },
    '1 cone, 1 plane',
    4 * PI,
  ],
  [
    'cylinderElliptic',
    { startRadius: [0, 0], endRadius: [2, 2], height: 3, endAngle: 1 },
    '1 cone, 3 plane',
    2,
  ],
  [
    'cylinderElliptic',
    { startRadius: [2, 2], height: 3, startAngle: 5, endAngle: 2 },
    '1 cone, 4 plane',
    3.5 * (2 * PI - 3),
  ],
  ['cylinderElliptic', { startAngle: 1, endAngle: 1 + PI }, '1 cylinder, 3 plane', PI],
  [
    'cylinderElliptic',
    { startRadius: [2, 2], endRadius: [0, 0], endAngle: PI },
    '1 cone, 2 plane',
    (4 * PI) / 3,
  ],
  ['cylinderElliptic', { startRadius: [3, 1], endRadius: [3, 1], center }, '1 extrusion, 2 plane', 6 * PI],
  [
    'cylinderElliptic',
    { startRadius: [3, 1], endRadius: [3, 1], startAngle: 1, endAngle: 3 },
    '1 extrusion, 4 plane',
    6,
  ],
  ['cylinderElliptic', { startRadius: [4, 2], endRadius: [0, 0], height: 3 }, '1 plane, 1 spline', 8 * PI],
  [
    'cylinderElliptic',
    { startRadius: [2, 1], endRadius: [1, 2], height: 6, center },
    '2 plane, 1 spline',
    13 * PI,
  ],
  [
    'cylinderElliptic',
    { startRadius: [2, 1], endRadius: [1, 2], height: 6, endAngle: PI / 2 },
    '4 plane, 1 spline',
    3.25 * PI,
  ],
  [
    'cylinderElliptic',
    { startRadius: [2, 1], endRadius: [1, 2], startAngle: 0.5, endAngle: 2 },
    '6 plane, 1 spline',
  ],
  [
    'roundedCylinder',
    { radius: 2, height: 10, roundRadius: 2, center },
    '1 cylinder, 2 sphere',
    24 * PI + (32 * PI) / 3,
  ],
  ['roundedCylinder', { radius: 3, height: 10, roundRadius: 1 }, '1 cylinder, 2 revolve', 72 * PI + 12 * PI],
  ['sphere', { radius: 3, center }, '1 sphere', 36 * PI],
  [
    'sphere',
    {
      axes: [
        [1, 1, 0],
        [1, -1, 0],
        [0, 0, 5],
      ],
    },
    '1 sphere',
    (4 * PI) / 3,
  ],
  [
    'sphere',
    {
      axes: [
        [1, 0, 0],
        [1, -1, 0],
        [0, 0, 1],
      ],
    },
    '1 spline',
    (4 * PI) / 3 / sqrt(2),
  ],
  ['ellipsoid', { radius: [2, 2, 1] }, '1 revolve', (16 * PI) / 3],
  [
    'ellipsoid',
    {
      radius: [1, 2, 3],
      center,
      axes: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 1],
      ],
    },
    '1 spline',
    8 * PI,
  ],
  ['torus', {}, '1 torus', 8 * PI * PI],
  [
    'torus',
    { innerRadius: 2, outerRadius: 5, innerRotation: 1, startAngle: 1, outerRotation: 2 },
    '2 plane, 1 torus',
    40 * PI,
  ],
  ['torus', { startAngle: 5, outerRotation: 2 }, '2 plane, 1 torus', 4 * PI * (2 * PI - 2)],
  ['torus', { outerRotation: PI }, '2 plane, 1 torus', 4 * PI * PI],
  ['torus', { innerSegments: 4, innerRotation: PI / 4 }, '2 cylinder, 2 plane', 16 * PI],
]

const PLANE_SHAPES = [
  ['circle', {}, PI],
  ['circle', { radius: 2, center, startAngle: 5, endAngle: 1 }, 2 * (2 * PI - 4)],
  ['circle', { endAngle: 0.5 }, 0.25],
  ['ellipse', { radius: [3, 2], center: [1, 1], startAngle: 1, endAngle: 7 + PI }, 3 * (6 - PI)],
  ['roundedRectangle', { size: [6, 4], roundRadius: 1, center: [1, 2] }, 20 + PI],
  ['roundedRectangle', { roundRadius: 0 }, 4],
  ['rectangle', { size: [2, 3], center: [1, 1] }, 6],
  ['square', { size: 3 }, 9],
  ['triangle', { type: 'SSS', values: [3, 4, 5] }, 6],
  ['star', { vertices: 6, outerRadius: 2, innerRadius: 1 }, 6],
  [
    'polygon',
    {
      points: [
        [
          [0, 0],
          [4, 0],
          [4, 4],
          [0, 4],
        ],
        [
          [1, 1],
          [1, 2],
          [2, 1],
        ],
      ],
    },
    15.5,
  ],
  [
    'polygon',
    {
      points: [
        [0, 0],
        [0, 3],
        [4, 0],
      ],
    },
    6,
  ],
]

describe('a primitive is exact, and lies where JSCAD puts it', () => {
  test.each(SOLIDS)('%s %j', (name, options, faces, volume) => {
    const solid = primitives[name](options)
    expect(facesOf(solid)).toBe(faces)
    expectSound(solid)
    if (volume) expect(measurements.measureVolume(solid) / volume).toBeCloseTo(1, 9)
    expectLike(
      solid,
      plain.primitives[name]({ ...FINE, ...(name === 'cylinderElliptic' && { segments: 999 }), ...options }),
      3e-3,
    )
  })

  test.each(PLANE_SHAPES)('%s %j', (name, options, area) => {
    const region = primitives[name](options)
    expect(region.type).toBe('bezierRegion')
    expect(measurements.measureArea(region)).toBeCloseTo(area, 11)
    expectLike(region, plain.primitives[name]({ segments: 999, ...options }), 1e-3)
  })

  test('arcs and lines are paths', () => {
    const options = { radius: 2, center: [1, 1], startAngle: 6, endAngle: 2 }
    expect(strict.rational.length(primitives.arc(options))).toBeCloseTo(2 * (2 * PI - 4), 11)
    expectLike(primitives.arc(options), plain.primitives.arc({ ...options, segments: 999 }), 1e-4)
    expect(primitives.arc().closed).toBe(plain.primitives.arc().isClosed)
    expect(
      strict.rational.length(
        primitives.line([
          [0, 0],
          [3, 4],
          [3, 5],
        ]),
      ),
    ).toBe(6)
  })

  test('a ray meets a rounded corner on its sphere', () => {
    const box = primitives.roundedCuboid({ size: [4, 4, 4], roundRadius: 1 })
    const [hit] = raycast({ origin: [5, 5, 5], direction: [-1, -1, -1] }, box)
    expect(hit.point[0]).toBeCloseTo(1 + 1 / sqrt(3), 10)
    expect(box.faces[hit.face].carrier.kind).toBe('sphere')
  })
})

test.each([
  ['circle', { segments: 6 }],
  ['roundedRectangle', { segments: 8 }],
  ['cylinder', { segments: 6, center }, '8 plane'],
  ['cylinderElliptic', { segments: 12, endRadius: [0, 0] }, '13 plane'],
  ['sphere', { segments: 8 }, '32 plane'],
  ['roundedCuboid', { segments: 4 }, '26 plane'],
  ['roundedCylinder', { segments: 8 }, '40 plane'],
  ['torus', { innerSegments: 4, outerSegments: 6 }, '24 plane'],
  ['geodesicSphere', { frequency: 12 }, '80 plane'],
  [
    'polyhedron',
    {
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      faces: [
        [0, 2, 1],
        [0, 1, 3],
        [1, 2, 3],
        [0, 3, 2],
      ],
    },
    '4 plane',
  ],
])("%s %j is exactly JSCAD's polygons", (name, options, faces) => {
  const [shape, geometry] = [primitives[name](options), plain.primitives[name](options)]
  expectLike(shape, geometry, 1e-12)
  expect(shape.polygons ?? shape.sides).toEqual(geometry.polygons ?? geometry.sides)
  if (faces) expect(facesOf(shape)).toBe(faces)
  if (faces) expectSound(shape)
})

test('13 segments are a circle', () => {
  expect(measurements.measureArea(primitives.circle({ segments: 13 }))).toBeCloseTo(PI, 12)
})

const outcomeOf = (jscad, name, options) => {
  try {
    const made = jscad.primitives[name](options)
    const size = Math.abs(jscad.measurements.measureArea(made))
    return size > 0 || name === 'arc' ? 'something' : 'nothing'
  } catch (error) {
    return error.message
  }
}

test('each option is refused, or gives nothing, where it does in JSCAD', () => {
  const values = [0, -1, NaN, undefined, null, '2', 3, [0, 1, 1], [-1, 1, 1], [1], 0.01]
  const keys = ['center', 'size', 'radius', 'height', 'roundRadius', 'segments', 'startAngle', 'endAngle']
  let refusals = 0
  for (const name of Object.keys(plain.primitives).filter((name) => name !== 'line')) {
    for (const key of [...keys, 'innerRadius', 'outerRadius', 'innerSegments', 'outerSegments']) {
      for (const value of values) {
        const expected = outcomeOf(plain, name, { [key]: value })
        if (expected === 'something' || (expected === 'nothing' && key === 'endAngle')) continue
        if (expected !== 'nothing') refusals++
        expect(outcomeOf(strict, name, { [key]: value }), `${name} ${key} ${value}`).toBe(expected)
      }
    }
  }
  expect(refusals).toBeGreaterThan(400)
})
