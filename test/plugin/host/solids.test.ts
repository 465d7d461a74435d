import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as library from '../../../plugin/index'
import { volumeOf } from '../../support/meshes'
import { expectNear } from '../../support/random'
import { bead, sphericalCap } from '../../support/trimmedSolids'

const {
  bezierCylinder,
  bezierRectangle,
  bezierSphere,
  extrudeSurface,
  reverse,
  toGeom3,
  toGeometry,
  toSolid,
} = library
const { PI } = Math
const ballOf = (radius) => (4 * PI * radius ** 3) / 3

function expectVolume(geometry, volume, share = 0.01) {
  modeling.geometries.geom3.validate(geometry)
  expect(Math.abs(volumeOf(geometry) / volume - 1)).toBeLessThan(share)
}

describe.each([
  ['surface', (surface) => surface],
  ['reversed surface', reverse],
  ['solid', (surface) => toSolid({}, surface)],
])('the side of a wall, on a %s', (_, as) => {
  it.each([
    ['both', 0.5],
    ['inside', 0],
    ['outside', 1],
  ])(
    '%s',
    (side, out) => {
      const wall = (surface) => toGeom3({ tolerance: 0.02, thickness: 1, side }, as(surface))
      const between = (volume) => volume(out) - volume(out - 1)
      expectVolume(
        wall(bezierSphere({ radius: 3 })),
        between((by) => ballOf(3 + by)),
      )
      expectVolume(
        wall(bezierCylinder({ radius: 4, height: 6 })),
        between((by) => PI * (4 + by) ** 2 * (6 + 2 * by)),
      )
      const box = extrudeSurface({ height: 5 }, bezierRectangle({ size: [5, 5] }))
      expectVolume(
        wall(box),
        between((by) => (5 + 2 * by) ** 3),
        1e-4,
      )
    },
    30_000,
  )

  it('is refused only where it folds', () => {
    const wall = (side, surface) => toGeom3({ tolerance: 0.05, thickness: 3, side }, as(surface))
    const rod = bezierCylinder({ radius: 1, height: 20 })
    expectVolume(wall('outside', rod), PI * (16 * 26 - 20), 0.03)
    for (const side of ['inside', 'both'])
      expect(() => wall(side, rod)).toThrow(/too much for the surface near/)
    const ring = library.bezierTorus({ innerRadius: 4, outerRadius: 5 })
    expectVolume(wall('inside', ring), 10 * PI ** 2 * 15, 0.03)
    expect(() => wall('outside', ring)).toThrow(/too much for the surface near/)
  }, 30_000)
})

describe('the side of a wall', () => {
  it('follows the normals of an open sheet', () => {
    const tube = bezierCylinder({ radius: 4, height: 2, caps: false })
    const wall = (side, sheet) => toGeom3({ tolerance: 0.005, thickness: 1, side }, sheet)
    expectVolume(wall('outside', tube), 18 * PI)
    expectVolume(wall('inside', tube), 14 * PI)
    expectVolume(wall('outside', reverse(tube)), 14 * PI)
  })

  it('follows trimmed faces', () => {
    const { solid, volume } = sphericalCap([1, 2, 3], 0)
    const hollow = (PI * 2 ** 2 * (3 * 2.5 - 2)) / 3
    expectVolume(toGeom3({ tolerance: 0.01, thickness: 0.5, side: 'inside' }, solid), volume - hollow)
  })

  it('is one of three', () => {
    expect(() => toGeom3({ thickness: 1, side: 'in' }, bezierSphere())).toThrow(
      /side must be one of both, inside, outside/,
    )
  })
})

describe('a solid in JSCAD', () => {
  const { solid, volume } = bead([0, 0, 1])
  const { booleans, colors, measurements, primitives, transforms } = library.register(modeling, {
    tolerance: 0.02,
  })

  it('is shown, also from a design', () => {
    expectVolume(toGeometry({ tolerance: 0.02 }, solid), volume)
    const { main } = library.defineDesign({ build: () => solid, tolerance: 0.02 })
    expectVolume([main({})].flat()[0], volume)
  }, 30_000)

  it('is shown as a thin sheet if it is open, and as nothing if it is empty', () => {
    const open = { ...solid, faces: solid.faces.slice(1) }
    expect(() => toGeom3({}, open)).toThrow(/is not closed/)
    expectVolume(toGeometry({ tolerance: 0.01 }, open), 48 * PI * 0.005)
    expect(toGeometry({}, { ...solid, vertices: [], edges: [], faces: [] }).polygons).toEqual([])
  })

  it('stays exact through transforms and colours, and is measured exactly', () => {
    const placed = colors.colorize(
      [1, 0, 0],
      transforms.align({ modes: ['min', 'min', 'min'] }, transforms.scale([2, 1, 1], solid)),
    )
    expect(placed).toMatchObject({ type: 'bezierSolid', color: [1, 0, 0, 1] })
    expect(measurements.measureVolume(placed)).toBeCloseTo(2 * volume, 8)
    expectNear(measurements.measureBoundingBox(placed).flat(), [0, 0, 0, 20, 10, 8], 1e-8)
    expectNear(measurements.measureCenterOfMass(placed), [10, 5, 4], 1e-8)
    expect(toGeom3({ tolerance: 1 }, placed).color).toEqual([1, 0, 0, 1])
  })

  it("is meshed for JSCAD's booleans", () => {
    const rod = toSolid({}, bezierCylinder({ radius: 5, height: 2 }))
    const half = booleans.intersect(rod, primitives.cuboid({ size: [20, 20, 20], center: [10, 0, 0] }))
    expect(measurements.measureVolume(half) / (25 * PI)).toBeCloseTo(1, 1.7)
  })

  it('is written as STL and 3MF', () => {
    const stl = library.writeDrawing({ format: 'stl', tolerance: 0.02 }, solid)
    const view = new DataView(stl.buffer, stl.byteOffset)
    const polygons = Array.from({ length: view.getUint32(80, true) }, (_, k) => ({
      vertices: [1, 2, 3].map((corner) =>
        [0, 1, 2].map((axis) => view.getFloat32(84 + 50 * k + 12 * corner + 4 * axis, true)),
      ),
    }))
    expectVolume(modeling.geometries.geom3.create(polygons), volume)
    expect(library.writeDrawing({ format: '3mf', tolerance: 0.5 }, solid).slice(0, 2).join()).toBe('80,75')
  }, 30_000)

  it('says why it cannot be reversed, raised in degree or split', () => {
    expect(() => reverse(solid)).toThrow(/always look outward/)
    expect(() => library.elevateDegree({ degree: 3 }, solid)).toThrow(/no degree/)
    expect(() => library.split({ face: 0, u: 0.5, v: 0.5 }, solid)).toThrow(/no location parts it/)
  })
})
