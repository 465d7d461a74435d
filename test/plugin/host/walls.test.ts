import modeling from '@jscad/modeling'
import { afterEach, describe, expect, it, vi } from 'vitest'
import * as core from '../../../core/index'
import { cross, dot, subtract } from '../../../core/numeric/vectors'
import { solidVolume } from '../../../core/solids/volume'
import { toGeom3 } from '../../../plugin/host/solidGeometry'
import { trianglesOf, volumeOf } from '../../support/meshes'
import { randomSource } from '../../support/random'
import { expectSolid, polylineOf, regionOf } from '../../support/solids'

const { mat4 } = modeling.maths
const { PI } = Math
const circle = (radius, x = 0, startAngle = 0) =>
  core.bezierArc({ radius, center: [x, 0], startAngle, endAngle: startAngle })
const merged = (...patches) => core.bezierSurface({ patches })
const turned = (shape) => core.transform(mat4.fromTaitBryanRotation([], 0.3, 0.7, 1.1), shape)
const ball = (radius, x = 0) => core.bezierSphere({ radius, center: [x, 0, 0] })
const block = ([x, y, z], [a, b, height] = [1, 1, 1]) =>
  core.transform(
    mat4.fromTranslation([], [x + a / 2, y + b / 2, z]),
    core.extrudeSurface({ height }, core.bezierRectangle({ size: [a, b] })),
  )

/** Along a ray through a mesh whose walls do not cross, entries and exits alternate. */
function expectAlternating(triangles, origin, direction) {
  const hits = triangles.flatMap((corners) => {
    const [a, b, c] = corners.map((corner) => subtract(corner, origin))
    const sides = [cross(a, b), cross(b, c), cross(c, a)].map((normal) => dot(normal, direction))
    if (!sides.every((side) => side > 0) && !sides.every((side) => side < 0)) return []
    return [{ at: dot(a, cross(b, c)) / (sides[0] + sides[1] + sides[2]), isExit: sides[0] > 0 }]
  })
  expect(hits.length).toBeGreaterThan(2)
  hits.sort((x, y) => x.at - y.at).forEach(({ isExit }, k) => expect(isExit).toBe(k % 2 === 1))
}

