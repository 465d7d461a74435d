import { expect, it } from 'vitest'
import * as core from '../../../core/index'
import { prismMesh } from '../../../core/tessellate/direct/prismMesh'
import { revolvedMesh } from '../../../core/tessellate/direct/revolvedMesh'
import { cornersOf, edgeRings, measureTriangles, unmatchedEdge } from '../../../core/tessellate/mesh'
import { deviation } from '../../support/meshes'
import { randomSource, times } from '../../support/random'

const { bezierCircle, bezierRectangle, curveThrough, extrudeSurface, revolveSurface, subtract } = core

const blob = (random, center) =>
  curveThrough({
    closed: true,
    points: [0, 1, 2, 3, 4, 5, 6].map((k) => {
      const radius = random(2, 3.5)
      return [center + radius * Math.cos(0.9 * k), radius * Math.sin(0.9 * k)]
    }),
  })

const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)]
const TURNED = [cos, 0, -sin, 0, 0, 1, 0, 0, sin, 0, cos, 0, 3, 4, 5, 1]

it.each([
  [
    'an extrusion with a hole',
    prismMesh,
    (random) => extrudeSurface({ height: 2 }, subtract(blob(random, 0), bezierCircle())),
  ],
  ['a ring', revolvedMesh, (random) => revolveSurface({}, blob(random, 6))],
  [
    'a body on its axis',
    revolvedMesh,
    (random) =>
      revolveSurface(
        {},
        core.intersect(blob(random, 1), bezierRectangle({ size: [9, 9], center: [4.5, 0] })),
      ),
  ],
])('%s is meshed directly: closed, facing outward and within the tolerance', (_, mesher, build) => {
  for (const seed of times(4)) {
    const random = randomSource(seed + 1)
    const surface = seed % 2 ? core.transform(TURNED, build(random)) : build(random)
    const tolerance = 10 ** random(-2.3, -1.3)
    const mesh = mesher(surface, { tolerance, gap: 1e-8, reach: 0 })
    expect(unmatchedEdge(mesh.triangles, edgeRings(mesh.triangles, mesh.points.length))).toBe(-1)
    const { area, volume } = measureTriangles(mesh, [...mesh.parts.keys()])
    expect(Math.abs(volume - core.volume(surface))).toBeLessThan(area * tolerance)
    expect(
      deviation(
        mesh.parts.map((_, k) => cornersOf(mesh, k)),
        surface,
        random,
        60,
      ),
    ).toBeLessThanOrEqual(tolerance)
  }
})

it('gives way where outlines touch, or the surface is something else', () => {
  const accuracy = { tolerance: 0.01, gap: 1e-8, reach: 0 }
  const touching = subtract(
    bezierRectangle({ size: [4, 2] }),
    bezierCircle({ center: [0.3, 0.5], radius: 0.5 }),
  )
  const squashed = core.transform([2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], core.bezierSphere())
  expect(prismMesh(extrudeSurface({}, touching), accuracy)).toBeNull()
  expect(revolvedMesh(squashed, accuracy)).toBeNull()
  expect(revolvedMesh(revolveSurface({}, core.bezierArc({ radius: 2, endAngle: 1 })), accuracy)).toBeNull()
})
