// Small builders for the tests of solids.
import modeling from '@jscad/modeling'
import { expect } from 'vitest'
import * as core from '../../core/index'
import { volumeOf } from './meshes'

/** From x, y, x, y, … */
export const curveOf = (...numbers) =>
  core.bezierCurve({ controlPoints: numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]])) })

export const pathOf = (segments, closed = false) => core.bezierPath({ segments, closed })

export const polylineOf = (numbers, closed = false) =>
  pathOf(
    Array.from({ length: numbers.length / 2 - 1 }, (_, k) => curveOf(...numbers.slice(2 * k, 2 * k + 4))),
    closed,
  )

export const regionOf = (...shapes) =>
  core.bezierRegion({ paths: shapes.flatMap((shape) => shape.paths ?? [shape]) })

/** Valid for the host, and of that volume to within `slack`. */
export function expectSolid(solid, volume, slack) {
  modeling.geometries.geom3.validate(solid)
  expect(volumeOf(solid)).toBeGreaterThan(0)
  expect(Math.abs(volumeOf(solid) - volume)).toBeLessThanOrEqual(slack)
}
