import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { register } from '../../../../plugin/index'

const { measurements: m, primitives: p, transforms: t, rational } = register(modeling)
const { PI, SQRT2 } = Math

function expectNear(actual, expected, error = 1e-12) {
  const [got, wanted] = [[actual].flat(Infinity), [expected].flat(Infinity)]
  expect(got).toHaveLength(wanted.length)
  got.forEach((value, k) =>
    expect(Math.abs(value - wanted[k])).toBeLessThanOrEqual(error * Math.max(1, Math.abs(wanted[k]))),
  )
}

const outline = (...points) =>
  p.bezierPath({
    segments: points.slice(1).map((end, k) => p.bezierCurve({ controlPoints: [points[k], end] })),
    closed: true,
  })
const merged = (...patches) => p.bezierSurface({ patches })
const ball = (radius, center = [0, 0, 0]) => p.bezierSphere({ radius, center })
const holed = p.bezierRegion({ paths: [p.bezierArc({ radius: 4 }), p.bezierArc({ center: [2, 0] })] })
const flatTriangle = (a, b, c) => p.bezierTriangle({ controlPoints: [[a, c], [b]] })
const [O, X, Y, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 2, 0],
  [0, 0, 3],
]
const halfTorus = p.bezierTorus({ innerRadius: 1, outerRadius: 4, outerRotation: PI })

/** Shape, volume and centroid. */
const SOLIDS = {
  sphere: [ball(2, [1, 2, 3]), (32 * PI) / 3, [1, 2, 3]],
  cylinder: [p.bezierCylinder({ radius: 2, height: 5 }), 20 * PI, O],
  cone: [p.revolveSurface({}, outline([0, 0], [3, 0], [0, 4])), 12 * PI, [0, 0, 1]],
  'half torus': [halfTorus, 4 * PI ** 2, [0, (2 / PI) * (4 + 1 / 16), 0]],
  'plate with a hole': [p.extrudeSurface({ height: -2 }, holed), 30 * PI, [-2 / 15, 0, -1]],
  'tetrahedron with faces every way': [
    merged(flatTriangle(O, X, Y), flatTriangle(O, X, Z), flatTriangle(O, Y, Z), flatTriangle(X, Y, Z)),
    1,
    [1 / 4, 1 / 2, 3 / 4],
  ],
  'sphere inside out': [rational.reverse(ball(1)), (4 * PI) / 3, O],
  'sphere with a cavity': [merged(ball(3), ball(1, X)), (104 * PI) / 3, [-1 / 26, 0, 0]],
  'two spheres, one inside out': [merged(ball(1), rational.reverse(ball(1, Z))), (8 * PI) / 3, [0, 0, 1.5]],
  'sphere in the hole of a torus': [merged(p.bezierTorus(), ball(0.5)), 8 * PI ** 2 + PI / 6, O],
  'stacked cylinders': [
    merged(p.bezierCylinder(), p.bezierCylinder({ center: [0, 0, 2] })),
    4 * PI,
    [0, 0, 1],
  ],
}

