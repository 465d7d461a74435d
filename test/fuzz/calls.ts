// A valid call of every public function. Each entry makes the arguments from a `geometrySource`.
import modeling from '@jscad/modeling'
import manifest from '../../manifest.json'
import * as library from '../../plugin/index'
import { smallFont } from '../support/fonts'

const color = [1, 0.5, 0, 1]
const flag = (g) => g.choose([true, false])
const turn = (g) => ({ startAngle: g.either(0, [g.angle()]), endAngle: g.angle(), color })
const query = (g) => ({ tolerance: g.nearness(), method: g.choose(['auto', 'auto', 'mrep']) })
const ray = (g) => ({ origin: g.point(3), direction: g.direction() })
const fit = (g) => ({ tolerance: g.deviation() })
const wall = (g) => ({
  ...fit(g),
  thickness: g.distance() / 50,
  side: g.choose(['both', 'inside', 'outside']),
})
const corners = (g) => g.choose(['round', 'edge', 'chamfer'])
const dimensionOf = (shape) => (shape.type === 'ratioCurve' ? 2 : library.boundingBox(shape)[0].length)
const pointBy = (g, shape) => ({ point: g.point(dimensionOf(shape)) })
const resultant = (g) => g.choose(['bezout', 'sylvester', 'movingLines'])
const knotsOf = (count, degree) => Array.from({ length: count + degree + 1 }, (_, k) => k)
const drawing = (g) => ({
  units: 'mm',
  entities: [g.outline(), g.region()].map((shape) => ({ layer: 'cut', color, shape })),
})

const locationOn = (g, { type }) =>
  /Curve|Path|Region/.test(type)
    ? { path: 0, index: 0, t: g.parameter() }
    : { [type === 'bezierSolid' ? 'face' : 'index']: 0, u: g.parameter(), v: g.parameter() }

/** For options that depend on the shape. */
const on = (kind, options) => (g) => {
  const shape = g[kind]()
  return [options(g, shape), shape]
}

const single = (g) => g.choose([g.curve, g.face])()
const regions = (g, first = g.region()) => [first, g.either(g.region(), [first, [g.loop(), g.region()]])]
const solids = (g, first = g.solid()) => [first, g.either(g.solid(), [first, g.surface()])]
const operands = (g) => g.choose([regions, regions, solids])(g)

const writingCurves = (g) => [
  {
    ...fit(g),
    format: g.choose(['dxf', 'svg', 'json', 'gcode']),
    curves: g.choose([undefined, 'arcs', 'lines']),
    units: 'mm',
    onWarning: () => {},
  },
  g.choose([drawing, () => [g.outline()]])(g),
]

const writingSolids = (g, format = g.choose(['step', 'step', 'stl', '3mf'])) => [
  {
    ...fit(g),
    format,
    curves: format === 'step' ? g.choose([undefined, 'cubic']) : undefined,
    onWarning: () => {},
  },
  [g.either(g.solid(), [g.surface(), g.outline()])],
]

const PARAMETERS = [
  { name: 'size', type: 'float', initial: 2, min: 1, max: 9, step: 1, caption: 'Size' },
  { name: 'count', type: 'int', initial: 3 },
  { name: 'kind', type: 'choice', values: [1, 2], captions: ['One', 'Two'], initial: 1 },
  { name: 'round', type: 'checkbox', checked: true },
  { name: 'tint', type: 'color', initial: '#ff0000' },
  { name: 'label', type: 'text', initial: 'a' },
  { name: 'spot', type: 'pick', initial: { origin: [0, 0, 9], direction: [0, 0, -1], radius: 1 } },
]
const values = () => [{ size: 3, count: 2, kind: 2, round: false, tint: '#00ff00', label: 'b' }]

