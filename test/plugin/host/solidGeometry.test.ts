import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { toGeom3 } from '../../../plugin/host/solidGeometry'
import { areaOf, deviation, trianglesOf, volumeOf } from '../../support/meshes'
import { randomSource } from '../../support/random'
import { curveOf, expectSolid, pathOf, polylineOf, regionOf } from '../../support/solids'

const { booleans, maths, measurements, primitives } = modeling
const { mat4 } = maths
const { PI } = Math

const circle = (radius, x = 0, y = 0) => core.bezierCircle({ radius, center: [x, y] })
const plate = core.bezierRectangle({ size: [20, 10] })
const extruded = (...shapes) => core.extrudeSurface({ height: 2 }, regionOf(...shapes))
const ball = core.bezierSphere({ radius: 5 })
const can = core.bezierCylinder({ radius: 5, height: 8 })
const ballVolume = (radius) => (4 / 3) * PI * radius ** 3

const SOLIDS = {
  sphere: [ball, ballVolume(5)],
  cylinder: [can, PI * 200],
  torus: [core.bezierTorus({ innerRadius: 1, outerRadius: 4 }), 8 * PI * PI],
  hornTorus: [core.revolveSurface({}, circle(2, 2)), 16 * PI * PI],
  elbow: [core.revolveSurface({ angle: 1 }, regionOf(circle(2, 6), circle(1, 6))), 18 * PI],
  cone: [core.revolveSurface({}, polylineOf([0, 0, 3, 0, 0, 7])), 21 * PI],
  wedge: [core.revolveSurface({ angle: 2 }, polylineOf([0, 0, 3, 0, 3, 4, 0, 4], true)), 36],
  halfCylinder: [core.revolveSurface({ angle: PI }, polylineOf([0, 0, 3, 0, 3, 4, 0, 4], true)), 18 * PI],
  holesAndIsland: [extruded(plate, circle(4, -5), circle(2, -5), circle(1, 5)), 2 * (200 - 13 * PI)],
  holeTouchingTwice: [extruded(plate, circle(5)), 2 * (200 - 25 * PI)],
  holesTouchingOffJoints: [extruded(circle(10), circle(2, 4.8, 6.4), circle(3, 1.8, 2.4)), 2 * 87 * PI],
  thinRing: [
    extruded(circle(5), core.transform(mat4.fromZRotation([], 0.3), circle(4.999))),
    2 * PI * 0.009999,
  ],
  collinearPoints: [
    extruded(polylineOf([0, 0, 1, 0.1, 2, 0.2, 3, 0.3, 7, 0.7, 7, 5, 3, 5, 0, 5, 0, 2], true)),
    65.1,
  ],
  oneLoop: [extruded(pathOf([curveOf(0, 0, 10, 10, -10, 10, 0, 0)], true)), 60],
}

const turned = mat4.fromTaitBryanRotation([], 0.3, 0.7, 1.1)
const scaling = (x, y = x, z = x) => mat4.multiply([], turned, mat4.fromScaling([], [x, y, z]))
/** Each with the factors for lengths and for volumes. */
const PLACES = {
  mirrored: [scaling(-1, 1, 1), 1, 1],
  uneven: [scaling(3, 0.2, 1), 1, 0.6],
  tiny: [scaling(1e-9), 1e-9, 1e-27],
  huge: [scaling(1e12), 1e12, 1e36],
  far: [mat4.multiply([], mat4.fromTranslation([], [1e8, -3e7, 5e6]), turned), 1, 1],
}

function expectMeshed(surface, volume, tolerance = 0.02) {
  const solid = toGeom3({ tolerance }, surface)
  expectSolid(solid, volume, tolerance * areaOf(solid))
  return solid
}

