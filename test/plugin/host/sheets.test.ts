import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { addScaled, cross, dot, subtract, unit } from '../../../core/numeric/vectors'
import teapot from '../../../examples/teapot.js'
import { toGeom3 } from '../../../plugin/host/solidGeometry'
import { areaOf, distanceFrom, pointsOn, trianglesOf, volumeOf } from '../../support/meshes'
import { randomSource } from '../../support/random'
import { curveOf, expectSolid, pathOf, polylineOf } from '../../support/solids'
import { anyParameters, troublesomeFaces } from '../../support/surfaces'

const { booleans, maths, measurements, primitives } = modeling
const { PI } = Math

const vase = core.revolveSurface({}, pathOf([curveOf(0, 0, 10, 0), curveOf(10, 0, 22, 8, 2, 20, 9, 30)]))

describe('toGeom3 with a thickness', () => {
  it('makes a pipe, and a hollow ball', () => {
    const pipe = toGeom3(
      { tolerance: 0.01, thickness: 2 },
      core.bezierCylinder({ radius: 5, height: 8, caps: false }),
    )
    expectSolid(pipe, PI * (36 - 16) * 8, 0.003 * areaOf(pipe))
    const hollow = toGeom3({ tolerance: 0.02, thickness: 4 }, core.bezierSphere({ radius: 3 }))
    expectSolid(hollow, (4 / 3) * PI * (125 - 1), 0.02 * areaOf(hollow))
    for (const point of pointsOn(trianglesOf(hollow), randomSource(1), 2000))
      expect(Math.abs(Math.abs(Math.hypot(...point) - 3) - 2)).toBeLessThanOrEqual(0.02)
  })

  it('mitres creases and corners', () => {
    const angle = core.extrudeSurface({ height: 3 }, polylineOf([0, 5, 0, 0, 5, 0]))
    expectSolid(toGeom3({ thickness: 1 }, angle), 30, 1e-3)
    const box = core.extrudeSurface({ height: 4 }, core.bezierRectangle({ size: [4, 4] }))
    expectSolid(toGeom3({ thickness: 1 }, box), 125 - 27, 1e-3)
  })

  it('keeps the wall of a vase within tolerance and unfolded, also inside the crease round its foot', () => {
    const solid = toGeom3({ tolerance: 0.02, thickness: 3 }, vase)
    expectSolid(solid, 3 * core.area(vase), 0.01 * 3 * core.area(vase))
    const inner = trianglesOf(solid).filter((corners) =>
      corners.every(([x, y, z]) => z > 1 && z < 4 && Math.hypot(x, y) < 9.5 + z / 2),
    )
    expect(inner.length).toBeGreaterThan(100)
    for (const [a, b, c] of inner.filter((_, k) => k % 5 === 0)) {
      const point = a.map((x, axis) => (x + b[axis] + c[axis]) / 3)
      const foot = core.closestPoint({ point }, vase)
      expect(Math.abs(foot.distance - 1.5)).toBeLessThanOrEqual(0.02)
      expect(dot(cross(subtract(b, a), subtract(c, a)), unit(subtract(point, foot.point)))).toBeGreaterThan(0)
    }
  })

  const faces = troublesomeFaces(randomSource(2))
  it.each(['bilinear', 'flat', 'elevatedAndRounded', 'collapsedEdge', 'triangle'])(
    'follows both offsets of %s',
    (name) => {
      const [face, random] = [faces[name], randomSource(4)]
      const solid = toGeom3({ tolerance: 0.05, thickness: 1 }, face)
      expectSolid(solid, core.area(face), 0.02 * core.area(face))
      const toMesh = distanceFrom(trianglesOf(solid))
      for (let k = 0; k < 100; k++) {
        const at = anyParameters(face, random)
        expect(
          toMesh(addScaled(core.valueAt(at, face), core.normalAt(at, face), (k % 2) - 0.5)),
        ).toBeLessThanOrEqual(0.05)
      }
    },
  )

  it('thickens the teapot, also mirrored and unevenly scaled', () => {
    const pot = core.bezierSurface({
      patches: teapot.map((controlPoints) => core.bezierPatch({ controlPoints })),
    })
    for (const surface of [pot, core.transform(maths.mat4.fromScaling([], [-2, 1, 0.7]), pot)]) {
      // A mesh this coarse has about 2% less area than the surface.
      const volume = 0.04 * core.area(surface)
      expectSolid(toGeom3({ tolerance: 0.02, thickness: 0.04 }, surface), volume, 0.03 * volume)
    }
  })

  it('joins patches that face opposite ways, and copes with three that meet', () => {
    const patches = vase.patches.map((patch, k) => (k % 3 ? patch : core.reverse(patch)))
    const options = { tolerance: 0.1, thickness: 1 }
    const volume = volumeOf(toGeom3(options, vase))
    expectSolid(toGeom3(options, core.bezierSurface({ patches })), volume, 0.005 * volume)
    const fins = [curveOf(0, 0, 5, 0), curveOf(0, 0, -5, 0), curveOf(0, 0, 0, 5)].map((line) =>
      core.extrudeSurface({}, line),
    )
    expectSolid(toGeom3(options, core.bezierSurface({ patches: fins })), 15, 1e-9)
  })

  it('makes an operand for the booleans of the host', () => {
    const solid = toGeom3({ tolerance: 0.3, thickness: 2 }, vase)
    const half = booleans.intersect(solid, primitives.cube({ size: 100, center: [50, 0, 0] }))
    expect(measurements.measureVolume(half) / volumeOf(solid)).toBeCloseTo(0.5, 3)
  })
})