export const FUNCTIONS = {
  bezierCurve: (g) => [{ ...g.polygon(), color }],
  bezierPath: (g) => [{ segments: g.chain(), closed: flag(g), color }],
  bezierRegion: (g) => [{ paths: [g.loop(), ...g.region().paths].slice(g.either(1, [0])), color }],
  bezierArc: (g) => [{ center: g.point(2), radius: [g.distance(), g.distance()], ...turn(g) }],
  arcThrough: (g) => [{ points: g.points(3, g.choose([2, 3])), color }],
  conic: (g, [start, apex, end] = g.points(3, 2)) => [{ start, apex, end, rho: g.parameter(), color }],
  nurbsCurve: (g, degree = g.degree()) => [
    { degree, ...g.polygon(2, degree + 3), knots: knotsOf(degree + 3, degree), color },
  ],
  curveFrom: (g, [x, y] = g.point(2), size = g.distance()) => [
    { point: (t) => [x + size * t, y + size * Math.sin(t)], from: g.parameter(), to: 3, ...fit(g), color },
  ],
  curveThrough: (g) => [
    {
      points: g.points(g.degree() + 2, 3),
      ...g.choose([{ closed: flag(g) }, { startTangent: g.direction(), endTangent: g.direction() }]),
      color,
    },
  ],
  bezierCircle: (g) => [{ center: g.point(2), radius: g.distance(), ...turn(g) }],
  bezierEllipse: (g) => [{ center: g.point(2), radius: [g.distance(), g.distance()], ...turn(g) }],
  bezierRectangle: (g) => [
    { center: g.point(2), size: [g.distance(), g.distance()], roundRadius: g.distance() / 10, color },
  ],
  bezierPolyline: (g) => [{ points: g.points(g.degree() + 1, g.choose([2, 3])), closed: flag(g), color }],
  bezierPolygon: (g) => [{ points: g.points(g.choose([3, 4]), g.choose([2, 3])), color }],
  bezierText: (g) => [
    {
      font: smallFont(),
      text: 'AB\nA',
      size: g.distance(),
      align: 'center',
      letterSpacing: -g.distance() / 4,
      color,
    },
  ],
  bezierPatch: (g) => [{ ...g.grid(), color }],
  bezierTriangle: (g) => [{ ...g.grid(true), color }],
  bezierSurface: (g) => [{ patches: [g.face(), g.surface()], caps: [g.region()], color }],
  bezierSphere: (g) => [{ center: g.point(3), radius: g.distance(), color }],
  bezierCylinder: (g) => [
    { center: g.point(3), radius: g.distance(), height: g.distance(), caps: flag(g), color },
  ],
  bezierTorus: (g) => [
    {
      center: g.point(3),
      innerRadius: g.distance() / 5,
      outerRadius: g.distance(),
      startAngle: g.angle(),
      outerRotation: g.angle(),
      caps: flag(g),
      color,
    },
  ],
  nurbsSurface: (g, grid = g.grid()) => [
    {
      degrees: [1, 1],
      ...grid,
      knots: [grid.weights, grid.weights[0]].map(({ length }) => knotsOf(length, 1)),
      color,
    },
  ],
  revolveSurface: on('outline', (g) => ({ angle: g.angle(), startAngle: g.angle(), caps: flag(g), color })),
  extrudeSurface: on('outline', (g) => ({ height: g.distance(), caps: flag(g), color })),
  loft: (g, first = g.outline()) => [
    { ruled: flag(g), caps: flag(g), color },
    [
      first,
      library.placeAt({ point: g.point(3), normal: [0, 0, 1] }, g.either(first, [g.outline()])),
      g.point(3),
    ],
  ],
  sweep: (g) => [
    { path: g.choose([g.curve, g.path])(), ...fit(g), caps: flag(g), color },
    g.either(library.bezierCircle({ radius: g.distance() / 100 }), [g.region(), g.curve(2)]),
  ],
  ratioCurve: (g) => [{ x: g.ratio(), y: g.ratio() }],
  valueAt: on('shape', locationOn),
  tangentAt: on('shape', locationOn),
  normalAt: on('shape', locationOn),
  curvatureAt: on('shape', locationOn),
  split: on('shape', locationOn),
  trim: on('shape', (g, shape) => ({ from: locationOn(g, shape), to: locationOn(g, shape) })),
  reverse: (g) => [g.shape()],
  elevateDegree: on('shape', (g) => ({ degree: g.degree() + 3 })),
  transform: on('shape', (g) => g.matrix()),
  placeAt: (g) => [
    g.choose([
      { point: g.point(3), normal: g.direction() },
      { point: g.point(2), tangent: g.direction() },
    ]),
    [g.shape(), [g.outline()]],
  ],
  length: (g) => [g.outline()],
  area: (g) => [g.choose([g.region, g.surface, g.solid])()],
  volume: (g) => [g.solid()],
  toSolid: (g) => [{ tolerance: g.nearness() }, g.either(g.solid(), [g.surface()])],
  section: (g) => [{ origin: g.point(3), normal: g.direction(), flat: flag(g) }, g.solid()],
  boundingBox: (g) => [g.shape()],
  divide: on('outline', (g) => g.choose([{ count: 5 }, { spacing: g.distance() }])),
  joinPaths: (g) => [{ tolerance: g.nearness() }, [...g.chain(2), g.curve(2), g.loop()]],
  invert: (g) =>
    g.choose([
      on('shape', (g, shape) => ({ ...pointBy(g, shape), ...query(g) })),
      on('planeCurve', (g) => ({
        point: g.point(2),
        tolerance: g.nearness(),
        method: g.choose([resultant(g), 'cofactors', 'auto']),
        polish: flag(g),
        extend: flag(g),
      })),
    ])(g),
  closestPoint: on('shape', pointBy),
  intersections: (g, a = g.either(g.outline(), [g.surface(), g.solid()])) => [
    query(g),
    a,
    g.either(g.shape(), [a, g.shape()]),
  ],
  selfIntersections: (g) => [query(g), g.choose([g.curve, g.path])()],
  raycast: on('surface', (g) => ({ ...ray(g), ...query(g) })),
  containsPoint: (g) =>
    on(g.choose(['region', 'solid']), (g, shape) => ({ ...pointBy(g, shape), ...query(g) }))(g),
  createPicker: (g) => [[g.shape(), g.shape()]],
  rayFromPixel: (g) => [
    { x: 3, y: 4, width: 8, height: 6 },
    { view: g.matrix(), projection: g.matrix() },
  ],
  mrep: (g, shape = single(g)) => [
    { degree: g.choose([undefined, shape.type === 'bezierPatch' ? [5, 3] : 4]), normalize: flag(g) },
    shape,
  ],
  implicitize: on('planeCurve', (g) => ({
    box: g.choose([undefined, [g.point(2), g.point(2).map((x) => x + 9 * g.distance())]]),
    method: g.choose([resultant(g), 'interpolation']),
  })),
  resultantMatrix: on('planeCurve', (g) => ({ point: g.point(2), method: resultant(g) })),
  toPolynomial: on('shape', (g) => ({
    ...fit(g),
    degree: g.degree(),
    ...g.choose([
      {},
      {},
      { method: 'leastSquares', elevation: 2, keepEnds: flag(g) },
      { method: 'coefficients', via: 8 },
    ]),
  })),
  toArcs: on('outline', fit),
  fillPaths: (g) => [{ rule: g.choose(['nonzero', 'evenodd']) }, [g.curve(2), g.loop(), g.loop()]],
  fillet: on('outline', (g) => ({ radius: g.distance() / 50, near: g.choose([undefined, [g.point(2)]]) })),
  chamfer: on('outline', (g) => ({ distance: g.distance() / 50, near: g.choose([undefined, [g.point(2)]]) })),
  hull: (g) => [g.region(), [g.curve(2), g.loop()]],
  union: operands,
  subtract: operands,
  intersect: operands,
  offset: on('region', (g) => ({
    ...fit(g),
    delta: (g.choose([1, -1]) * g.distance()) / 10,
    corners: corners(g),
  })),
  stroke: on('planeCurve', (g) => ({
    ...fit(g),
    width: g.distance() / 10,
    corners: corners(g),
    ends: g.choose(['round', 'flat', 'square']),
  })),
  toPath2: on('outline', fit),
  toGeom2: on('region', fit),
  toGeom3: (g) => g.choose([on('solid', fit), on('surface', wall), on('solid', wall)])(g),
  toMesh: (g) => [
    { ...fit(g), origin: g.choose([undefined, g.point(3)]) },
    g.choose([g.solid, g.surface, g.region])(),
  ],
  toGeometry: (g) => [fit(g), [g.shape(), [g.outline()]]],
  toRegions: (g) => [
    {
      fill: g.choose(['nesting', 'evenodd', 'nonzero']),
      tolerance: g.nearness(),
      layers: ['cut'],
      skipFaults: flag(g),
    },
    drawing(g),
  ],
  readDrawing: (g, format = g.choose(['dxf', 'svg', 'json', 'step'])) => [
    { format, units: format === 'step' ? undefined : 'in' },
    library.writeDrawing({ format }, format === 'step' ? g.solid() : library.bezierCircle()),
  ],
  writeDrawing: (g) => g.choose([writingCurves, writingSolids])(g),
  register: (g) => [Object.create(modeling), fit(g)],
  defineDesign: (g, shape = g.outline()) => [{ parameters: PARAMETERS, build: () => shape, ...fit(g) }],
  parametersFor: (g) =>
    g.choose([
      [g.choose(manifest.operations).name, {}],
      [
        'bezierArc',
        {
          prefix: 'rim',
          caption: 'Rim',
          initial: { center: g.point(2), radius: 2 },
          omit: ['color'],
          ranges: { radius: { min: 1, max: 5, step: 1 } },
        },
      ],
      ['bezierCurve', { initial: g.polygon() }],
      ['bezierPatch', { initial: g.grid() }],
    ]),
}

