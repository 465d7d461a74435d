import { expect, test } from 'vitest'
import { bezierRegion } from '../../../core/builders/bezierRegion'
import { bezierCircle } from '../../../core/builders/planeShapes'
import { bezierCurve, bezierPath } from '../../../core/shapes/constructors'
import { checkShape, isShape } from '../../../core/shapes/validate'
import { curveOf, sidesOf, xy } from '../../support/random'

test('a curve is a frozen copy with weights and RGBA', () => {
  const controlPoints = xy(-0, 0, 1, 1)
  const curve = bezierCurve({ controlPoints, color: [1, 0, 0] })
  expect(curve).toEqual({
    type: 'bezierCurve',
    controlPoints: xy(0, 0, 1, 1),
    weights: [1, 1],
    color: [1, 0, 0, 1],
  })
  expect([curve.controlPoints[1], controlPoints[1]].map(Object.isFrozen)).toEqual([true, false])
})

test('frozen shapes pass as they are; others are read afresh each time', () => {
  const disc = bezierCircle({ center: [1, 2, 3], color: [0, 1, 0] })
  for (const shape of [disc, disc.paths[0], disc.paths[0].segments[0]]) {
    expect(checkShape('shape', shape)).toBe(shape)
    expect(checkShape('shape', JSON.parse(JSON.stringify(shape)))).toEqual(shape)
  }
  const shallow = Object.freeze(structuredClone(disc))
  checkShape('shape', shallow)
  shallow.paths[0].segments[1].weights[1] = -1
  expect(() => checkShape('shape', shallow)).toThrow('shape.paths[0].segments[1].weights[1] must be positive')
  expect([disc, null, { type: 'toString' }].map(isShape)).toEqual([true, false, false])
})

test('paths snap small gaps, infer closure and add a closing line', () => {
  const segments = [curveOf([0, 0], [1, 0]), curveOf([1, 1e-12], [1, 1e-12], [1, 1])]
  const open = bezierPath({ segments })
  expect(open).toMatchObject({ closed: false, segments: [{}, { controlPoints: xy(1, 0, 1, 0, 1, 1) }] })
  expect(bezierPath({ segments, closed: true }).segments[2].controlPoints).toEqual(xy(1, 1, 0, 0))
  const ring = bezierPath({ segments: [open, curveOf([1, 1], [1e-12, 0])] })
  expect([ring.closed, ring.segments[2].controlPoints[1]]).toEqual([true, [0, 0]])
})

const line = curveOf([0, 0], [1, 0])
const bent = bezierPath({
  segments: sidesOf([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 1],
    [0, 1, 0],
  ]),
})
const discAt = (z) => bezierCircle({ center: [0, 0, z] }).paths[0]
const cyclic = { type: 'bezierPath', segments: [] }
cyclic.segments.push(cyclic)

test.each([
  [() => bezierCurve({ controlPoints: Array(66).fill([0, 0]) }), 'limit of 64'],
  [() => curveOf([0, 0], [NaN, 0]), 'controlPoints[1][0]'],
  [() => bezierCurve({ ...line, weights: [1, 1e31] }), 'ratio'],
  [() => bezierCurve({ ...line, color: [255, 0, 0] }), 'color[0]'],
  [() => bezierPath({ segments: [line, line] }), 'segments[1] does not start where segments[0] ends'],
  [() => bezierPath({ segments: [line, bent] }), 'segments[1] is 3D'],
  [() => checkShape('shape', cyclic), 'must be a curve'],
  [() => bezierRegion({ paths: [line] }), 'paths[0] must be closed'],
  [() => bezierRegion({ paths: [bent] }), 'paths[0] is not planar'],
  [() => bezierRegion({ paths: [discAt(0), discAt(1)] }), 'paths[1] is not in the plane'],
])('refusal %# names its cause', (action, message) => expect(action).toThrow(message))