describe('measurements of exact shapes', () => {
  it.each(Object.entries(SOLIDS))(
    '%s: volume and centre of mass, also moved',
    (_, [shape, volume, center]) => {
      expectNear([m.measureVolume(shape), m.measureCenterOfMass(shape)], [volume, center])
      const { mat4, vec3 } = modeling.maths
      const matrix = mat4.fromTaitBryanRotation(mat4.create(), 0.3, 0.7, 1.1)
      mat4.scale(matrix, mat4.translate(matrix, matrix, [500, -300, 200]), [2, -3, 0.5])
      const moved = t.transform(matrix, shape)
      expectNear(m.measureVolume(moved), 3 * volume, 1e-11)
      expectNear(m.measureCenterOfMass(moved), vec3.transform([], center, matrix), 1e-11)
    },
  )

  it('follows very uneven weights', () => {
    const { patches } = ball(1)
    const skewed = patches.map(({ controlPoints, weights }) =>
      p.bezierPatch({ controlPoints, weights: weights.map((row, i) => row.map((w) => w * 100 ** i)) }),
    )
    expectNear(
      [m.measureVolume(merged(...skewed)), m.measureBoundingSphere(merged(...skewed))],
      [(4 * PI) / 3, O, 1],
    )
  })

  it('measures regions, in the plane and in space', () => {
    expectNear([m.measureArea(holed), m.measureCenterOfMass(holed)], [15 * PI, [-2 / 15, 0, 0]])
    expectNear(m.measureCenterOfMass(p.bezierCircle({ endAngle: PI })), [0, 4 / (3 * PI), 0])
    const upright = t.translate([0, 7], t.rotateY(PI / 2, holed))
    expectNear([m.measureArea(upright), m.measureCenterOfMass(upright)], [15 * PI, [0, 7, 2 / 15]])
    expectNear(m.measureBoundingBox(upright), [
      [0, 3, -4],
      [0, 11, 4],
    ])
  })

  it('finds the farthest point for the bounding sphere', () => {
    const tilted = (shape) => t.translate([1, 2, 3], t.rotate([0.4, 0.5, 0.6], shape))
    expectNear(m.measureBoundingSphere(tilted(p.bezierEllipse({ radius: [5, 2] }))), [1, 2, 3, 5])
    expectNear(m.measureBoundingSphere(tilted(p.bezierTorus())), [1, 2, 3, 5])
    expectNear(m.measureBoundingSphere(tilted(p.bezierCylinder())), [1, 2, 3, SQRT2])
    expectNear(m.measureBoundingSphere(tilted(t.scale([1, 4, 2], ball(1)))), [1, 2, 3, 4])
    const spun = t.scale([1, 4, 2], t.rotate([0.4, 0.5, 0.6], ball(1)))
    expectNear(m.measureBoundingSphere(spun), [O, 4])
  })

  const twins = {
    region: [
      p.bezierRectangle({ center: [1, 2], size: [4, 6] }),
      p.rectangle({ center: [1, 2], size: [4, 6] }),
    ],
    solid: [
      p.extrudeSurface({ height: 3 }, p.bezierRectangle({ size: [4, 6] })),
      p.cuboid({ center: [0, 0, 1.5], size: [4, 6, 3] }),
    ],
    path: [
      outline([0, 0], [4, 0], [4, 2], [0, 2]),
      modeling.geometries.path2.fromPoints({ closed: true }, [
        [0, 0],
        [4, 0],
        [4, 2],
        [0, 2],
      ]),
    ],
  }

  it.each(Object.keys(modeling.measurements))('%s answers as the host does for flat-sided shapes', (name) => {
    const form = (value) => (Array.isArray(value) ? value.map(form) : typeof value)
    const cube = p.cube({ center: [9, 0, 0] })
    for (const [exact, host] of Object.values(twins)) {
      for (const argumentsFor of [(x) => [x], (x) => [[[x]]], (x) => [cube, [x, [x]]]]) {
        const [actual, expected] = [
          m[name](...argumentsFor(exact)),
          modeling.measurements[name](...argumentsFor(host)),
        ]
        expect(form(actual)).toEqual(form(expected))
        expectNear(actual, expected)
      }
    }
    const zeros = [m[name](p.bezierRegion({ paths: [] }))].flat(Infinity)
    expect(zeros).toEqual([modeling.measurements[name](cube)].flat(Infinity).fill(0))
  })

  it('refuses the volume of an open surface', () => {
    const tube = p.bezierCylinder({ caps: false })
    expectNear(m.measureArea(tube), 4 * PI)
    expect(() => m.measureVolume(tube)).toThrow(/^measureVolume: shape is not closed/)
    expect(() => m.measureCenterOfMass(tube)).toThrow(/not closed/)
  })

  it('keeps no box that a caller can change', () => {
    m.measureBoundingBox(halfTorus)[1][0] = 99
    expectNear(m.measureDimensions(halfTorus), [10, 5, 2])
  })
})
