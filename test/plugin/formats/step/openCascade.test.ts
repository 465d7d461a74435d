// OpenCascade as the judge. It takes seconds to start, so all that needs it is in this file.
import jscad from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../../core/index'
import { checkChoices, CHOICE_OPTIONS } from '../../../../plugin/formats/choices'
import { convertToStep, type StepConversion } from '../../../../plugin/formats/step/write'
import { checkOutputFormat } from '../../../../plugin/formats/table'
import { writeDrawing } from '../../../../plugin/host/writeDrawing'
import { convertSource, sourceOfParts } from '../../../../plugin/host/design/source'
import { BUILT_SOLIDS, kindsOf } from '../../../support/builtSolids'
import * as occt from '../../../support/openCascade'
import { checkStep } from '../../../support/stepText'
import { die, sphericalCap, TRIMMED_SOLIDS } from '../../../support/trimmedSolids'

const { PI } = Math
const { oc } = occt
const [c, s] = [Math.cos(0.7), Math.sin(0.7)]

const PLACEMENTS = {
  'as built': [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
  mirrored: [-c, s, 0, 0, s * c, c * c, s, 0, -s * s, -c * s, c, 0, 1, 2, 3, 1],
  stretched: [2, 0, 0, 0, 0, 0.7, 0, 0, 0.3, 0, 1.3, 0, 0, 0, 0, 1],
  'far away': [c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 1e5, -2e5, 3e4, 1],
}

/** No meridian misses all of its flats, so the seam has to cut one. */
const eightFlats = () =>
  die(
    Array.from({ length: 8 }, (_, k) => [
      Math.cos((k * PI) / 4 + 0.1),
      Math.sin((k * PI) / 4 + 0.1),
      k % 2 ? 0.6 : -0.6,
    ]),
    2.7,
  )

const SOLIDS = [
  ...Object.entries(BUILT_SOLIDS).map(([name, { make }]) => ({ name, make })),
  ...Object.entries({ ...TRIMMED_SOLIDS, 'ball with eight flats': eightFlats }).map(([name, make]) => ({
    name: `trimmed ${name}`,
    make: () => make().solid,
  })),
]

const BODIES = {
  'boxes that touch along an edge': 2,
  'stacked boxes': 2,
  'corners round a disc': 4,
  'trimmed ring and ball': 2,
}

/** The text passes our own check, and OpenCascade finds it valid within the uncertainty that it declares. */
function readBack(text, solids = 1) {
  const { uncertainty, volumes } = checkStep(text)
  const shape = occt.readStep(text)
  expect([volumes.length, occt.subShapes(shape, 'Solid').length]).toEqual([solids, solids])
  expect(occt.isValid(shape)).toBe(true)
  expect(occt.largestTolerance(shape)).toBeLessThanOrEqual(uncertainty)
  return { shape, uncertainty }
}

const errorOf = (found, expected) => Math.abs(found / expected - 1)

describe.each(Object.entries(PLACEMENTS))('OpenCascade reads a solid %s', (placement, matrix) => {
  it.each(SOLIDS)('$name', ({ name, make }) => {
    const given = core.transform(matrix, make())
    const { shape, uncertainty } = readBack(writeDrawing({ format: 'step' }, given), BODIES[name])
    expect(uncertainty).toBeLessThan(1e-6)
    const kinds = name === 'cam' ? { spline: 1, plane: 2 } : kindsOf(core.toSolid({}, given))
    expect(occt.kindsOfFaces(shape)).toEqual(kinds)
    const volume = core.volume(given)
    expect(errorOf(occt.volumeOf(shape, 1e-9), volume)).toBeLessThan(1e-6)
    // Its fixed rule takes no notice of knots, neither of a surface nor of a pcurve.
    const bound = 'spline' in kinds ? 1e-2 : 'revolve' in kinds || name === 'trimmed bead' ? 1e-4 : 1e-6
    expect(errorOf(occt.volumeOf(shape), volume)).toBeLessThan(bound)
  })
})

describe('OpenCascade reads', () => {
  it('an edge that lies off its face, within the uncertainty', () => {
    const { solid, volume } = sphericalCap([1, 0.2, 0.4], 1, 1e-4)
    const { shape, uncertainty } = readBack(writeDrawing({ format: 'step' }, solid))
    expect(uncertainty).toBeLessThan(5e-4)
    expect(errorOf(occt.volumeOf(shape, 1e-9), volume)).toBeLessThan(1e-3)
  })

  it('a closed spline whose weights differ at its two ends', () => {
    const square = [
      [2, 0],
      [2, 2],
      [-2, 2],
      [-2, -2],
      [2, -2],
      [2, 0],
    ]
    const tube = core.nurbsSurface({
      controlPoints: square.map(([x, y]) => [0, 1, 2, 3].map((z) => [x + z * z, y, z])),
      weights: square.map((_, k) => [1, 2, 1, 2].map((weight) => weight * 1.3 ** k)),
    })
    const { shape } = readBack(writeDrawing({ format: 'step' }, tube), 0)
    expect(errorOf(occt.areaOf(shape), core.area(tube))).toBeLessThan(1e-4)
  })

  it('the volume of a spline whose pace changes at the knots along v', () => {
    const lens = core.intersect(
      core.bezierEllipse({ center: [9, 0], radius: [4, 2] }),
      core.bezierCircle({ center: [10, 1], radius: 2.5 }),
    )
    const bend = core.revolveSurface({ angle: 4 }, core.offset({ delta: 0.3 }, lens))
    const given = core.transform(PLACEMENTS.stretched, bend)
    const { shape } = readBack(writeDrawing({ format: 'step' }, given))
    expect(errorOf(occt.volumeOf(shape, 1e-9), core.volume(given))).toBeLessThan(1e-6)
  })

  it('inches as millimetres, and several layers as one assembly', () => {
    const entities = [
      {
        layer: "Ann's \\ pin\n№ 1 🔩",
        color: [1, 0, 0, 0.5],
        shape: core.bezierCylinder({ radius: 1, height: 2 }),
      },
      { layer: 'ball', shape: core.bezierSphere({ center: [4, 0, 0] }) },
    ]
    const { shape } = readBack(writeDrawing({ format: 'step' }, { units: 'in', entities }), 2)
    expect(errorOf(occt.volumeOf(shape), ((10 * PI) / 3) * 25.4 ** 3)).toBeLessThan(1e-9)
  })

  it('a sheet, a region and curves beside a solid', () => {
    const sheet = core.revolveSurface(
      { angle: 2 },
      core.bezierArc({ center: [5, 0], radius: 2, endAngle: 1 }),
    )
    const washer = core.subtract(core.bezierRectangle({ size: [8, 6], roundRadius: 1 }), core.bezierCircle())
    const [ball, triangle] = [
      core.bezierSphere(),
      core.bezierTriangle({
        controlPoints: [
          [
            [0, 0, 0],
            [0, 1, 1],
            [0, 2, 0],
          ],
          [
            [1, 0, 1],
            [1, 1, 2],
          ],
          [[2, 0, 0]],
        ],
      }),
    ]
    const { shape } = readBack(writeDrawing({ format: 'step' }, [sheet, washer, triangle, ball]))
    expect(occt.kindsOfFaces(shape)).toEqual({ sphere: 1, torus: 1, plane: 1, spline: 1 })
    const area = [sheet, washer, triangle, ball].reduce((sum, own) => sum + core.area(own), 0)
    expect(errorOf(occt.areaOf(shape), area)).toBeLessThan(1e-6)

    const oval = core.bezierEllipse({ radius: [2, 3] }).paths[0]
    const curves = [
      ...washer.paths,
      oval,
      ...oval.segments.slice(1),
      core.bezierArc({ startAngle: 5, endAngle: 3 }),
    ]
    const wires = occt.readStep(writeDrawing({ format: 'step' }, curves))
    const length = curves.reduce((sum, own) => sum + core.length(own), 0)
    expect(errorOf(occt.lengthOf(wires), length)).toBeLessThan(1e-4)
  })

  const { booleans, primitives, transforms, measurements } = jscad
  const cube = (center, size = 2) => primitives.cube({ center, size })
  it.each([
    ['a cuboid', () => booleans.union(cube([0, 0, 0]), cube([1, 0, 0])), 1, 6],
    [
      'a plate with a hole',
      () => booleans.subtract(cube([0, 0, 0], 4), primitives.cylinder({ height: 9 })),
      1,
      38,
    ],
    ['a hollow cube', () => booleans.subtract(cube([0, 0, 0], 4), cube([0, 0, 0])), 1, 12],
    ['cubes that touch along an edge', () => booleans.union(cube([0, 0, 0]), cube([2, 2, 0])), 2, 12],
    ['cubes that touch at a corner', () => booleans.union(cube([0, 0, 0]), cube([2, 2, 2])), 2, 12],
    [
      'a ball with a bite',
      () =>
        transforms.mirrorX(
          booleans.subtract(
            primitives.sphere({ segments: 12 }),
            transforms.rotate([1, 2, 3], cube([1, 1, 0.5])),
          ),
        ),
      1,
    ],
  ])("JSCAD's mesh of %s as flat faces", (_, make, solids, faces?) => {
    const [geometry, codes] = [make(), []]
    const choices = checkChoices(CHOICE_OPTIONS, {}, checkOutputFormat('step'))
    const warn = ({ code }) => codes.push(code)
    const step = convertSource(sourceOfParts([geometry]), choices, { warn }) as StepConversion
    const { shape } = readBack(step.text, solids)
    expect(codes).toEqual(['faceted'])
    expect(occt.kindsOfFaces(shape)).toEqual({ plane: faces ?? step.faces })
    expect(errorOf(occt.volumeOf(shape), measurements.measureVolume(geometry))).toBeLessThan(1e-4)
  })
})

describe('with polynomial curves, OpenCascade finds nothing rational', () => {
  const names = [
    'cylinder',
    'sphere',
    'torus',
    'part of a cone',
    'vase',
    'trimmed slanted cylinder',
    'trimmed cap round a pole',
  ]
  const cases = [
    ...names.map((name) => ({ name, degree: 3 })),
    { name: 'elbow', degree: 5 },
    { name: 'cone', degree: 2 },
  ]

  /** Two on each edge. */
  const pointsOn = (shape) => [
    ...occt.subShapes(shape, 'Edge').flatMap((edge) => {
      if (oc.BRep_Tool.Degenerated(edge)) return []
      const curve = new oc.BRepAdaptor_Curve(edge)
      return [0.13, 0.58].map((t) =>
        curve.Value((1 - t) * curve.FirstParameter() + t * curve.LastParameter()),
      )
    }),
  ]

  function distanceTo(shape, point) {
    const search = new oc.BRepExtrema_DistShapeShape()
    search.LoadS1(new oc.BRepBuilderAPI_MakeVertex(point).Vertex())
    search.LoadS2(occt.subShapes(shape, 'Shell')[0])
    search.Perform(new oc.Message_ProgressRange())
    return search.Value()
  }

  it.each(cases)('$name at degree $degree, and keeps within the bound', ({ name, degree }) => {
    const given = SOLIDS.find((own) => own.name === name).make()
    const drawing = { units: 'mm', entities: [{ layer: '0', color: null, shape: given }] }
    const settings = { curves: 'cubic', degree, tolerance: 2e-3, warn: () => {} } as const
    const { text, errorBound } = convertToStep(drawing, settings)
    expect(text).not.toMatch(/RATIONAL_|CIRCLE|ELLIPSE|(CAL|DAL)_SURFACE|SURFACE_OF/)
    const { shape } = readBack(text)
    for (const surface of occt.surfacesOf(shape).filter((own) => own.GetType() !== 'GeomAbs_Plane')) {
      expect([surface.GetType(), surface.IsURational(), surface.IsVRational()]).toEqual([
        'GeomAbs_BSplineSurface',
        false,
        false,
      ])
      expect(Math.max(surface.UDegree(), surface.VDegree())).toBeLessThanOrEqual(degree)
    }
    const exact = occt.readStep(writeDrawing({ format: 'step' }, given))
    const onFaces = [
      [3, 5, 7],
      [-4, 1, 2],
      [2, -6, -3],
      [0.5, 0.4, 9],
      [-8, -5, 0.7],
    ].map((target) => {
      return new oc.gp_Pnt(...core.closestPoint({ point: target }, given).point)
    })
    const distances = [
      ...[...pointsOn(exact), ...onFaces].map((point) => distanceTo(shape, point)),
      ...pointsOn(shape).map((point) => distanceTo(exact, point)),
    ]
    expect(Math.max(...distances)).toBeLessThanOrEqual(errorBound)
    expect(Math.max(...distances)).toBeGreaterThan(errorBound / 100)
    expect(errorBound).toBeLessThanOrEqual(2e-3)
  })
})
