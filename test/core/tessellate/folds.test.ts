import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { toGeom3 } from '../../../plugin/index'
import { volumeOf } from '../../support/meshes'
import { polylineOf, regionOf } from '../../support/solids'
import { MOTIONS } from '../../support/walls'

const polygonOf = (...numbers) => regionOf(polylineOf(numbers, true))
const extruded = (profile) => core.extrudeSurface({ height: 10 }, profile)

const slotted = extruded(polygonOf(0, 0, 10, 0, 10, 10, 5.5, 10, 5.5, 3, 4.5, 3, 4.5, 10, 0, 10))

/** Each has a gap or a web that is 1 wide, with the thickness at which its walls meet. */
const NARROW = {
  slot: [slotted, 'outside', 0.5],
  hole: [
    extruded(core.subtract(core.bezierRectangle({ size: [10, 10] }), core.bezierCircle({ radius: 0.5 }))),
    'outside',
    0.5,
  ],
  stem: [
    core.revolveSurface({}, polygonOf(0, 0, 5, 0, 5, 5, 0.5, 5, 0.5, 10, 5, 10, 5, 15, 0, 15)),
    'inside',
    0.5,
  ],
  web: [
    extruded(polygonOf(0, 0, 5, 0, 5, 4, 9, 4, 9, 0, 14, 0, 14, 9, 9, 9, 9, 5, 5, 5, 5, 9, 0, 9)),
    'inside',
    0.5,
  ],
  'open neck': [
    extruded(polylineOf([0, 0.5, 5, 0.5, 5, 4, 10, 4, 10, -4, 5, -4, 5, -0.5, 0, -0.5])),
    'both',
    1,
  ],
}

describe('walls whose ends are flush', () => {
  it.each(Object.entries(NARROW))('are refused only where they overlap: %s', (_, [surface, side, limit]) => {
    const shapes = [surface, core.transform(MOTIONS.turned, surface)]
    if (side !== 'both') shapes.push(core.toSolid({}, surface))
    for (const shape of shapes) {
      const wallOf = (share) => () => toGeom3({ thickness: share * limit, side, tolerance: 0.02 }, shape)
      expect(wallOf(0.98)).not.toThrow()
      expect(wallOf(1.2)).toThrow(/too much for the surface near \(/)
    }
  })

  it('have their volume if they all but meet', () => {
    const wall = toGeom3({ thickness: 0.49, side: 'outside', tolerance: 0.02 }, slotted)
    expect(volumeOf(wall)).toBeCloseTo((10.98 ** 2 - 0.02 * 7) * 10.98 - 930, 1)
  })
})
