import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { dot, unit } from '../../../core/numeric/vectors'
import { crossingsIn } from '../../../core/tessellate/crossings'
import { cornersOf } from '../../../core/tessellate/mesh'
import { shadedMesh, solidMesh } from '../../../core/tessellate/solidMesh'
import { areaVector, heightOf } from '../../../core/tessellate/triangles'
import { domainHolds, domainOf } from '../../../core/trimmed/domain'
import {
  bubble,
  creasedBarrel,
  facetedBall,
  thinTube,
  wavySheet,
  withGaps,
} from '../../support/awkwardSolids'
import { BUILT_SOLIDS } from '../../support/builtSolids'
import { distanceFrom, pointsOn, volumeOf } from '../../support/meshes'
import { randomSource, times } from '../../support/random'
import { sphericalCap, TRIMMED_SOLIDS } from '../../support/trimmedSolids'

const SOLIDS = {
  ...Object.fromEntries(
    Object.entries(BUILT_SOLIDS).map(([name, { make }]) => [`built ${name}`, () => core.toSolid({}, make())]),
  ),
  ...Object.fromEntries(Object.entries(TRIMMED_SOLIDS).map(([name, make]) => [name, () => make().solid])),
  'faceted ball': () => facetedBall(12, 3),
  'creased barrel': creasedBarrel,
}

/** Twice the number of shells, less twice their handles; 2 for the rest. */
const EULER = {
  ...{ 'built torus': 0, 'built washer': 0, 'built plate': -2, 'built wavy ring': 0, 'built hollow ball': 4 },
  ...{ 'built boxes that touch along an edge': 4, 'built stacked boxes': 4, 'built corners round a disc': 8 },
  ...{
    'built tube of two outlines': 0,
    bead: 0,
    'bead along the seam': 0,
    'flattened ring': 0,
    'ring and ball': 4,
  },
}

const trianglesIn = (mesh) => mesh.parts.map((_, k) => cornersOf(mesh, k))
const volumeIn = (mesh) => volumeOf({ polygons: trianglesIn(mesh).map((vertices) => ({ vertices })) })

/** Every side is run exactly once each way. Returns the Euler characteristic. */
function expectManifold({ triangles }) {
  const sides = triangles.map((id, k) => [id, triangles[k % 3 === 2 ? k - 2 : k + 1]])
  const keys = new Set(sides.map(String))
  expect(keys.size).toBe(sides.length)
  expect(sides.filter(([a, b]) => !keys.has(`${b},${a}`))).toEqual([])
  return new Set(triangles).size - triangles.length / 6
}

/** Points of the edges, and of the curved faces. */
function pointsOfSolid(solid, random, count) {
  const pick = (items) => Math.floor(random(0, items.length))
  return Array.from({ length: count }).flatMap((_, k) => {
    if (k % 3 === 0 && solid.edges.length > 0) {
      const { segments } = solid.edges[pick(solid.edges)].path
      return [core.valueAt(random(), segments[pick(segments)])]
    }
    const [face, u, v] = [pick(solid.faces), random(), random()]
    const domain = domainOf(solid, face)
    const isHeld =
      'grid' in domain && domainHolds(domain, u * domain.grid.counts[0], v * domain.grid.counts[1])
    return isHeld ? [core.valueAt({ face, u, v }, solid)] : []
  })
}

function expectFaithful(solid, tolerance, random, { euler = 2, gap = 0 } = {}) {
  const mesh = shadedMesh(solid, tolerance)
  const triangles = trianglesIn(mesh)
  expect(expectManifold(mesh)).toBe(euler)
  expect(triangles.filter((corners) => !(heightOf(...corners) > 0))).toEqual([])
  const isTurned = (corners, k) =>
    [0, 1, 2].some((c) => dot(unit(areaVector(...corners)), mesh.normals[3 * k + c]) < -1e-9)
  expect(triangles.filter(isTurned)).toEqual([])
  expect(volumeIn(mesh)).toBeGreaterThan(0)
  expect(Math.abs(volumeIn(mesh) - core.volume(solid))).toBeLessThan((tolerance + gap) * core.area(solid))
  const outward = pointsOn(triangles, random, times(12).length).map(
    (point) => core.closestPoint({ point }, solid).distance,
  )
  const inward = pointsOfSolid(solid, random, times(30).length).map(distanceFrom(triangles))
  expect(Math.max(...outward, ...inward)).toBeLessThanOrEqual(tolerance + gap)
}

