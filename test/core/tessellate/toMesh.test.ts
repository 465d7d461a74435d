import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { dot, subtract } from '../../../core/numeric/vectors'
import { areaVector } from '../../../core/tessellate/triangles'
import { areaOf, volumeOf } from '../../support/meshes'
import { expectNear } from '../../support/random'

const { bezierCylinder, bezierSphere, toMesh, toSolid } = core
const triplesOf = (values) =>
  Array.from({ length: values.length / 3 }, (_, k) => [...values.slice(3 * k, 3 * k + 3)])

function unpacked({ positions, normals, indices }) {
  const [points, units] = [positions, normals].map(triplesOf)
  const polygons = triplesOf(indices).map((ids) => ({ ids, vertices: ids.map((id) => points[id]) }))
  const against = polygons.filter(({ ids, vertices }) =>
    ids.some((id) => dot(areaVector(...vertices), units[id]) <= 0),
  )
  expect(against).toEqual([])
  return { points, units, polygons }
}

describe.each([
  ['surface', (surface) => surface],
  ['reversed surface', core.reverse],
  ['solid', (surface) => toSolid({}, surface)],
])('toMesh of a %s', (_, as) => {
  it('has one vertex for each point of a ball, with its exact normal', () => {
    const mesh = toMesh({ tolerance: 0.05 }, as(bezierSphere({ radius: 5 })))
    expect(Object.values(mesh).map(({ constructor }) => constructor)).toEqual([
      Float32Array,
      Float32Array,
      Uint32Array,
    ])
    const { points, units, polygons } = unpacked(mesh)
    expect(points.length - polygons.length / 2).toBe(2)
    points.forEach((point, k) =>
      expectNear(
        units[k],
        point.map((value) => value / 5),
        1e-5,
      ),
    )
  })

  it('splits the vertices of a cylinder at its rims only', () => {
    const { points, polygons } = unpacked(
      toMesh({ tolerance: 0.01 }, as(bezierCylinder({ radius: 5, height: 2 }))),
    )
    expect(points.length).toBe(2 * new Set(points.map(String)).size)
    expect(volumeOf({ polygons }) / (50 * Math.PI)).toBeCloseTo(1, 2)
  })

  it('keeps the tolerance far away, in doubles or from an origin', () => {
    const center = [1e7, -2e7, 3e7]
    const ball = as(bezierSphere({ center, radius: 5 }))
    const [far, near] = [undefined, center].map((origin) => toMesh({ tolerance: 0.1, origin }, ball))
    expect([far.positions.constructor, near.positions.constructor]).toEqual([Float64Array, Float32Array])
    const arms = [...unpacked(far).points.map((point) => subtract(point, center)), ...unpacked(near).points]
    for (const arm of arms) expect(Math.hypot(...arm)).toBeCloseTo(5, 5)
  })
})

describe('toMesh', () => {
  it('gives an open surface one side, which looks as its normals do', () => {
    const tube = bezierCylinder({ radius: 2, height: 3, caps: false })
    for (const [shape, sign] of [
      [tube, 1],
      [core.reverse(tube), -1],
    ]) {
      const mesh = unpacked(toMesh({ tolerance: 0.001 }, shape))
      expect(areaOf(mesh)).toBeCloseTo(12 * Math.PI, 1)
      mesh.points.forEach(([x, y], k) => expectNear(mesh.units[k], [(sign * x) / 2, (sign * y) / 2, 0], 1e-6))
    }
  })

  it('fills a region, looking up', () => {
    const ring = core.subtract(core.bezierCircle({ radius: 3 }), core.bezierCircle())
    for (const region of [ring, core.reverse(ring)]) {
      const mesh = unpacked(toMesh({ tolerance: 0.001 }, region))
      expect(areaOf(mesh)).toBeCloseTo(8 * Math.PI, 1)
      for (const normal of mesh.units) expectNear(normal, [0, 0, 1])
    }
  })

  it('gives nothing for nothing, and refuses a curve', () => {
    for (const shape of [
      core.bezierRegion({ paths: [] }),
      { type: 'bezierSolid', vertices: [], edges: [], faces: [] },
    ])
      expect(toMesh({}, shape).indices).toHaveLength(0)
    expect(() => toMesh({}, core.bezierArc())).toThrow(/must be a solid, a surface or a region/)
  })
})
