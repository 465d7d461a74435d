import { describe, expect, test } from 'vitest'
import * as core from '../../../core/index'
import { flat, strict } from '../../plugin/host/register/exact/support'
import { times, xy } from '../../support/random'

const { PI, hypot, sqrt } = Math
const { area, bezierCylinder, bezierPatch, bezierSphere, bezierTorus, closestPoint, intersections, length } =
  core
const { section, subtract, valueAt, volume } = core
const { cuboid, cylinder, rotate, rotateY, torus, translate } = flat(strict)
const rod = (radius, center = [0, 0, 0]) => cylinder({ radius, height: 12, center })
const across = (radius, y = 0) => rotateY(PI / 2, rod(radius, [0, y, 0]))

/** The graph of a function over [−1, 1]², from the heights of its control points. */
const graph = (heights) =>
  bezierPatch({
    controlPoints: heights.map((row, i) =>
      row.map((z, j) => [(2 * i) / (heights.length - 1) - 1, (2 * j) / (row.length - 1) - 1, z]),
    ),
  })
const bowl = (depth) => graph([1, -1, 1].map((x) => [1, -1, 1].map((y) => x + y - depth)))
const level = graph([
  [0, 0],
  [0, 0],
])
const pointsOn = (path) =>
  path.segments.flatMap((segment) => [0.1, 0.5, 0.8].map((t) => valueAt({ t }, segment)))

describe('two surfaces', () => {
  test('spheres meet in one exact circle', () => {
    const { curves, points } = intersections(
      {},
      bezierSphere({ radius: 5 }),
      bezierSphere({ radius: 5, center: [6, 0, 0] }),
    )
    expect([curves.length, curves[0].closed, points]).toEqual([1, true, []])
    expect(curves[0].segments.every(({ weights }) => weights.length === 3)).toBe(true)
    expect(length(curves[0])).toBeCloseTo(8 * PI, 12)
  })

  test('equal cylinders meet in two ellipses', () => {
    const { curves } = intersections({}, rod(2), across(2))
    expect(curves.map(({ closed }) => closed)).toEqual([true, true])
    for (const path of curves)
      expect(area(core.bezierRegion({ paths: [path] }))).toBeCloseTo(4 * PI * sqrt(2), 8)
  })

  test('a cross hole has two rims, which lie on both cylinders', () => {
    const { curves } = intersections({}, rod(3), across(1, 0.5))
    expect(curves.map(({ closed }) => closed)).toEqual([true, true])
    for (const [x, y, z] of curves.flatMap(pointsOn)) {
      expect(hypot(x, y)).toBeCloseTo(3, 8)
      expect(hypot(y - 0.5, z)).toBeCloseTo(1, 8)
    }
  })

  test.each([1e-1, 1e-3, 1e-5, 1e-7])('a loop of depth %d is not missed', (depth) => {
    const dome = graph([1, -1, 1].map((x) => [1, -1, 1].map((y) => -x - y)))
    const shifted = translate([0.013, 0, 0], bowl(depth))
    for (const [other, radius] of [
      [level, sqrt(depth)],
      [dome, sqrt(depth / 2)],
    ]) {
      const { curves } = intersections({}, other === level ? shifted : bowl(depth), other)
      expect(curves.length).toBe(1)
      expect(length(curves[0]) / (2 * PI * radius)).toBeCloseTo(1, 2)
    }
  })

  test('open patches meet in a path that ends at their borders', () => {
    const { curves } = intersections(
      {},
      graph([
        [-1, -1],
        [3, 3],
      ]),
      level,
    )
    expect(curves.map((path) => [path.closed, length(path)])).toEqual([[false, expect.closeTo(2, 12)]])
  })

  test.each([
    ['spheres', bezierSphere(), bezierSphere({ center: [1.2, 0, 1.6] }), [[0.6, 0, 0.8]]],
    ['crossed cylinders', rod(2), across(1, 3), [[0, 2, 0]]],
    ['a bowl on a plane', bowl(0), level, [[0, 0, 0]]],
    ['corners', cuboid(), cuboid({ center: [2, 2, 2] }), [[1, 1, 1]]],
    ['shapes that are apart', bezierSphere(), bezierSphere({ center: [2.001, 0, 0] }), []],
  ])('%s give the points at which they touch', (_, a, b, expected) => {
    const { curves, points } = intersections({}, a, b)
    expect([curves, points.length]).toEqual([[], expected.length])
    points.forEach((hit, k) => {
      for (const found of [hit.point, valueAt(hit.a, a), valueAt(hit.b, b)])
        expect(hypot(...found.map((value, axis) => value - expected[k][axis]))).toBeLessThan(1e-7)
    })
  })

  test('a sphere touches its cylinder along a circle', () => {
    const { curves, points } = intersections({}, bezierSphere(), bezierCylinder({ height: 6 }))
    expect([curves.length, points]).toEqual([1, []])
    expect(length(curves[0])).toBeCloseTo(2 * PI, 12)
  })

  test('two free surfaces meet on both', () => {
    const wave = (k) =>
      graph([0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Math.sin(k * 7 + i * i + 3 * j * (i + k)))))
    for (const seed of times(6)) {
      const shapes = [wave(seed), wave(seed + 0.4)]
      const { curves } = intersections({}, ...shapes)
      expect(curves.length).toBeGreaterThan(0)
      for (const point of curves.flatMap(pointsOn))
        for (const shape of shapes) expect(closestPoint({ point }, shape).distance).toBeLessThan(1e-8)
    }
  })

  test('a cone that lies on a table touches it along a line', () => {
    const cone = flat(strict).cylinderElliptic({
      startRadius: [0, 0],
      endRadius: [3, 3],
      height: 4,
      center: [0, 0, 2],
    })
    const lying = rotateY(Math.atan2(4, 3), cone)
    const { curves, points } = intersections({}, lying, cuboid({ size: [20, 20, 2], center: [0, 0, -1] }))
    expect([curves.length, points]).toEqual([1, []])
    const ends = curves[0].segments.flatMap(({ controlPoints }) => controlPoints).sort((a, b) => a[0] - b[0])
    expect(ends).toEqual([0, 5].map((x) => [x, 0, 0].map((at) => expect.closeTo(at, 9))))
  })

  test('a ball that sits almost straight in a ring touches it in one point', () => {
    // The ball's centre is 3 from the middle of the tube on one side, and a little further on the other.
    const [angle, ring] = [0.03, torus({ innerRadius: 1, outerRadius: 3 })]
    const toward = (length) => [3 - length * Math.cos(angle), 0, length * Math.sin(angle)]
    const ball = translate(toward(3), bezierSphere({ radius: 2 }))
    const { curves, points } = intersections({}, rotate([0, 0, 1], ring), ball)
    expect([curves, points.map(({ point }) => point)]).toEqual([
      [],
      [toward(1).map((at) => expect.closeTo(at, 5))],
    ])
  })

  test('a sphere and its copy are refused, since they would look disjoint', () => {
    expect(() => intersections({}, bezierSphere(), bezierSphere())).toThrow(/share a whole sphere/)
  })

  test('so are two copies of any other face without edges, however each is stored', () => {
    const { ellipsoid, rotateX, scale } = flat(strict)
    const egg = core.revolveSurface({}, core.bezierCurve({ controlPoints: xy(0, -2, 4, -2, 1, 2, 0, 2) }))
    for (const [a, b] of [
      [ellipsoid({ radius: [3, 2, 1] }), rotateX(PI / 2, ellipsoid({ radius: [3, 1, 2] }))],
      [scale([2, 1, 1], torus()), scale([2, 1, 1], torus())],
      [egg, rotate([0, 0, 1], egg)],
    ])
      expect(() => intersections({}, a, b)).toThrow(/share a whole .* closed face/)
  })

  test("'mrep' is refused, since it has no method for two surfaces", () => {
    expect(() => intersections({ method: 'mrep' }, level, bowl(1))).toThrow(/needs a curve/)
  })
})

