import { describe, expect, test } from 'vitest'
import { exactJscad, expectLike, expectSound, facesOf, flat, plain, strict } from './support'

const { PI, sqrt } = Math
const [ours, theirs] = [flat(strict), flat(plain)]
const segments = 256
const round = { corners: 'round', segments }
const L = [
  [0, 0],
  [6, 0],
  [6, 2],
  [2, 2],
  [2, 5],
  [0, 5],
]
const ring = (j, center = [0, 0]) =>
  j.subtract(j.circle({ radius: 4, center, segments }), j.square({ center }))
const balls = (j, centers) => centers.map((center) => j.sphere({ center, segments: 96 }))
const open = (j) =>
  j.line([
    [0, 0],
    [5, 0],
    [5, 5],
    [10, 5],
  ])
const start = (j) => j.path2.fromPoints({}, [[0, 0]])

/** A name, a design, the faces of a solid, and the area or volume in closed form. */
const DESIGNS = [
  [
    'a prism with a hole',
    (j) => j.extrudeLinear({ height: 3 }, ring(j)),
    '1 cylinder, 6 plane',
    48 * PI - 12,
  ],
  [
    'a prism downward',
    (j) => j.extrudeLinear({ height: -2 }, j.roundedRectangle({ segments })),
    '4 cylinder, 6 plane',
  ],
  [
    'a prism of a lifted shape',
    (j) => j.extrudeLinear({}, j.translateZ(5, j.rotateX(1, j.circle({ segments })))),
    '1 extrusion, 2 plane',
    PI * Math.cos(1),
  ],
  [
    'a prism of a geom2',
    (j) => j.extrudeLinear({ height: '2' }, j.geom2.fromPoints([[0, 0], [3, 0], ...L.slice(1)])),
    '8 plane',
    36,
  ],
  [
    'a prism of two parts',
    (j) => j.extrudeLinear({}, j.union(ring(j), j.square({ size: 1 }), j.square({ center: [9, 0] }))),
    '1 cylinder, 18 plane',
    16 * PI + 1,
  ],
  [
    'a drop',
    (j) =>
      j.extrudeLinear(
        {},
        j.path2.appendBezier(
          {
            controlPoints: [
              [4, 0],
              [0, 4],
              [0, 0],
            ],
            segments,
          },
          start(j),
        ),
      ),
    '1 extrusion, 2 plane',
    2.4,
  ],
  [
    'a ring',
    (j) => j.extrudeRotate({ segments }, ring(j, [6, 1])),
    '2 cylinder, 2 plane, 1 torus',
    12 * PI * (16 * PI - 4),
  ],
  [
    'part of a ring',
    (j) => j.extrudeRotate({ segments, startAngle: 1, angle: -2.5 }, ring(j, [6, 1])),
    '2 cylinder, 4 plane, 1 torus',
    15 * (16 * PI - 4),
  ],
  [
    'half a stepped shaft',
    (j) => j.extrudeRotate({ segments, angle: PI }, j.polygon({ points: L })),
    '2 cylinder, 4 plane',
    42 * PI,
  ],
  [
    'half a ball',
    (j) => j.extrudeRotate({ segments, angle: PI }, j.circle({ segments })),
    '1 plane, 1 sphere',
    (2 * PI) / 3,
  ],
  [
    'a wedge of a ball',
    (j) =>
      j.extrudeRotate(
        { segments, angle: 1 },
        j.circle({ segments, center: [0.0, 1], startAngle: 1.5 * PI, endAngle: PI / 2 }),
      ),
    '2 plane, 1 sphere',
    2 / 3,
  ],
  ['an apple', (j) => j.extrudeRotate({ segments }, j.circle({ segments, center: [0.5, 0] })), '1 revolve'],
  [
    'an overflow on the left',
    (j) =>
      j.extrudeRotate(
        { segments, angle: 2 },
        j.polygon({
          points: [
            [-4, 0],
            [1, 1],
            [-4, 3],
          ],
        }),
      ),
    '2 cone, 1 cylinder, 2 plane',
  ],
  [
    'a profile on the left',
    (j) => j.extrudeRotate({ segments, angle: 2 }, j.square({ center: [-3, 0] })),
    '2 cylinder, 4 plane',
    24,
  ],
  [
    'a hexagonal ring',
    (j) => j.extrudeRotate({ segments: 6 }, j.square({ center: [3, 0] })),
    '14 plane',
    36 * sqrt(3),
  ],
  ['a wall on a path', (j) => j.extrudeRectangular({ size: 0.5, height: 2 }, open(j)), '10 plane', 30],
  [
    'a wall round a shape',
    (j) => j.extrudeRectangular({ size: 0.5, ...round }, j.circle({ radius: 3, segments })),
    '2 cylinder, 2 plane',
    6 * PI,
  ],
  ['an offset', (j) => j.offset({ delta: 0.5 }, ring(j)), undefined, 20.25 * PI - 1],
  [
    'a round offset',
    (j) => j.offset({ delta: -0.5, ...round }, j.polygon({ points: L })),
    undefined,
    8.25 - PI / 16,
  ],
  ['a chamfered offset', (j) => j.offset({ corners: 'chamfer' }, j.square()), undefined, 14],
  ['an expanded hole', (j) => j.expand({ delta: 0.5 }, ring(j)), undefined, 20.25 * PI - 9],
  [
    'a needle',
    (j) =>
      j.expand(
        { delta: 0.1 },
        j.polygon({
          points: [
            [0, 0],
            [20, 0],
            [0, 1],
          ],
        }),
      ),
  ],
  ['an expanded path', (j) => j.expand(round, open(j)), undefined, 28 + 1.5 * PI],
  ['a parallel path', (j) => j.offset({ delta: -1, ...round }, open(j))],
  ['a parallel arc', (j) => j.offset({}, j.arc({ radius: 3, endAngle: 2, segments: 2000 }))],
  ['a parallel circle', (j) => j.offset({ delta: -1 }, j.arc({ radius: 3, segments }))],
  [
    'a slot',
    (j) => j.hull(j.circle({ segments }), [j.circle({ center: [4, 3], segments })]),
    undefined,
    10 + PI,
  ],
  [
    'a chain',
    (j) =>
      j.hullChain(
        [
          [0, 0],
          [5, 0],
          [5, 5],
        ].map((center) => j.circle({ center, segments })),
      ),
    undefined,
    19 + 1.25 * PI,
  ],
  ['the hull of boxes', (j) => j.hull(j.cube(), j.cube({ center: [4, 4, 0] })), '8 plane', 40],
  [
    'the hull of posts',
    (j) => j.hull([0, 4].flatMap((x) => [0, 3].map((y) => j.cylinder({ center: [x, y, 1], segments })))),
    '4 cylinder, 6 plane',
    52 + 2 * PI,
  ],
  [
    'the hull of turned prisms',
    (j) => j.hull(j.rotate([1, 2, 3], j.cube({ center: [5, 0, 0] }), j.cylinder({ segments }))),
    '1 cylinder, 5 plane',
    24 + PI,
  ],
  [
    'the hull of one ball',
    (j) =>
      j.hull(
        balls(j, [
          [1, 2, 3],
          [1, 2, 3],
        ]),
      ),
    '1 sphere',
    (4 * PI) / 3,
  ],
  [
    'a capsule',
    (j) =>
      j.hull(
        balls(j, [
          [1, 2, 2],
          [0, 0, 0],
          [2, 4, 4],
        ]),
      ),
    '1 cylinder, 2 sphere',
    (22 * PI) / 3,
  ],
  [
    'a pillow',
    (j) =>
      j.hull(
        j.rotateX(
          1,
          balls(j, [
            [0, 0, 0],
            [4, 0, 0],
            [2, 0, 0],
            [0, 3, 0],
            [1, 1, 0],
          ]),
        ),
      ),
    '3 cylinder, 2 plane, 3 sphere',
    12 + (22 * PI) / 3,
  ],
  [
    'a rounded tetrahedron',
    (j) =>
      j.hull(
        balls(j, [
          [2, 2, 2],
          [2, -2, -2],
          [-2, 2, -2],
          [-2, -2, 2],
          [0, 0, 0],
        ]),
      ),
    '6 cylinder, 4 plane, 4 sphere',
    64 / 3 + 32 * sqrt(3) + 12 * sqrt(2) * Math.acos(-1 / 3) + (4 * PI) / 3,
  ],
  [
    'a rounded box',
    (j) =>
      j.hull(
        balls(
          j,
          [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [k & 1, k & 2, k & 4]),
        ),
      ),
    '12 cylinder, 6 plane, 8 sphere',
    36 + (25 * PI) / 3,
  ],
  ['the shadow of a prism', (j) => j.project({}, j.cylinder({ center: [1, 2, 3], segments })), undefined, PI],
  [
    'an aligned cylinder',
    (j) => j.align({ modes: ['min', 'max', 'center'] }, j.mirrorX(j.rotateY(1, j.cylinder({ segments })))),
    '1 cylinder, 2 plane',
    2 * PI,
  ],
  [
    'an appended arc',
    (j) =>
      j.extrudeLinear(
        {},
        j.path2.close(
          j.path2.appendPoints(
            [[0, 4]],
            j.path2.appendArc({ endpoint: [2, 2], radius: [2, 2], segments }, start(j)),
          ),
        ),
      ),
    '1 cylinder, 4 plane',
    PI + 2,
  ],
  [
    'a reflected control point',
    (j) =>
      j.path2.appendBezier(
        { controlPoints: [null, [6, 0]], segments },
        j.path2.appendBezier(
          {
            controlPoints: [
              [1, 2],
              [3, 0],
            ],
            segments,
          },
          start(j),
        ),
      ),
  ],
]

