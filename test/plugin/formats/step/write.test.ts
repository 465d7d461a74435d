import jscad from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../../core/index'
import { distance } from '../../../../core/numeric/vectors'
import { patchesOf } from '../../../../core/shapes/carriers'
import type { SplineCarrier } from '../../../../core/shapes/types'
import { readDrawing } from '../../../../plugin/formats/read'
import { real } from '../../../../plugin/formats/step/exchange'
import { convertToStep } from '../../../../plugin/formats/step/write'
import { writeDrawing } from '../../../../plugin/host/writeDrawing'
import { bubble } from '../../../support/awkwardSolids'
import { BUILT_SOLIDS, cushion } from '../../../support/builtSolids'
import { curveAt, splineOf } from '../../../support/stepGeometry'
import { checkStep, parseStep } from '../../../support/stepText'
import { TRIMMED_SOLIDS } from '../../../support/trimmedSolids'

const step = (drawing, options = {}) => writeDrawing({ format: 'step', ...options }, drawing)
const countsIn = (file, ...types) => types.map((type) => file.all(type).length)
const near = (values, digits = 9) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)))

describe('geometry in STEP', () => {
  it('makes a cylinder one surface, between two circles', () => {
    const file = checkStep(step(core.bezierCylinder({ radius: 5, height: 3 })))
    const types = ['CYLINDRICAL_SURFACE', 'PLANE', 'CIRCLE', 'LINE', 'VERTEX_POINT', 'PCURVE']
    expect(countsIn(file, ...types)).toEqual([1, 2, 2, 1, 2, 0])
    expect(file.all('CIRCLE').map(({ fields }) => fields[2])).toEqual(near([5, 5]))
    expect(file.uncertainty).toBeLessThan(2e-7)
  })

  it('keeps a circle whole where a seam ends on it, and an ellipse an ellipse', () => {
    const file = checkStep(step(TRIMMED_SOLIDS['slanted cylinder']().solid))
    expect(countsIn(file, 'CIRCLE', 'ELLIPSE', 'EDGE_CURVE')).toEqual([1, 1, 3])
    expect(file.all('ELLIPSE')[0].fields.slice(2)).toEqual(near([2 * Math.hypot(1, 0.8), 2]))
  })

  it.each(['cap across the seam', 'cap whose edge touches the seam', 'half a ball, cut along the seam'])(
    'gives no seam to a face that does not go round: %s',
    (name) =>
      expect(checkStep(step(TRIMMED_SOLIDS[name]().solid)).all('EDGE_CURVE').length).toBe(
        name.startsWith('half') ? 2 : 1,
      ),
  )

  it.each([2, 1000])(
    'keeps a line in step with its pcurve, where the face has a weight of %d on it',
    (weight) => {
      const controlPoints = [0, 1].map((x) => [0, 1].map((y) => [x, y, x * y]))
      const weights = [1, 3].map((own) => [own, weight / own])
      const file = checkStep(step(core.bezierPatch({ controlPoints, weights })))
      expect(countsIn(file, 'LINE', 'PCURVE')).toEqual([4, 4])
    },
  )

  it('gives a NURBS surface its knots and control points back', () => {
    const [surface, ...others] = checkStep(step(cushion())).all('B_SPLINE_SURFACE_WITH_KNOTS')
    const { knots, points, weights } = splineOf(surface)
    expect([others, weights]).toEqual([[], undefined])
    expect(knots[0]).toEqual([0, 0, 0, 0, 1, 2, 4, 5, 5.5, 7, 8, 8, 8, 8])
    expect(knots[1]).toEqual([0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 7, 7, 7])
    expect(points[6][7]).toEqual(near([6, 7, 2 + Math.sin(42)]))
  })

  it('does so for a rational sheet of unlike degrees, with a double knot', () => {
    const controlPoints = Array.from({ length: 7 }, (_, i) =>
      Array.from({ length: 5 }, (_, j) => [i, j, Math.sin(i + j * j)]),
    )
    const weights = controlPoints.map((row, i) => row.map((_, j) => 1 + Math.abs(Math.sin(3 * i + j))))
    const knots = [
      [0, 0, 0, 0, 1, 1.7, 1.7, 4, 4, 4, 4],
      [0, 0, 0, 1, 1.25, 3, 3, 3],
    ]
    const file = checkStep(step(core.nurbsSurface({ controlPoints, weights, knots, degrees: [3, 2] })))
    expect(countsIn(file, 'OPEN_SHELL', 'ADVANCED_FACE')).toEqual([1, 1])
    expect(splineOf(file.all('B_SPLINE_SURFACE')[0])).toEqual({
      degrees: [3, 2],
      knots: near(knots),
      points: near(controlPoints),
      weights: near(weights),
    })
  })

  it.each([2, 3, 5, 7])('does so for a curve of degree %i', (degree) => {
    const controlPoints = Array.from({ length: degree + 6 }, (_, k) => [k, Math.sin(k * k), Math.cos(k)])
    const weights = controlPoints.map((_, k) => 1 + (k % 3) / 2)
    const knots = [...new Array(degree + 1).fill(0), 1, 1.5, 3.25, 4, 7, ...new Array(degree + 1).fill(7.5)]
    const curves = parseStep(step(core.nurbsCurve({ controlPoints, weights, knots, degree }))).all(
      'B_SPLINE_CURVE',
    )
    expect(curves.map(splineOf)).toEqual([
      { degrees: [degree], knots: [near(knots)], points: near(controlPoints, 7), weights: near(weights, 7) },
    ])
  })

  it('lets neither knots nor weights drift along a thousand segments', () => {
    const segments = Array.from({ length: 1000 }, (_, k) =>
      core.bezierCurve({
        controlPoints: [
          [k, 0],
          [k + 0.1, 0.1],
          [k + 0.6, -0.4],
          [k + 1, 0],
        ],
        weights: k < 500 ? [1, 1, 1, 1] : [1, 1, 1, 9],
      }),
    )
    const path = core.bezierPath({ segments })
    const [curve] = parseStep(step(path)).all('B_SPLINE_CURVE')
    const {
      knots: [knots],
    } = splineOf(curve)
    for (const k of [10, 700, 1300, 2000, knots.length - 6]) {
      const point = curveAt(curve, (knots[k] + knots[k + 3]) / 2).slice(0, 2)
      expect(distance(core.closestPoint({ point }, path).point, point)).toBeLessThan(1e-6)
    }
  })

  it('writes a cavity as a void, and a body inside it as a body', () => {
    const balls = [3, 2, 1].map((radius) => core.bezierSphere({ radius }))
    const file = checkStep(step(core.bezierSurface({ patches: balls })))
    expect(file.volumes.map((volume) => Math.round(volume / ((4 / 3) * Math.PI)))).toEqual([1, 19])
  })
})