const FAR_AND_SKEW = [-1.2, 0.3, 0.1, 0, 0.2, 0.7, -0.3, 0, 0.4, 0.2, 1.9, 0, 3e5, -2e5, 1e5, 1]

describe.each(Object.entries(SOLIDS))('the mesh of a solid: %s', (name, make) => {
  const euler = EULER[name] ?? 2
  it('is closed and within a coarse or a fine tolerance', () => {
    for (const tolerance of [100, 0.06]) expectFaithful(make(), tolerance, randomSource(1), { euler })
  }, 60_000)

  it('is so when stretched, mirrored and far away', () => {
    expectFaithful(core.transform(FAR_AND_SKEW, make()), 0.3, randomSource(2), { euler })
  }, 60_000)

  it('is so when its edges lie off its faces', () => {
    expectFaithful(withGaps(make(), 1e-3, randomSource(3)), 0.2, randomSource(4), { euler, gap: 1e-3 })
  }, 60_000)
})

describe('the mesh of a solid', () => {
  it('follows edges that lie anywhere on a ball', () => {
    for (const seed of times(12)) {
      const random = randomSource(seed)
      const gap = seed % 2 ? 0 : 10 ** random(-6, -2.5)
      const { solid } = sphericalCap([random(-1, 1), random(-1, 1), random(-1, 1)], random(-2.99, 2.99), gap)
      expectFaithful(solid, 10 ** random(-2.3, 0), random, { gap })
    }
  }, 60_000)

  it('follows wavy loops on every kind of carrier', () => {
    for (const seed of times(5)) {
      const random = randomSource(seed + 1)
      const [sheet, tolerance] = [wavySheet(seed, random, 1e-3), 10 ** random(-2, -1)]
      const mesh = shadedMesh(sheet, tolerance)
      const triangles = trianglesIn(mesh)
      expect(triangles.filter((corners, k) => dot(areaVector(...corners), mesh.normals[3 * k]) <= 0)).toEqual(
        [],
      )
      const outward = pointsOn(triangles, random, 60).map(
        (point) => core.closestPoint({ point }, sheet).distance,
      )
      const inward = pointsOfSolid(sheet, random, 200).map(distanceFrom(triangles))
      expect(Math.max(...outward, ...inward)).toBeLessThanOrEqual(tolerance + 1e-3)
    }
  }, 60_000)

  it('has no inner points on a cylinder, and no more than its circles need', () => {
    const { parts, points } = solidMesh(
      core.toSolid({}, core.bezierCylinder({ radius: 10, height: 50 })),
      0.01,
    )
    expect(new Set(points.map(([, , z]) => z))).toEqual(new Set([-25, 25]))
    expect(parts.length).toBeLessThanOrEqual(4 * Math.ceil(Math.PI / Math.acos(0.999)) + 4)
  })

  it.each([
    ['tube', thinTube(0.01), 0],
    ['bubble', bubble(0.05), 4],
  ])('keeps the two sides of a thin %s apart', (_, solid, euler) => {
    const mesh = solidMesh(solid, 0.5)
    expect(expectManifold(mesh)).toBe(euler)
    expect(crossingsIn(mesh, 1e-9)).toEqual([])
    expect(volumeIn(mesh) / core.volume(solid)).toBeCloseTo(1, 0.7)
  })

  it('refuses a tolerance that needs too many triangles, at once', () => {
    expect(() => solidMesh(facetedBall(4, 1), 1e-8)).toThrow(/number of triangles/)
  })
})
