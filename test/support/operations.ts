// A valid call of every operation in the manifest.
import modeling from '@jscad/modeling'
import * as library from '../../plugin/index'
import { smallFont } from './fonts'

const { bezierArc } = library

export const points = [
  [0, 0],
  [1, 2],
  [3, 2],
  [4, 0],
  [6, 1],
]
const ring = bezierArc({ radius: 2 })

const GRID = { controlPoints: points.map((_, i) => points.map((_, j) => [i, j, i * j])) }

/** Valid values, by name, for what has no default. */
const SAMPLES = {
  modeling,
  build: () => ring,
  operationName: 'bezierCircle',
  controlPoints: points,
  points,
  start: points[0],
  apex: points[1],
  end: points[2],
  segments: [ring],
  paths: [ring],
  format: 'json',
  shape: ring,
  shapes: [ring],
  region: library.bezierEllipse({ radius: [3, 2] }),
  drawing: ring,
  point: [2, 0],
  hit: { point: [0, 0, 1], normal: [0, 1, 0] },
  origin: [0, 0, 5],
  direction: [0, 0, -1],
  a: ring,
  b: bezierArc({ radius: 2, center: [1, 0] }),
  surface: library.bezierSphere(),
  solid: library.bezierSphere(),
  x: { numerator: [0, 1] },
  y: { numerator: [0, 1] },
  curve: ring.segments[0],
  patches: [library.bezierPatch(GRID)],
  profile: library.bezierCircle({ center: [3, 0] }),
  path: bezierArc({ radius: 9, endAngle: 1 }),
  sections: [ring, library.placeAt({ point: [0, 0, 3], normal: [0, 0, 1] }, ring)],
  content: library.writeDrawing({ format: 'json' }, ring),
}

const IDENTITY = modeling.maths.mat4.create()

/** Where one operation needs something else. */
const SPECIAL = {
  arcThrough: { points: points.slice(0, 3) },
  bezierPolygon: { points: points.slice(0, 4) },
  curveFrom: { point: (t) => [t, Math.sin(t)] },
  bezierPatch: GRID,
  nurbsSurface: GRID,
  bezierTriangle: { controlPoints: GRID.controlPoints.map((row, i) => row.slice(i)) },
  bezierText: { font: smallFont(), text: 'AB\nA' },
  fillet: { radius: 0.1 },
  chamfer: { distance: 0.1 },
  mrep: { shape: ring.segments[0] },
  rayFromPixel: { x: 1, y: 1, width: 2, height: 2, camera: { view: IDENTITY, projection: IDENTITY } },
}

const designFor = (options) =>
  'main' in options || 'getParameterDefinitions' in options
    ? { main: SAMPLES.build }
    : { build: SAMPLES.build }

/** Calls an operation of the manifest with valid arguments, and with `options` on top. */
export function call(operation, options, functions = library) {
  const samples = { ...SAMPLES, ...SPECIAL[operation.name] }
  if (['stl', '3mf'].includes(options.format)) samples.drawing = library.bezierSphere({})
  if (options.fill === 'painted')
    samples.drawing = library.readDrawing(
      { format: 'svg' },
      '<svg xmlns="http://www.w3.org/2000/svg"><circle r="2"/></svg>',
    )
  const required = operation.parameters.filter((p) => p.required).map(({ name }) => [name, samples[name]])
  const either = operation.name === 'divide' && !('spacing' in options) ? { count: 2 } : {}
  const format = 'dxfVersion' in options ? { format: 'dxf' } : {}
  const design = operation.name === 'defineDesign' ? designFor(options) : {}
  const exact = operation.name === 'register' && 'onWarning' in options ? { exact: true } : {}
  const all = { ...Object.fromEntries(required), ...either, ...format, ...design, ...exact, ...options }
  return functions[operation.name](
    ...operation.arguments.map((name) => (name === 'options' ? all : samples[name])),
  )
}