const atPoint = (g) => [g.point(g.choose([2, 3]))]
const nearPoint = (g) => [...atPoint(g), g.nearness()]

/** The methods of what a function returns. */
export const METHODS = {
  mrep: {
    matrixAt: atPoint,
    singularValuesAt: atPoint,
    deltaAt: atPoint,
    logDeltaAt: atPoint,
    implicitAt: atPoint,
    corankAt: nearPoint,
    fiberAt: nearPoint,
    preimagesAt: (g) => [...atPoint(g), { tolerance: g.nearness(), extend: flag(g) }],
  },
  implicitize: { valueAt: (g) => [g.point(2)] },
  createPicker: { pick: (g) => [{ ...ray(g), radius: g.nearness() }] },
  defineDesign: { main: values, build: values, getParameterDefinitions: values },
  parametersFor: { read: () => [{ rimRadius: 3, rimCenterX: 1 }] },
}

const anyShape = (g) => [g.shape()]
const after =
  (first, kind = 'shape') =>
  (g) => [first(g), g[kind]()]

/** The host's functions in `register`, at least one for each way in which it adapts them. Shapes come last. */
export const HOST_FUNCTIONS = {
  'transforms.translate': after((g) => g.point(3)),
  'transforms.rotateX': after((g) => g.angle()),
  'transforms.scale': after((g) => [g.distance(), 1, 2]),
  'transforms.mirror': after((g) => ({ normal: g.direction() })),
  'transforms.transform': after((g) => g.matrix()),
  'transforms.center': after(() => ({})),
  'transforms.align': after(() => ({ modes: ['min', 'max', 'center'] })),
  'colors.colorize': after(() => color),
  ...Object.fromEntries(Object.keys(modeling.measurements).map((name) => [`measurements.${name}`, anyShape])),
  'booleans.union': operands,
  'booleans.subtract': operands,
  'booleans.intersect': operands,
  'hulls.hull': operands,
  'expansions.offset': after((g) => ({ delta: g.distance() }), 'outline'),
  'extrusions.extrudeLinear': after((g) => ({ height: g.distance() }), 'region'),
  'extrusions.extrudeFromSlices': after(() => ({}), 'region'),
  'extrusions.slice.toEdges': (g) => [g.region()],
  'modifiers.generalize': after(() => ({})),
  'geometries.geom2.toSides': (g) => [g.region()],
  'geometries.geom3.toPolygons': (g) => [g.solid()],
  'geometries.path2.toPoints': (g) => [g.curve(2)],
  'geometries.poly2.measureArea': (g) => [g.region()],
  'geometries.poly3.toPoints': (g) => [g.region()],
}
