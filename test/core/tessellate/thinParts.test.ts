// Parts that are thinner than the tolerance, but far longer. A mesh that lost one would still be closed.
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { toGeom3, toGeometry } from '../../../plugin/index'
import { areaOf, distanceFrom, trianglesOf } from '../../support/meshes'
import { pairOf } from '../../support/solidPairs'
import { curveOf, pathOf } from '../../support/solids'

/** Ruled patches through sections, each of which is a row of control points. */
const skinOf = (rows) => rows.slice(1).map((row, k) => core.bezierPatch({ controlPoints: [rows[k], row] }))

/** From [half the width, bulge, z] of each section. */
function bladeOf(sections) {
  const sideOf = (sign) =>
    skinOf(
      sections.map(([x, y, z]) => [
        [-x, 0, z],
        [0, sign * y, z],
        [x, 0, z],
      ]),
    )
  return core.bezierSurface({ patches: [...sideOf(1), ...sideOf(-1)] })
}

const dropAt = (x, size) => pathOf([curveOf(x, 0, x + size, size, x - size, size, x, 0)], true)

const spike = core.bezierSurface({
  patches: skinOf(
    [0, 5, 0.02, 0.02, 0.02, 0].map((size, k) =>
      dropAt(0, 1).segments[0].controlPoints.map(([x, y]) => [size * x, size * y, 20 * k]),
    ),
  ),
})

const besideBall = ({ patches }) =>
  core.bezierSurface({
    patches: [...patches, ...core.bezierSphere({ center: [0, 0, -20], radius: 10 }).patches],
  })

const BODIES = {
  blade: [bladeOf([0, 5, 0.05, 0.05, 0.05, 0.05, 0].map((y, k) => [5, y, 15 * k])), 0.09],
  'pointed blade': [bladeOf([0, 0.02, 0.02, 0.02, 1, 0].map((y, k) => [k % 5 ? 2 : 0, y, 15 * k])), 0.2],
  'narrow blade': [bladeOf([0, 0.01, 0.01, 0.01, 3, 0].map((y, k) => [0.05, y, 15 * k])), 0.2],
  pillow: [bladeOf([0, 1, 0].map((y, k) => [5, y, 20 * k])), 0.05],
  spike: [spike, 0.1],
  ring: [core.revolveSurface({}, dropAt(100, 0.1)), 1],
  'ring beside a ball': [besideBall(core.revolveSurface({}, dropAt(100, 0.1))), 1],
  'needle beside a ball': [besideBall(core.revolveSurface({}, curveOf(0, 0, 0.05, 50, 0, 100))), 0.2],
}

function expectCovered(patches, triangles, tolerance) {
  const shares = [0, 0.3, 0.5, 1]
  const points = patches.flatMap((patch) =>
    shares.flatMap((u) => shares.map((v) => core.valueAt([u, v], patch))),
  )
  expect(Math.max(...points.map(distanceFrom(triangles)))).toBeLessThanOrEqual(tolerance)
}

describe.each(Object.entries(BODIES))('the mesh of a thin %s', (_, [surface, tolerance]) => {
  it.each([
    ['surface', () => surface],
    ['solid', () => core.toSolid({}, surface)],
  ])('reaches every point of the %s', (_, make) => {
    expectCovered(surface.patches, trianglesOf(toGeom3({ tolerance }, make())), tolerance)
  })
})

describe('an open sheet whose corners are in line', () => {
  const [leaf] = skinOf(
    [0.05, -0.05].map((y) => [
      [0, 0, 0],
      [50, y, 0],
      [100, 0, 0],
    ]),
  )
  const [wire] = core.extrudeSurface({ height: 100, caps: false }, dropAt(0, 0.03)).patches

  it.each(Object.entries({ leaf, wire }))('is shown: %s', (_, patch) => {
    expectCovered([patch], trianglesOf(toGeometry({ tolerance: 0.1 }, patch)), 0.1)
  })
})

const resultOf = (seed, family, operation) =>
  core[operation](...pairOf(seed, family).map(({ solid }) => solid))

describe('the mesh of a solid has two triangles at each edge, and none without area', () => {
  const lens = pathOf([curveOf(20, 0, 21, 0.4, 22, 0), curveOf(22, 0, 21, -0.2, 20, 0)], true)

  it.each([
    ['where two seams span the same points', 0.5, () => core.toSolid({}, core.revolveSurface({}, lens))],
    [
      'where two edges do',
      1,
      () => core.toSolid({}, bladeOf([0, 1, 0.1, 1, 0].map((y, k) => [2 + k, y, 15 * k]))),
    ],
    ['where a cylinder touches a plane', 0.01, () => resultOf(343, 'turned', 'subtract')],
    ['where its seam does', 0.01, () => resultOf(1121, 'grid', 'subtract')],
    ['where a circle touches a line', 0.01, () => resultOf(615, 'grid', 'subtract')],
    ['where two vertices coincide', 0.01, () => resultOf(187, 'turned', 'union')],
    ['where faces run into a cusp along their borders', 0.01, () => resultOf(183, 'turned', 'subtract')],
    ['where they do on one face', 0.01, () => resultOf(129, 'turned', 'subtract')],
  ])('%s', (_, tolerance, make) => {
    const triangles = trianglesOf(toGeom3({ tolerance }, make()))
    const sides = triangles.flatMap((corners) => corners.map((from, k) => [from, corners.at(k - 1)]))
    const keys = new Set(sides.map(String))
    expect(keys.size).toBe(sides.length)
    expect(sides.filter(([from, to]) => !keys.has(String([to, from])))).toEqual([])
    expect(triangles.filter((corners) => areaOf({ polygons: [{ vertices: corners }] }) === 0)).toEqual([])
  })
})

it('meshes a ring with a tight bend no finer for a wider tolerance', () => {
  const profile = pathOf([curveOf(2.575, 0, 2.4738, 0.048, 2.4671, 0.0378, 2.575, 0)], true)
  const ring = core.toSolid({}, core.revolveSurface({}, profile))
  const [fine, coarse] = [0.001, 0.75].map((tolerance) => toGeom3({ tolerance }, ring).polygons.length)
  expect(coarse).toBeLessThan(fine)
})

it('keeps the apex of a patch that is rolled into a cone', () => {
  const [apex, seam] = [
    [0, 0, 20],
    [0, 0, 10],
  ]
  const controlPoints = [
    [apex, seam, [0, 0, 0]],
    [seam, [0, 1, 10], [1, 1, 0]],
    [
      [0, 0, 0],
      [-1, 1, 0],
      [0, 2, 0],
    ],
  ]
  const cone = core.bezierPatch({ controlPoints })
  const { positions } = core.toMesh({ tolerance: 0.05 }, cone)
  expect(Math.max(...positions)).toBe(20)
})