describe('stays exact, and agrees with JSCAD at many segments', () => {
  test.each(DESIGNS)('%s', (_, design, faces, measure) => {
    const shape = design(ours)
    expect(shape.type).toMatch(/^bezier/)
    if (faces) expect(facesOf(shape)).toBe(faces)
    if (faces) expectSound(shape)
    if (measure)
      expect((faces ? ours.measureVolume(shape) : ours.measureArea(shape)) / measure).toBeCloseTo(1, 9)
    expectLike(shape, design(theirs), 3e-3)
  })
})

describe("what cannot stay exact is JSCAD's own result, with a warning", () => {
  test.each([
    [
      'extrudeLinear',
      /twist/,
      (j) => j.extrudeLinear({ twistAngle: 1, twistSteps: 3 }, j.translateX(1, j.circle())),
    ],
    ['extrudeRotate', /12 segments/, (j) => j.extrudeRotate({ segments: 5 }, j.circle({ center: [3, 0] }))],
    ['extrudeHelical', /helix/, (j) => j.extrudeHelical({}, j.square({ center: [3, 0] }))],
    ['hull', /equal spheres/, (j) => j.hull(j.sphere(), j.sphere({ radius: 2, center: [5, 0, 0] }))],
    ['hull', /equal height/, (j) => j.hull(j.cylinder(), j.cylinder({ center: [5, 0, 0.1] }))],
    ['expand', /2D/, (j) => j.expand({ segments: 8 }, j.cube())],
    ['project', /prism/, (j) => j.project({}, j.sphere({ segments: 16 }))],
    [
      'union',
      /open at/,
      (j) => j.union(j.cylinder(), j.geom3.create(plain.primitives.cube().polygons.slice(1))),
    ],
    ['intersect', /inward/, (j) => j.intersect(j.cylinder(), j.geom3.invert(j.cube({ size: 1 })))],
  ])('%s: %s', (name, cause, design) => {
    const { jscad, warnings } = exactJscad()
    expect(design(flat(jscad))).toEqual(design(theirs))
    expect(warnings).toEqual([
      {
        code: 'inexact',
        function: name,
        cause: expect.stringMatching(cause),
        message: expect.stringContaining(name),
        stack: expect.any(String),
      },
    ])
    expect(warnings[0].stack.split('\n')[1]).toContain('operations.test.ts')
    expect(() => design(ours)).toThrow(/^inexact/)
  })

  test('with a tolerance, the mesh keeps it', () => {
    const j = flat(exactJscad({ tolerance: 1e-4 }).jscad)
    expect(j.measureVolume(j.extrudeLinear({ twistAngle: 1e-9 }, j.circle()))).toBeCloseTo(PI, 2)
  })
})