describe('walls thinner than the tolerance', () => {
  const ring = regionOf(circle(10, 60), circle(9.95, 60, 0.3))
  const ringArea = PI * (100 - 9.95 ** 2)
  const WALLS = {
    ring: [core.revolveSurface({}, ring), 120 * PI * ringArea, [60, 0.5, 0]],
    elbow: [core.revolveSurface({ angle: 0.5 }, ring), 30 * ringArea, [58, 15, 0]],
    'hollow ball': [merged(ball(10), turned(ball(9.98))), (4 / 3) * PI * (1000 - 9.98 ** 3), [1, 2, 3]],
  }

  it.each(Object.keys(WALLS))('do not cross, and keep their volume: %s', (name) => {
    const [surface, volume, origin] = WALLS[name]
    const solid = toGeom3({}, surface)
    expect(Math.abs(volumeOf(solid) / volume - 1)).toBeLessThan(0.03)
    const [triangles, random] = [trianglesOf(solid), randomSource(2)]
    for (let k = 0; k < 12; k++)
      expectAlternating(triangles, origin, [random(-1, 1), random(-0.3, 0.3), random(-1, 1)])
  })

  it('keep their volume where only one side of a bowl would be refined', () => {
    const quadrant = core.bezierRectangle({ center: [50, -50], size: [100, 100] })
    const profile = core.intersect(regionOf(circle(50), circle(49.9, 0, 0.3)), quadrant)
    const volume = (2 / 3) * PI * (50 ** 3 - 49.9 ** 3)
    expectSolid(toGeom3({}, core.revolveSurface({}, profile)), volume, 0.03 * volume)
  })

  it('are refused at once, with the place, if no mesh could keep them apart', () => {
    expect(() => toGeom3({}, merged(ball(10), turned(ball(9.999999))))).toThrow(/so thin near \(.*5,000,000/)
  })

  it('are not sought where solids pass through each other', () => {
    const [a, b] = [ball(10), turned(ball(9, 12))]
    const count = (surface) => core.toMesh({ tolerance: 0.1 }, surface).indices.length
    expect(count(merged(a, b))).toBe(count(a) + count(b))
  })
})

describe('walls too thick for their sheet', () => {
  it.each([
    ['a flat box', 3, block([0, 0, 0], [20, 20, 2])],
    ['a narrow tube', 4, core.bezierCylinder({ radius: 1, height: 10, caps: false })],
    ['a small ball', 2.2, ball(1)],
    ['a tight ring', 3, core.bezierTorus({ innerRadius: 4, outerRadius: 5 })],
    [
      'a sheet that crosses itself squarely',
      1,
      core.extrudeSurface({ height: 10 }, polylineOf([0, 0, 10, 10, 10, 0, 0, 10])),
    ],
    ['a clip', 1, core.extrudeSurface({ height: 5 }, polylineOf([20, 0.3, 0, 5, 0, -5, 20, -0.3]))],
  ])('are refused with the place: %s', (_, thickness, surface) => {
    for (const shape of [surface, turned(surface)])
      expect(() => toGeom3({ thickness, tolerance: 0.03 }, shape)).toThrow(/too much for the surface near \(/)
  })

  it('are made up to that thickness', () => {
    expectSolid(
      toGeom3({ thickness: 1.9 }, block([0, 0, 0], [20, 20, 2])),
      21.9 ** 2 * 3.9 - 18.1 ** 2 * 0.1,
      1e-2,
    )
    const tube = core.bezierCylinder({ radius: 1, height: 10, caps: false })
    expectSolid(toGeom3({ thickness: 1.9, tolerance: 0.002 }, tube), 10 * PI * (1.95 ** 2 - 0.05 ** 2), 0.3)
  })
})

describe('solids that touch or cross', () => {
  const tube = core.extrudeSurface({ height: 3 }, regionOf(circle(3), circle(1)))

  it.each([
    ['a pin across a bore', merged(tube, block([-2, -0.5, 1], [4, 1, 1])), 24 * PI + 4],
    ['a plug in a ring', merged(tube, core.extrudeSurface({ height: 3 }, circle(1))), 27 * PI],
    ['four blocks', merged(...[0, 1].flatMap((x) => [0, 1].map((y) => block([x, y, 0])))), 4],
    ['a ring that all but closes', core.revolveSurface({ angle: 2 * PI - 1e-9 }, circle(1, 2)), 4 * PI * PI],
  ])('each count in full: %s', (_, surface, volume) => {
    expect(solidVolume(surface)).toBeCloseTo(volume, 7)
    expectSolid(toGeom3({ tolerance: 0.005 }, surface), volume, 0.01 * volume)
  })

  it('are refused if they share a face and only one is inside out', () => {
    const stack = merged(block([0, 0, 0]), core.reverse(block([0, 0, 1])))
    expect(() => solidVolume(stack)).toThrow(/no one outside.* at \(/)
  })

  it.each([1, 2, 3, 4, 5, 8])('keep an outline with steps of %d billionths closed', (step) => {
    const steps = [0, 1, 2, 3, 4, 5, 6].flatMap((k) => [1, k * step * 1e-9])
    expectSolid(toGeom3({}, core.extrudeSurface({}, polylineOf([0, 0, ...steps, 1, 1, 0, 1], true))), 1, 1e-6)
  })
})

describe('a mesh that would not fit in memory', () => {
  afterEach(() => vi.restoreAllMocks())

  it('is refused, with the remedy', () => {
    const heap = { heap_size_limit: 100 * 2 ** 20, used_heap_size: 0 }
    vi.spyOn(process, 'getBuiltinModule').mockReturnValue({ getHeapStatistics: () => heap })
    expect(() => toGeom3({ tolerance: 1e-4 }, ball(10))).toThrow(/mesh needs \d+ MB.*max-old-space-size/)
    expect(toGeom3({ tolerance: 2e-3 }, ball(10)).polygons.length).toBeGreaterThan(40_000)
  })
})