describe('section', () => {
  const plate = subtract(cuboid({ size: [10, 8, 2] }), rod(2))
  test.each([
    ['a plate', plate, {}, 80 - 4 * PI, 2],
    ['its top', plate, { origin: [0, 0, 1] }, 80 - 4 * PI, 2],
    ['its bottom', plate, { origin: [0, 0, -1] }, 80 - 4 * PI, 2],
    ['through its hole', plate, { normal: [0, 3, 0] }, 12, 2],
    ['along the flank of its hole', plate, { origin: [0, 2, 0], normal: [0, 1, 0] }, 20, 1],
    ['above it', plate, { origin: [0, 0, 1.5] }, 0, 0],
    ['far above it', plate, { origin: [0, 0, 1e9] }, 0, 0],
    ['a cylinder, askew', rod(2), { normal: [1, 0, 1] }, 4 * PI * sqrt(2), 1],
    ['a sphere at its pole', bezierSphere(), { origin: [0, 0, 1] }, 0, 0],
    ['a torus through its axis', bezierTorus(), { normal: [1, 1, 0] }, 2 * PI, 2],
    ['a step in the plane', subtract(cuboid(), cuboid({ center: [1, 0, 1], size: [2, 4, 2] })), {}, 4, 1],
    ['nothing', subtract(plate, plate), {}, 0, 0],
  ])('of %s', (_, solid, options, expected, outlines) => {
    for (const isFlat of [false, true]) {
      const region = section({ ...options, flat: isFlat }, solid)
      expect(region.paths.length).toBe(outlines)
      expect(area(JSON.parse(JSON.stringify(region)))).toBeCloseTo(expected, 9)
    }
  })

  test('lies in its plane, and `placeAt` puts the flat one there', () => {
    const [origin, normal] = [
      [1, 2, 0.3],
      [1, -2, 9],
    ]
    const placed = core.placeAt({ point: origin, normal }, section({ origin, normal, flat: true }, plate))
    const region = section({ origin, normal }, plate)
    for (const point of region.paths.flatMap(pointsOn)) {
      expect(closestPoint({ point }, placed).distance).toBeLessThan(1e-12)
      expect(closestPoint({ point }, plate).distance).toBeLessThan(1e-12)
    }
  })

  test('the areas of sections add up to the volume', () => {
    const ring = rotate([0.4, 0.2, 0], subtract(torus(), rod(0.5, [4, 0, 0])))
    const [[low], [high]] = core.boundingBox(ring)
    const step = (high - low) / 60
    const areas = Array.from({ length: 60 }, (_, k) =>
      area(section({ origin: [low + (k + 0.5) * step, 0, 0], normal: [1, 0, 0] }, ring)),
    )
    expect((step * areas.reduce((a, b) => a + b)) / volume(ring)).toBeCloseTo(1, 2)
  })

  test('an open surface and a zero normal are refused', () => {
    expect(() => section({}, level)).toThrow(/not closed/)
    expect(() => section({ normal: [0, 0, 0] }, plate)).toThrow(/normal must be a direction/)
  })
})
