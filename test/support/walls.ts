// What the tests of lofts and sweeps share.
import { expect } from 'vitest'
import * as core from '../../core/index'
import { toGeom3 } from '../../plugin/index'
import { kindsOf } from './builtSolids'
import { trianglesOf, volumeOf } from './meshes'

/** Turned about Z, and then moved. */
export const placed = (shape, [x, y, z], angle = 0) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return core.transform([cos, sin, 0, 0, -sin, cos, 0, 0, 0, 0, 1, 0, x, y, z, 1], shape)
}

export const disc = (radius, center = [0, 0]) => core.bezierCircle({ radius, center })
export const rectangle = (x, y, center = [0, 0]) => core.bezierRectangle({ size: [x, y], center })

/** Turns about a slanted axis, mirrors, and moves far away. */
export const MOTIONS = {
  turned: [2 / 3, 2 / 3, -1 / 3, 0, -1 / 3, 2 / 3, 2 / 3, 0, 2 / 3, -1 / 3, 2 / 3, 0, 1, 2, 3, 1],
  mirrored: [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 5, 1],
  far: [0.6, 0, 0.8, 0, 0, 1, 0, 0, -0.8, 0, 0.6, 0, 1e6, -2e6, 3e6, 1],
}

/** From the patches as they face, so it is negative if they face inward. */
function facingOf(surface) {
  const [low, high] = core.boundingBox(surface)
  const at = { index: 0, u: 0.4, v: 0.45 }
  const step = 1e-5 * Math.hypot(...low.map((value, axis) => high[axis] - value))
  const normal = core.normalAt(at, surface)
  const point = core.valueAt(at, surface).map((value, axis) => value + step * normal[axis])
  return core.containsPoint({ point }, surface) ? 'inward' : 'outward'
}

/** The surface is closed and faces outward, its mesh is watertight, and its solid has that volume and those faces. */
export function expectBody(surface, { volume = undefined, kinds = undefined, slack = 1e-8 }) {
  const solid = core.toSolid({}, surface)
  if (kinds) expect(kindsOf(solid)).toEqual(kinds)
  if (volume) expect(Math.abs(core.volume(solid) / volume - 1)).toBeLessThan(slack)
  expect(facingOf(surface)).toBe('outward')
  const mesh = toGeom3({ tolerance: Math.cbrt(core.volume(solid)) / 100 }, surface)
  const edges = trianglesOf(mesh).flatMap((corners) => corners.map((from, k) => [from, corners.at(k - 1)]))
  const keys = new Set(edges.map(String))
  expect(edges.filter((edge) => !keys.has(String(edge.toReversed())))).toEqual([])
  expect(Math.abs(volumeOf(mesh) / core.volume(solid) - 1)).toBeLessThan(0.15)
}

/** The point that the refusal names. */
export function refusedAt(build, pattern) {
  expect(build).toThrow(core.RationalError)
  try {
    build()
  } catch ({ message }) {
    expect(message).toMatch(pattern)
    return message
      .match(/\(([-\d.e, ]+)\)/)[1]
      .split(',')
      .map(Number)
  }
}