test.each([
  (j) => j.union(),
  (j) => j.union(j.circle(), j.cube()),
  (j) => j.subtract(j.cube(), undefined),
  (j) => j.hull(j.circle(), j.sphere()),
  (j) => j.hullChain(j.circle()),
  (j) => j.extrudeLinear({}),
  (j) => j.extrudeLinear({}, open(j)),
  (j) => j.extrudeLinear({ twistSteps: 0 }, j.circle()),
  (j) => j.extrudeLinear({}, j.subtract(j.circle(), j.square({ size: 5 }))),
  (j) => j.extrudeRotate({ segments: 2 }, j.circle()),
  (j) => j.extrudeRotate({}, j.circle({ radius: 0 })),
  (j) => j.extrudeRectangular({ size: 0 }, j.circle()),
  (j) => j.extrudeRectangular({ height: -1 }, j.circle()),
  (j) => j.offset({ corners: 'sharp' }, j.circle()),
  (j) => j.expand({ delta: -1 }, open(j)),
  (j) => j.scale([0, 1, 1], j.cube()),
  (j) => j.colorize('red', j.cube()),
  (j) => j.path2.appendArc({ endpoint: [1, 1] }, j.arc()),
])("refuses in JSCAD's words: %s", (design) => {
  const messageOf = (j) => {
    try {
      design(j)
    } catch (error) {
      return error.message
    }
  }
  expect(messageOf(ours)).toBe(messageOf(theirs) ?? 'a refusal')
})

test('empty shapes flow on', () => {
  for (const [nothing, something, measure] of [
    [ours.cube({ size: 0 }), ours.cylinder(), ours.measureVolume],
    [ours.circle({ radius: 0 }), ours.circle(), ours.measureArea],
  ]) {
    const moved = ours.center({}, ours.colorize([1, 0, 0], ours.rotateZ(1, nothing)))
    expect(moved.polygons ?? moved.sides).toEqual([])
    expect(ours.measureBoundingBox(moved).flat()).toEqual([0, 0, 0, 0, 0, 0])
    expect(measure(ours.hull(moved, moved))).toBe(0)
    expect(measure(ours.intersect(something, moved))).toBe(0)
    for (const operate of [ours.union, ours.subtract, ours.hull])
      expect(measure(operate(something, moved))).toBeCloseTo(measure(something), 10)
  }
  expect(ours.offset({}, ours.circle({ radius: 0 })).paths).toEqual([])
  expect(ours.expand({}, ours.circle({ radius: 0 })).paths).toEqual([])
})

test('scission gives each body', () => {
  const parts = ours.extrudeLinear({}, ours.union(ring(ours), ours.square({ center: [9, 0] })))
  const bodies = ours.scission(parts)
  bodies.forEach(expectSound)
  expect(bodies.map(facesOf).sort()).toEqual(['1 cylinder, 6 plane', '6 plane'])
})
