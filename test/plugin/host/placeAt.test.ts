import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { bezierCircle, bezierCurve, bezierSphere, createPicker } from '../../../plugin/index'
import { defineDesign, placeAt, register } from '../../../plugin/index'

// prettier-ignore
const axes = bezierCurve({ controlPoints: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]] })
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 12)))

/** The origin's image, and those of X, Y and Z. */
function frameAt(hit) {
  const [origin, ...ends] = core.placeAt(hit, axes).controlPoints
  return [origin, ...ends.map((end) => end.map((value, k) => value - origin[k]))]
}

describe('placeAt', () => {
  // prettier-ignore
  it.each([
    [{ normal: [0, 0, 1] }, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]],
    [{ normal: [1e-15, -2e-15, 1] }, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]],
    [{ normal: [0, 0, -7] }, [[1, 0, 0], [0, -1, 0], [0, 0, -1]]],
    [{ normal: [0, -1e-200, 0] }, [[1, 0, 0], [0, 0, 1], [0, -1, 0]]],
    [{ normal: [3, 0, 4] }, [[0, 1, 0], [-0.8, 0, 0.6], [0.6, 0, 0.8]]],
    [{ tangent: [0, 1] }, [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]],
    [{ tangent: [0, 0, 1] }, [[0, 0, 1], [1, 0, 0], [0, 1, 0]]],
    [{ normal: null, tangent: [0, 1] }, [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]],
    [{ tangent: null }, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]],
  ])('turns the axes for %j', (hit, expected) => {
    expect(frameAt({ point: [1, 2, 3], ...hit })).toEqual(near([[1, 2, 3], ...expected]))
  })

  it('keeps a plane shape plane, inside a region and on its boundary', () => {
    const picker = createPicker(bezierCircle({ radius: 5 }))
    for (const x of [2, 5]) {
      const hit = picker.pick({ origin: [x, 0, 9], direction: [0, 0, -1], radius: 0.1 })
      // prettier-ignore
      expect(core.boundingBox(placeAt(hit, bezierCircle()))).toEqual(near([[x - 1, -1], [x + 1, 1]]))
    }
  })

  it("moves JSCAD's geometry too, with its colour and in its arrays", () => {
    const hit = createPicker(bezierSphere({ radius: 5 })).pick({ origin: [3, 0, 9], direction: [0, 0, -1] })
    const cube = modeling.colors.colorize([1, 0, 0], modeling.primitives.cube({ center: [0, 0, 5] }))
    const [[moved], curve] = register(modeling).rational.placeAt(hit, [[cube], axes])
    expect([modeling.measurements.measureCenter(moved)]).toEqual(near([[6, 0, 8]]))
    expect(moved.color).toEqual([1, 0, 0, 1])
    expect(curve).toEqual(core.placeAt(hit, axes))
    expect(() => core.placeAt(hit, cube)).toThrow(core.RationalError)
  })

  it('places nothing for a miss, and names a mistake', () => {
    expect(placeAt(null, axes)).toEqual([])
    expect(() => placeAt(null, [axes, 3])).toThrow('shapes[1] must be')
    expect(() => placeAt({ origin: [0, 0, 9], direction: [0, 0, -1] }, axes)).toThrow('hit is a ray')
    expect(() => placeAt({ point: [0, 0, 1], u: 0, v: 0 }, axes)).toThrow('no normal')
    expect(() => placeAt({ point: [0, 0, 1], normal: null }, axes)).toThrow('no normal')
    expect(() => placeAt({ point: [0, 0, 1], normal: [0, 0, 0] }, axes)).toThrow('hit.normal')
  })
})

describe('a pick parameter', () => {
  const design = (initial?) =>
    defineDesign({ parameters: [{ name: 'at', type: 'pick', initial }], build: ({ at }) => at })
  const ray = { origin: [1, -2, 3], direction: [0, 0, -1], radius: 0 }

  it('is null or a ray, from text or an object', () => {
    expect(design().build()).toBeNull()
    expect(design().build({ at: '1, -2,3,0,0,-1' })).toEqual(ray)
    expect(design().build({ at: '1,-2,3,0,0,-1,5e-1' })).toEqual({ ...ray, radius: 0.5 })
    expect(design().build({ at: ray })).toEqual(ray)
    expect(design(ray).build()).toEqual(ray)
    for (const at of ['', ' ', null]) expect(design(ray).build({ at })).toBeNull()
  })

  it.each([
    '1,2,3',
    '1,2,3,0,0,0',
    '1,2,3,0,0,1,-1',
    '1,2,,0,0,1',
    '1,2,3,0,0,1,1,1',
    '1e999,2,3,0,0,1',
    5,
    {},
  ])('refuses %j', (at) => expect(() => design().build({ at })).toThrow(/^parameter at must be .*ray/))

  it("is a text field in JSCAD's form", () => {
    expect(design(ray).getParameterDefinitions()).toMatchObject([{ type: 'text', initial: '1,-2,3,0,0,-1' }])
  })
})