describe.each(Object.keys(SOLIDS))('toGeom3 of %s', (name) => {
  const [surface, volume] = SOLIDS[name]

  it('is valid and within tolerance, and no triangle of a cap overlaps another', () => {
    const solid = expectMeshed(surface, volume)
    expect(deviation(trianglesOf(solid), surface, randomSource(3), 24)).toBeLessThanOrEqual(0.02)
    expect(areaOf(solid) / core.area(surface)).toBeCloseTo(1, 1)
  })

  it.each(Object.keys(PLACES))('is valid when %s', (place) => {
    const [matrix, length, factor] = PLACES[place]
    expectMeshed(core.transform(matrix, surface), volume * factor, 0.1 * length)
  })

  it('keeps a volume at any tolerance', () => {
    expectMeshed(surface, volume, 1000)
  })
})

describe('toGeom3', () => {
  it('needs no more triangles than the host for the same accuracy', () => {
    const sphere = toGeom3({ tolerance: 0.01 }, core.bezierSphere({ radius: 10 }))
    expect(sphere.polygons.length).toBeLessThanOrEqual(9800)
    const sides = 4 * Math.ceil(PI / Math.acos(1 - 0.01 / 10) / 4)
    const cylinder = toGeom3({ tolerance: 0.01 }, core.bezierCylinder({ radius: 10, height: 100 }))
    expect(cylinder.polygons).toHaveLength(4 * sides - 4)
    expect(toGeom3({ tolerance: 1e-6 }, extruded(plate)).polygons).toHaveLength(12)
  })

  const remade = ({ patches, caps }, change) => core.bezierSurface({ patches: patches.flatMap(change), caps })
  const random = randomSource(9)
  const CHANGES = {
    'inside out': (patch) => core.reverse(patch),
    'facing both ways': (patch, k) => (k % 3 ? patch : core.reverse(patch)),
    'of other degrees': (patch, k) => core.elevateDegree({ degree: 2 + (k % 3) }, patch),
    'split at T-junctions': (patch, k) => (k % 2 ? core.split([random(), random()], patch) : patch),
    'parametrised otherwise': ({ controlPoints, weights }, k) =>
      core.bezierPatch({
        controlPoints,
        weights: weights.map((row, i) => row.map((w, j) => w * (1 + 5 * k) ** i * 0.7 ** (j * k))),
      }),
    'apart by noise': ({ controlPoints, weights }) =>
      core.bezierPatch({
        controlPoints: controlPoints.map((row) => row.map((p) => p.map((x) => x + random(-3e-9, 3e-9)))),
        weights,
      }),
  }

  it.each(Object.keys(CHANGES))('closes patches that are %s', (change) => {
    for (const name of ['sphere', 'cylinder', 'cone', 'elbow']) {
      const [surface, volume] = SOLIDS[name]
      const solid = expectMeshed(remade(surface, CHANGES[change]), volume)
      expect(deviation(trianglesOf(solid), surface, random, 16)).toBeLessThanOrEqual(0.02)
    }
  })

  it('parts a hole from its outline wherever they touch', () => {
    for (const angle of [0.1, 0.9, 2.2, 3.7, 5.1]) {
      const surface = extruded(circle(10), circle(3, 7 * Math.cos(angle), 7 * Math.sin(angle)))
      expectMeshed(surface, 2 * 91 * PI, 0.1)
    }
  })

  it.each([1e-4, 1e-5, 1e-6])('meshes the cusps that a boolean leaves beside joints, %s wide', (shift) => {
    const lune = core.subtract(circle(1), circle(1, shift))
    for (const matrix of [mat4.create(), turned]) {
      const solid = toGeom3(
        { tolerance: 0.001 },
        core.transform(matrix, core.extrudeSurface({ height: 2 }, lune)),
      )
      expectSolid(solid, 4 * shift, 0.02 * shift)
    }
  })

  it('leaves out a fin, but not a sheet or a part that only a coarse mesh flattens', () => {
    const finned = (length) => {
      const fin = core.extrudeSurface({ height: 2 }, curveOf(20, 0, 20 + length, 0))
      return core.bezierSurface({ patches: [extruded(plate), fin, core.reverse(fin)] })
    }
    expect(toGeom3({}, finned(1e-3)).polygons).toHaveLength(12)
    expect(() => toGeom3({}, finned(10))).toThrow(/part that encloses no volume, at \([23]0, 0, [02]\)/)

    const lens = pathOf([curveOf(20, 0, 20.1, 0.01, 20.2, 0), curveOf(20.2, 0, 20.1, -0.01, 20, 0)], true)
    const ring = core.revolveSurface({}, lens)
    const big = core.bezierSphere({ radius: 100, center: [0, 0, 200] })
    const { polygons } = toGeom3({ tolerance: 5 }, core.bezierSurface({ patches: [big, ring] }))
    expect(volumeOf({ polygons: polygons.filter(({ vertices }) => vertices[0][2] < 1) })).toBeGreaterThan(0)
  })

  it('refuses a cap whose outlines cross', () => {
    expect(() => toGeom3({}, core.extrudeSurface({}, polylineOf([0, 0, 4, 4, 4, 0, 0, 3], true)))).toThrow(
      /crosses/,
    )
  })

  it('tells cavities from separate and touching solids, whichever way they face', () => {
    const small = (center) => core.bezierSphere({ radius: 2, center })
    const both = (...patches) => core.bezierSurface({ patches })
    expectMeshed(both(ball, small([1, 0, 0])), ballVolume(5) - ballVolume(2))
    expectMeshed(both(ball, core.reverse(small([7, 0, 0]))), ballVolume(5) + ballVolume(2))
    expectMeshed(both(can, core.bezierCylinder({ radius: 5, height: 8, center: [0, 0, 8] })), PI * 400)
  })

  it('makes operands for the booleans of the host', () => {
    const above = primitives.cuboid({ size: [40, 40, 20], center: [0, 0, 10] })
    for (const surface of [ball, can, SOLIDS.torus[0]]) {
      const solid = toGeom3({ tolerance: 0.1 }, surface)
      expect(measurements.measureVolume(booleans.subtract(solid, above)) / volumeOf(solid)).toBeCloseTo(
        0.5,
        3,
      )
    }
    const slab = toGeom3({ tolerance: 0.1 }, SOLIDS.holesAndIsland[0])
    const block = primitives.cube({ size: 40 })
    expect(measurements.measureVolume(booleans.subtract(block, slab))).toBeCloseTo(64000 - volumeOf(slab), 0)
  })

  it('keeps colours, of the whole or of single faces', () => {
    const red = [1, 0, 0, 1]
    expect(toGeom3({}, { ...can, color: red }).color).toEqual(red)
    const { polygons } = toGeom3(
      {},
      remade(ball, (patch, k) => (k ? patch : { ...patch, color: red })),
    )
    expect(polygons.filter(({ color }) => color).length).toBe(polygons.length / 8)
  })

  it('refuses an open surface, and says where it is open', () => {
    const pipe = core.bezierCylinder({ radius: 5, height: 8, caps: false })
    expect(() => toGeom3({}, pipe)).toThrow(/not closed.* at \(.*, -?4\).*thickness/)
    expect(() => toGeom3({ tolerance: 100 }, ball.patches[0])).toThrow(/not closed/)
    const twice = core.bezierSurface({ patches: [ball.patches[0], core.reverse(ball.patches[0])] })
    expect(() => toGeom3({}, twice)).toThrow(/no volume/)
  })

  it('refuses bad arguments, and work past the limits', () => {
    expect(() => toGeom3({ tolerance: 0 }, ball)).toThrow(/tolerance must be positive/)
    expect(() => toGeom3({ thickness: -1 }, ball)).toThrow(/thickness must be positive/)
    expect(() => toGeom3({}, plate)).toThrow(/surface must be/)
    expect(() => toGeom3({ tolerance: 1e-6 }, ball)).toThrow(/triangles.*5,000,000/)
    expect(() => toGeom3({ tolerance: 1e-12 }, can)).toThrow(/triangles.*5,000,000/)
    expect(() => toGeom3({ tolerance: 1e-20 }, ball)).toThrow(/doubles/)
  })
})
