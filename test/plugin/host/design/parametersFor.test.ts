import { describe, expect, it } from 'vitest'
import * as library from '../../../../plugin/index'
import { OPERATIONS } from '../../../../plugin/host/manifest'
import { smallFont } from '../../../support/fonts'

const { bezierArc, bezierCircle, bezierCurve, bezierSphere, defineDesign, parametersFor, writeDrawing } =
  library

const curve = bezierCurve(parametersFor('bezierCurve').read())
const region = bezierCircle({ center: [3, 0] })
const ball = bezierSphere()

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** What no form can hold: options, then the other arguments. By default, a curve for each. */
const REST = {
  bezierPath: [{ segments: [curve] }],
  bezierRegion: [{ paths: region.paths }],
  bezierText: [{ font: smallFont(), text: 'AB' }],
  bezierSurface: [{ patches: ball.patches }],
  revolveSurface: [{}, region],
  extrudeSurface: [{}, region],
  curveFrom: [{ point: (t) => [t, t * t] }],
  loft: [{}, [region, library.placeAt({ point: [0, 0, 3], normal: [0, 0, 1] }, region)]],
  sweep: [{ path: bezierArc({ radius: 9, endAngle: 1 }) }, region],
  offset: [{}, region],
  toSolid: [{}, ball],
  section: [{}, ball],
  toMesh: [{}, ball],
  joinPaths: [{}, [curve]],
  intersections: [{}, curve, bezierArc()],
  toGeom2: [{}, region],
  toGeom3: [{}, ball],
  toRegions: [{}, region],
  rayFromPixel: [{}, { view: IDENTITY, projection: IDENTITY }],
  raycast: [{}, ball],
  containsPoint: [{}, region],
  readDrawing: [{}, writeDrawing({ format: 'dxf' }, region)],
  defineDesign: [{ build: () => region }],
}

const asText = (form) =>
  Object.fromEntries(
    defineDesign({ parameters: form.parameters, build: () => [] })
      .getParameterDefinitions()
      .map(({ name, initial }) => [name, String(initial)]),
  )

describe('parametersFor', () => {
  it.each(OPERATIONS)(
    'gives $name a form whose values it accepts',
    ({ name, arguments: names, parameters }) => {
      const [initial, ...rest] = REST[name] ?? [{}, ...names.slice(1).map(() => curve)]
      const form = parametersFor(name, { initial })
      const options = form.read(asText(form))
      expect(options).toEqual(form.read())
      expect(parametersFor(name, { initial, prefix: 'a', caption: 'A' }).read()).toEqual(options)
      for (const { name: option, required } of parameters)
        if (required) expect(options).toHaveProperty(option)
      if (names[0] === 'options' && parameters.length > 0)
        expect(library[name](options, ...rest)).toBeDefined()
    },
  )

  it('gives each number of a grid its own field', () => {
    const form = parametersFor('bezierPatch', { prefix: 'lid' })
    expect(form.parameters).toHaveLength(9 * 4)
    const expected = form.read()
    expected.controlPoints[1][2][2] = -7
    expected.weights[2][0] = 0.25
    expect(form.read({ lidControlPoints1_2Z: '-7', lidWeights2_0: 0.25, other: 1 })).toEqual(expected)
    expect(() => form.read({ lidWeights0_0: 0 })).toThrow(/lidWeights0_0 .* above 0/)
  })

  it('follows initial, omit and ranges', () => {
    const initial = { center: [1, 2], radius: 3, color: [1, 0, 0, 1] }
    const omit = ['center', 'startAngle', 'endAngle']
    const form = parametersFor('bezierCircle', { initial, omit, ranges: { radius: { max: 5 } } })
    expect(form.parameters.map(({ name }) => name)).toEqual(['radius', 'color'])
    expect(form.read()).toEqual(initial)
    expect(() => form.read({ radius: 6 })).toThrow('above 0 and at most 5')
  })

  it('captions each field as one number', () => {
    const captionsOf = (...args) =>
      Object.fromEntries(parametersFor(...args).parameters.map(({ name, caption }) => [name, caption]))
    expect(captionsOf('bezierCurve')).toMatchObject({
      controlPoints1Y: 'Control point 1 y',
      weights0: 'Weight 0',
    })
    expect(captionsOf('bezierEllipse')).toMatchObject({ radiusX: 'Radius x' })
    expect(captionsOf('nurbsSurface', { initial: { degrees: [2, 1] } })).toMatchObject({
      degreesV: 'Degree v',
      weights1_2: 'Weight 1, 2',
    })
  })

  it('reads locations, and blanks as left out', () => {
    const trim = parametersFor('trim', { initial: { to: { index: 1, t: 0.5, point: [0, 0] } } })
    expect(trim.read({ toT: '0.25' })).toEqual({ from: 0, to: { index: 1, t: 0.25 } })
    expect(parametersFor('divide').read({ count: '', spacing: '2' })).toEqual({ spacing: 2 })
  })

  it.each([
    ['cone', {}, /operationName/],
    ['conic', { prefix: 'a-b' }, /prefix/],
    ['conic', { initial: { roh: 1 } }, /one of start, apex/],
    ['conic', { initial: { rho: 1 } }, /rho: initial must be a number above 0 and below 1/],
    ['conic', { initial: { start: 1 } }, /initial.start must be an array/],
    ['conic', { initial: { start: [0, 'a'] } }, /initial.start\[1\] must be a number/],
    ['conic', { initial: { start: [0, 0, 0, 0] } }, /coordinates/],
  ])('refuses %s with %j', (name, options, message) => {
    expect(() => parametersFor(name, options)).toThrow(message)
  })
})
