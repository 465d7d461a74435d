import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { solidOfPrism } from '../../../core/solids/fromSurface/prism'
import { solidOfSurface } from '../../../core/solids/fromSurface/toSolid'
import { enforceSoundSolid } from '../../../core/solids/sound'
import { curveOf, sidesOf, xy } from '../../support/random'

const { mat4 } = modeling.maths
const disc = (radius, x = 0, y = 0) => core.bezierCircle({ radius, center: [x, y] })
const plate = core.bezierRectangle({ size: [10, 8] })
const outline = (segments) => core.bezierRegion({ paths: [core.bezierPath({ segments, closed: true })] })

const REGIONS = {
  'a plate with holes': core.subtract(plate, disc(1, 2), disc(0.5, -2, 1), disc(1, 5, 4)),
  'a rounded plate': core.bezierRectangle({ size: [10, 8], roundRadius: 2 }),
  'an island in a hole, and a part beside it': core.union(core.subtract(plate, disc(3)), disc(1), disc(1, 9)),
  'a side that starts in its middle': outline(sidesOf(xy(1, 0, 4, 0, 4, 3, 0, 3, 0, 0))),
  'an ellipse': core.transform(mat4.fromScaling(mat4.create(), [2, 1, 1]), disc(1)),
  'a drop': outline([curveOf(...xy(0, 0, 2, 1, 2, 3, 0, 3)), curveOf(...xy(0, 3, -3, 3, -2, 1, 0, 0))]),
  'a spline and a line': outline([curveOf(...xy(0, 0, 4, 0)), curveOf(...xy(4, 0, 5, 3, 0, 2, 0, 0))]),
}

const turning = mat4.fromRotation(mat4.create(), 0.7, [1, 2, 3])
const summaryOf = ({ vertices, edges, faces }) => ({
  counts: [vertices.length, edges.length],
  faces: faces.map(({ carrier, isReversed, loops }) => [
    carrier.kind,
    isReversed,
    loops.map((loop) => loop.length).sort(),
  ]),
})

describe('the solid of an extruded region', () => {
  it.each(Object.entries(REGIONS))('has the faces that sewing gives: %s', (_, region) => {
    const upright = core.extrudeSurface({ height: -3 }, region)
    for (const surface of [upright, core.transform(turning, upright)]) {
      const solid = JSON.parse(JSON.stringify(solidOfPrism(surface)))
      expect(summaryOf(solid)).toEqual(summaryOf(solidOfSurface('surface', surface)))
      expect(core.volume(solid)).toBeCloseTo(3 * core.area(region), 9)
      expect(enforceSoundSolid(core.toSolid({}, surface))).toBe(true)
    }
  })

  it('is left to sewing where outlines share a corner, or walls lean', () => {
    const touching = core.union(plate, core.bezierRectangle({ size: [2, 2], center: [6, 5] }))
    expect(solidOfPrism(core.extrudeSurface({}, touching))).toBeNull()
    const shear = [1, 0, 0, 0, 0, 1, 0, 0, 0.2, 0, 1, 0, 0, 0, 0, 1]
    expect(solidOfPrism(core.transform(shear, core.extrudeSurface({}, disc(1))))).toBeNull()
  })

  it('is made once', () => {
    const surface = core.extrudeSurface({}, plate)
    expect(core.toSolid({}, surface)).toBe(core.toSolid({}, surface))
  })
})