describe('the text of STEP', () => {
  it('has reals in the form of the standard', () => {
    expect([0, -0, 2, -0.5, 1e-7, 1.5e21].map(real)).toEqual(['0.', '0.', '2.', '-0.5', '1.E-7', '1.5E+21'])
  })

  it.each([
    "it's",
    'C:\\X2\\00E4\\X0\\',
    'two\r\nlines\t',
    'Träger №1',
    '🔩𝒳 bolt é',
    "');\nENDSEC;/* #1=",
    '$&',
  ])('keeps the name %j', (layer) => {
    const text = step({ entities: [{ layer, shape: core.bezierSphere() }] })
    expect(text).toMatch(/^[ -~\n]+$/)
    const file = checkStep(text)
    for (const type of ['PRODUCT', 'MANIFOLD_SOLID_BREP'])
      expect(file.all(type).map(({ fields }) => fields[0])).toEqual([layer])
  })

  it('colours bodies, and faces over them', () => {
    const solid = core.toSolid({}, core.bezierCylinder({ color: [1, 0, 0] }))
    const faces = solid.faces.map((face, k) => (k === 0 ? { ...face, color: [0, 0.5, 1, 1] } : face))
    const file = checkStep(step({ ...solid, faces }))
    const rgbIn = (value) =>
      value.type === 'COLOUR_RGB'
        ? [value.fields.slice(1)]
        : Array.isArray(value.fields ?? value)
          ? (value.fields ?? value).flatMap(rgbIn)
          : []
    const [[body], [face]] = ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM'].map(file.all)
    expect([body.fields[2].type, rgbIn(body.fields[1])]).toEqual(['MANIFOLD_SOLID_BREP', [[1, 0, 0]]])
    expect([face.fields[2].fields[2].type, rgbIn(face.fields[1])]).toEqual([
      'CYLINDRICAL_SURFACE',
      [[0, 0.5, 1]],
    ])
  })

  it('is the same every time, but for its time stamp', () => {
    const [first, second] = [0, 1].map(() => step(BUILT_SOLIDS.plate.make()).replace(/'\d{4}-[^']*Z'/, ''))
    expect(first).toBe(second)
  })

  it.each([
    ['a flipped face', /(ADVANCED_FACE.*)\.T\./, '$1.F.', /runs the wrong way|is off/],
    ['a flipped edge', /(ORIENTED_EDGE.*)\.T\./, '$1.F.', /not connected|wrong way|each sense/],
    ['a missing face', /(CLOSED_SHELL\('',\()#\d+,/, '$1', /once in each sense/],
    ['a missing instance', /#1=.*\n/, '', /#1 is missing/],
    ['a wrong radius', /(CYLINDRICAL_SURFACE\('',#\d+,).*\)/, '$11.001)', /is off/],
    ['a real without a point', /1\.E-7/, '1E-7', /syntax|expected/],
    [
      'a solid inside out',
      /((?:ADVANCED_FACE|FACE_OUTER_BOUND).*)\.([TF])\./g,
      (_, all, flag) => `${all}.${flag === 'T' ? 'F' : 'T'}.`,
      /faces inward/,
    ],
  ])('would fail our check with %s', (_, pattern, replacement: string, message) => {
    expect(() => checkStep(step(core.bezierCylinder()).replace(pattern, replacement))).toThrow(message)
  })
})

describe('the options of STEP', () => {
  const entities = [
    { layer: 'pin', shape: core.bezierCylinder({ center: [10, 10, 0], radius: 2 }) },
    {
      layer: 'mark',
      shape: core.bezierPolyline({
        points: [
          [5, 9],
          [6, 9],
        ],
      }),
    },
    { layer: 'ball', shape: core.bezierSphere() },
  ]

  it('choose layers, and move the corner of all that is written', () => {
    const file = checkStep(step({ entities }, { layers: ['mark', 'pin'], origin: 'corner' }))
    expect(file.all('PRODUCT').map(({ fields }) => fields[0])).toEqual(['mark', 'pin', 'Assembly'])
    expect(file.all('CIRCLE')[0].fields[1].fields[1].fields[1].slice(0, 2)).toEqual(near([5, 2]))
  })

  it.each([
    [{ curves: 'arcs' }, /one of exact, cubic, quadratic, lines for STEP/],
    [{ kerf: 0.2 }, /kerf does not apply to STEP/],
    [{ feed: 100 }, /only for G-code/],
    [{ curves: 'cubic', keepCircles: true }, /keepCircles does not apply to STEP/],
  ])('refuse %j', (options, message) => expect(() => step({ entities }, options)).toThrow(message))

  it('report what is skipped, and a degree that few can read', () => {
    const [empty, codes] = [core.bezierRegion({ paths: [] }), []]
    const high = core.bezierCurve({ controlPoints: Array.from({ length: 30 }, (_, k) => [k, k % 3]) })
    step([empty, high], { onWarning: ({ code }) => codes.push(code) })
    expect(codes).toEqual(['skipped-entities', 'high-degree'])
    expect(() => step(empty)).toThrow(/nothing to convert.*1 empty bezierRegion/)
  })

  it('blame the tolerance where a fit pushes a cavity through its wall', () =>
    expect(() => step(bubble(0.002), { curves: 'lines', tolerance: 0.1 })).toThrow(/give a finer tolerance/))

  it('refuse a file that will not fit in memory', () => {
    const drawing = { units: 'mm', entities: [{ layer: '0', color: null, shape: cushion() }] }
    expect(() => convertToStep(drawing, { curves: 'exact', warn: () => {}, memory: 1e4 })).toThrow(
      /memory limit/,
    )
  })
})

describe("JSCAD's own geometry in writeDrawing", () => {
  const cube = jscad.primitives.cube({ size: 2, center: [5, 0, 0] })

  it('is flat faces in STEP, beside exact shapes and with a warning', () => {
    const codes = []
    const entities = [{ layer: 'block', shape: cube }, { shape: core.bezierSphere() }]
    const file = checkStep(step({ units: 'cm', entities }, { onWarning: ({ code }) => codes.push(code) }))
    expect(codes).toEqual(['faceted'])
    expect(countsIn(file, 'PLANE', 'SPHERICAL_SURFACE')).toEqual([6, 1])
    expect(file.all('PRODUCT').map(({ fields }) => fields[0])).toEqual(['block', 'Part', 'Assembly'])
    expect(file.volumes[0] / 8000).toBeCloseTo(1, 1)
  })

  it('is its triangles in STL', () =>
    expect(writeDrawing({ format: 'stl' }, [cube]).length).toBe(84 + 12 * 50))

  it.each([
    [[cube, 7], /result\[1\] is 7/],
    [{ ...cube, polygons: [null] }, /polygons\[0\] must be an object/],
    [{ ...cube, transforms: null }, /transforms must be a matrix/],
  ])('is refused beside anything else, or if it is malformed: %#', (drawing, message) =>
    expect(() => step(drawing)).toThrow(message),
  )
})

describe('surfaces and solids in JSON', () => {
  const ball = core.bezierSphere({ radius: 10 })
  const written = (options, shape) =>
    readDrawing({ format: 'json' }, writeDrawing({ format: 'json', ...options }, shape)).entities[0].shape

  it.each([{ curves: 'cubic' }, { degree: 5 }])('become polynomial with %j', (options) => {
    const surface = written({ ...options, tolerance: 1e-3 }, ball) as core.BezierSurface
    const solid = written({ ...options, tolerance: 1e-3 }, core.toSolid({}, ball)) as core.BezierSolid
    for (const patch of [...surface.patches, ...patchesOf(solid.faces[0].carrier as SplineCarrier).flat()]) {
      expect(new Set(patch.weights.flat())).toEqual(new Set([1]))
      expect(Math.abs(Math.hypot(...core.valueAt({ u: 0.3, v: 0.6 }, patch)) - 10)).toBeLessThan(1e-3)
    }
  })

  it.each([{}, { curves: 'arcs' }, { curves: 'cubic', keepCircles: true }])(
    'stay exact with %j',
    (options) => {
      expect(written(options, ball)).toEqual(ball)
    },
  )
})
