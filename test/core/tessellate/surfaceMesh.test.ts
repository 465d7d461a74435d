import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { cross, dot, subtract } from '../../../core/numeric/vectors'
import { defaultTolerance } from '../../../core/numeric/tolerances'
import { controlBox } from '../../../core/shapes/parts'
import { cornersOf } from '../../../core/tessellate/mesh'
import { surfaceMesh } from '../../../core/tessellate/surfaceMesh'
import { deviation, distanceFrom } from '../../support/meshes'
import { randomSource } from '../../support/random'
import { grid, troublesomeFaces, wildPatch, wildTriangle } from '../../support/surfaces'

function trianglesFor(surface, tolerance) {
  const mesh = surfaceMesh(surface, { tolerance, gap: 2 * defaultTolerance(controlBox([surface])), reach: 0 })
  return mesh.parts.map((_, triangle) => cornersOf(mesh, triangle))
}

const patchOf = (n, m, point, weight = () => 1) =>
  core.bezierPatch({ controlPoints: grid(n, m, point), weights: grid(n, m, weight) })

describe('the mesh of a face', () => {
  const random = randomSource(5)
  const faces = {
    ...troublesomeFaces(random),
    wildPatch: wildPatch(random),
    wildOfDegreeSix: wildPatch(random, 6),
    wildTriangle: wildTriangle(random),
    highDegree: patchOf(
      12,
      2,
      (i, j) => [8 * i, 40 * j, 10 * Math.sin(i * i + j)],
      (i, j) => 2 + Math.cos(i * j),
    ),
    foldedFlat: patchOf(3, 3, () => [random(0, 100), random(0, 100), 0]),
    extremeWeights: patchOf(
      2,
      2,
      (i, j) => [50 * i, 50 * j, random(0, 50)],
      () => 1e12 ** random(),
    ),
  }

  it.each(Object.keys(faces))('is within tolerance both ways: %s', (name) => {
    const [min, max] = controlBox([faces[name]])
    for (const share of [0.03, 0.002]) {
      const tolerance = share * Math.hypot(...subtract(max, min))
      const triangles = trianglesFor(faces[name], tolerance)
      expect(deviation(triangles, faces[name], randomSource(1), 50)).toBeLessThanOrEqual(tolerance)
    }
  })

  it('finds a narrow bump, and stays coarse away from it', () => {
    const bump = patchOf(24, 24, (i, j) => [i, j, i === 1 && j === 1 ? 1 : 0])
    const triangles = trianglesFor(bump, 0.005)
    expect(distanceFrom(triangles)(core.valueAt([1 / 24, 1 / 24], bump))).toBeLessThanOrEqual(0.005)
    const far = triangles.filter((corners) => corners.every(([x, y]) => x >= 12 && y >= 12))
    expect(far.length).toBeLessThan(triangles.length / 20)
  })

  it('is two triangles for a flat rectangle, however its control points are spaced, and one for a triangle', () => {
    const uneven = patchOf(3, 3, (i, j) => [[0, 1, 2, 90][i], [0, 80, 85, 90][j], 0])
    expect(trianglesFor(uneven, 1e-6)).toHaveLength(2)
    const controlPoints = [
      [
        [0, 0, 0],
        [0, 1, 0],
      ],
      [[1, 0, 1]],
    ]
    expect(trianglesFor(core.bezierTriangle({ controlPoints }), 1e-6)).toHaveLength(1)
  })

  it('has no inner point in a flat face with curved edges, and faces as the face does', () => {
    for (const face of [faces.flat, core.reverse(faces.flat)]) {
      const triangles = trianglesFor(face, 0.001)
      expect(triangles).toHaveLength(new Set(triangles.flat()).size - 2)
      const normal = core.normalAt([0.5, 0.5], face)
      const areas = triangles.map(([a, b, c]) => dot(cross(subtract(b, a), subtract(c, a)), normal) / 2)
      expect(Math.min(...areas)).toBeGreaterThan(0)
      expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(core.area(face), 0)
    }
  })

  it('does not divide a straight direction', () => {
    const profile = core.bezierCurve({
      controlPoints: [
        [0, 0],
        [10, 10],
        [0, 10],
        [10, 0],
      ],
    })
    const heights = trianglesFor(core.extrudeSurface({ height: 100 }, profile), 0.001)
      .flat()
      .map(([, , z]) => z)
    expect(new Set(heights)).toEqual(new Set([0, 100]))
  })
})
