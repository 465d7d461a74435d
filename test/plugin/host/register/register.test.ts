import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { RationalError, register, toGeom2, toGeom3, toMesh, toPath2 } from '../../../../plugin/index'

const tolerance = 0.2
const jscad = register(modeling, { tolerance })
const { booleans, colors, extrusions, hulls, measurements, primitives: p, rational, transforms } = jscad
const { geom2, geom3, path2, poly2, poly3 } = modeling.geometries
const { slice } = modeling.extrusions
const { mat4, vec3 } = modeling.maths
const { PI } = Math

const region = p.bezierEllipse({ center: [5, 1], radius: [3, 2] })
const arc = p.bezierArc({ center: [5, 1], radius: 3, endAngle: 2 })
const ball = p.bezierSphere({ center: [1, 0, 2] })
const matrix = mat4.fromTaitBryanRotation(mat4.create(), 1, 2, 3)

const pointsOf = (shape) => toPath2({ tolerance }, shape).points
/** An exact shape, what it should become, and other host geometry of that kind. */
const KINDS = {
  geom2: [region, () => toGeom2({ tolerance }, region), () => p.square({ center: [3, 0] })],
  geom3: [ball, () => toGeom3({ tolerance }, ball), () => p.cube({ center: [1, 0, 1] })],
  path2: [
    arc,
    () => toPath2({ tolerance }, arc),
    () =>
      p.line([
        [0, 0],
        [1, 3],
      ]),
  ],
  poly2: [region, () => poly2.create(pointsOf(region))],
  poly3: [region, () => poly3.create(pointsOf(region).map(([x, y]) => [x, y, 0]))],
  slice: [region, () => slice.fromSides(toGeom2({ tolerance }, region).sides)],
}

const under = (path, names, value) =>
  Object.fromEntries(names.split(' ').map((name) => [`${path}.${name}`, value]))

/** The arguments before the geometry. */
const KEEPING = {
  ...under('transforms', 'centerX centerY centerZ mirrorX mirrorY mirrorZ', []),
  ...under(
    'transforms',
    'rotateX rotateY rotateZ scaleX scaleY scaleZ translateX translateY translateZ',
    [0.7],
  ),
  ...under('transforms', 'rotate scale translate', [[2, 3]]),
  'transforms.align': [{ modes: ['max', 'center'], relativeTo: [null, 4], grouped: true }],
  'transforms.center': [{ axes: [true, false, true], relativeTo: [1, 2, 3] }],
  'transforms.mirror': [{ origin: [1, 2, 3], normal: [1, 1, 2] }],
  'transforms.transform': [matrix],
  'colors.colorize': [[1, 0, 0.5]],
}

const ALL = ['geom2', 'geom3', 'path2']
const one = (kind, ...before) => ({ kinds: [kind], calls: [(x) => [...before, x]] })
const two = (kind) => ({ kinds: [kind], calls: [(x) => [x, x], (x, other = x) => [other, x]] })
const many = (kinds, ...before) => ({
  kinds,
  calls: [
    (x) => [...before, x],
    (x, other) => [...before, [[x], other]],
    (x, other) => [...before, other, [x]],
  ],
})
const several = (kinds) => ({ kinds, calls: many(kinds).calls.slice(1) })

const TESSELLATING = {
  ...under('booleans', 'union subtract intersect', several(['geom2', 'geom3'])),
  'booleans.scission': many(ALL),
  'booleans.minkowski': several(['geom3']),
  'minkowski.minkowskiSum': several(['geom3']),
  'expansions.expand': many(['geom2', 'path2'], { delta: 0.1 }),
  'expansions.offset': many(ALL, {}),
  'extrusions.extrudeLinear': many(['geom2', 'geom3'], {}),
  ...under('extrusions', 'extrudeRectangular project', many(ALL, { size: 0.1 })),
  ...under('extrusions', 'extrudeRotate extrudeHelical extrudeFromSlices', one('geom2', {})),
  ...under('extrusions.slice', 'calculatePlane clone reverse toEdges toPolygons toString', one('slice')),
  'extrusions.slice.equals': two('slice'),
  'extrusions.slice.transform': one('slice', matrix),
  'hulls.hull': many(ALL),
  'hulls.hullChain': several(['geom2', 'geom3']),
  'modifiers.generalize': many(ALL, { snap: true }),
  'modifiers.snap': many(ALL),
  'modifiers.retessellate': one('geom3'),
  ...under(
    'geometries.geom2',
    'clone reverse toOutlines toPoints toSides toString toCompactBinary validate',
    one('geom2'),
  ),
  ...under(
    'geometries.geom3',
    'clone invert isConvex toPoints toPolygons toString toCompactBinary validate',
    one('geom3'),
  ),
  ...under(
    'geometries.path2',
    'clone close reverse toPoints toString toCompactBinary validate',
    one('path2'),
  ),
  ...under('geometries.path2', 'concat equals', two('path2')),
  'geometries.path2.appendArc': one('path2', { endpoint: [0, 0], radius: [9, 9] }),
  'geometries.path2.appendBezier': one('path2', {
    controlPoints: [
      [0, 0],
      [1, 0],
    ],
  }),
  'geometries.path2.appendPoints': one('path2', [[0, 0]]),
  ...under('geometries.poly2', 'flip measureArea', one('poly2')),
  'geometries.poly2.arePointsInside': one('poly2', [[5, 1]]),
  ...under('geometries.poly3', 'clone invert isConvex plane toPoints toString validate', one('poly3')),
  ...under(
    'geometries.poly3',
    'measureArea measureBoundingBox measureBoundingSphere measureSignedVolume',
    one('poly3'),
  ),
  ...Object.fromEntries([...ALL, 'poly3'].map((kind) => [`geometries.${kind}.transform`, one(kind, matrix)])),
}

const WITHOUT_GEOMETRY = new RegExp(
  '^(maths|utils|curves|text|primitives)\\.|^colors\\.(\\w+To[A-Z]\\w+)$|' +
    '\\.(isA|create|fromPoints|fromPointsConvex|fromPointsAndPlane|fromSides|fromCompactBinary|hullPoints[23])$',
)

const at = (root, path) => path.split('.').reduce((value, name) => value[name], root)
const functionsIn = (value, path = []) =>
  typeof value === 'function'
    ? [path.join('.')]
    : Object.entries(typeof value === 'object' ? value : {}).flatMap(([name, item]) =>
        functionsIn(item, [...path, name]),
      )
const NAMES = functionsIn(modeling)

describe('register', () => {
  it('has a class for every function of the host, and leaves those without geometry as they are', () => {
    const untouched = NAMES.filter((name) => WITHOUT_GEOMETRY.test(name))
    const measuring = NAMES.filter((name) => name.startsWith('measurements.'))
    const classified = [...untouched, ...measuring, ...Object.keys(KEEPING), ...Object.keys(TESSELLATING)]
    expect(classified.sort()).toEqual([...NAMES].sort())
    for (const name of untouched) expect(at(jscad, name), name).toBe(at(modeling, name))
    expect(functionsIn(jscad)).toEqual(expect.arrayContaining(NAMES))
  })

  it('uses the module that it is given, and does not change it', () => {
    const union = (...operands) => operands
    const frozen = Object.entries({ ...modeling, booleans: { union } }).map(([k, v]) => [
      k,
      Object.freeze({ ...v }),
    ])
    const older = Object.freeze(Object.fromEntries(frozen.filter(([name]) => name !== 'minkowski')))
    expect(register(older).booleans.union(region, p.square())).toEqual([toGeom2({}, region), p.square()])
    expect(register(older)).not.toHaveProperty('minkowski')
    expect(register({ default: modeling }).transforms.mirrorX(region).type).toBe('bezierRegion')
    expect(functionsIn(modeling)).toEqual(NAMES)
    for (const bad of [undefined, {}, { tolerance }]) expect(() => register(bad)).toThrow(/modeling must be/)
  })

  it('refuses version 3 by name, but not a flattened version 2', () => {
    const flat = { ...modeling, ...modeling.transforms }
    // As in 3.0.7-alpha.0, where slices are a geometry.
    const { slice: moved, ...rest } = modeling.extrusions
    const third = { ...flat, extrusions: rest, geometries: { ...modeling.geometries, slice: moved } }
    for (const given of [third, { default: third }, { translateX: flat.translateX }]) {
      expect(() => register(given)).toThrow(/is @jscad\/modeling 3.*needs @jscad\/modeling 2/)
    }
    expect(register(flat).transforms.mirrorX(region).type).toBe('bezierRegion')
  })

  it.each(Object.entries(KEEPING))(
    '%s keeps shapes exact, and treats them as the host does its own',
    (name, before) => {
      // A cuboid has the box of its exact twin, and its corners show where the host has put it.
      const exact = p.extrudeSurface({ height: 3 }, p.bezierRectangle({ center: [5, 1], size: [4, 2] }))
      const twin = () => p.cuboid({ center: [5, 1, 1.5], size: [4, 2, 3] })
      const sorted = (points) =>
        [...new Set(points.map((point) => point.map((x) => (x + 100).toFixed(9)).join()))].sort()
      const [first, result, text] = at(jscad, name)(...before, p.cube(), [
        [JSON.parse(JSON.stringify(exact))],
        'text',
      ])
      const expected = at(modeling, name)(
        ...before,
        p.cube(),
        [[twin()], 'text'].slice(0, name.includes('color') ? 1 : 2),
      )
      expect(first).toEqual(expected[0])
      expect(text).toBe('text')
      expect(result.color).toEqual(expected[1].color)
      const corners = result.patches.flatMap((patch) => patch.controlPoints.flat())
      expect(sorted(corners)).toEqual(sorted(geom3.toPoints(expected[1]).flat()))
      for (const shape of [region, arc, arc.segments[0], ball, ball.patches[0]]) {
        const alone = at(jscad, name)(...before, [shape])
        expect([alone.type, Object.isFrozen(alone), alone === shape]).toEqual([shape.type, true, false])
      }
      expect(at(jscad, name)(...before, twin())).toEqual(at(modeling, name)(...before, twin()))
    },
  )

  it.each(Object.entries(TESSELLATING))('%s works on the tessellation', (name, { kinds, calls }) => {
    for (const [exact, tessellation, other] of kinds.map((kind) => KINDS[kind])) {
      for (const call of calls) {
        const expected = JSON.stringify(at(modeling, name)(...call(tessellation(), other?.())))
        expect(JSON.stringify(at(jscad, name)(...call(exact, other?.())))).toBe(expected)
        expect(JSON.stringify(at(jscad, name)(...call(tessellation(), other?.())))).toBe(expected)
      }
    }
  })

  it("applies the host's checks, and aligns by tight boxes", () => {
    expect(() => transforms.scale([0], region)).toThrow('factors must be positive')
    expect(() => transforms.translate(3, region)).toThrow('offset must be an array')
    expect(() => transforms.align({ modes: ['top'] }, region)).toThrow('all modes must be')
    expect(() => transforms.translateX(NaN, region)).toThrow(RationalError)
    expect(() => colors.colorize([255, 0, 0], region)).toThrow(/^colorize: color\[0\] must be from 0 to 1/)
    const arch = p.bezierCurve({
      controlPoints: [
        [0, 0],
        [1, 2],
        [2, 0],
      ],
    })
    const [hung] = transforms.align({ modes: ['min', 'max'] }, arch, ball)
    expect(hung.controlPoints).toEqual([
      [0, -1],
      [1, 1],
      [2, -1],
    ])
  })

  it('keeps booleans of plane regions exact', () => {
    const [big, small] = [2, 1].map((radius) => p.bezierCircle({ radius }))
    const results = [
      booleans.union(big, [small]),
      booleans.subtract([big, small.paths[0]]),
      booleans.intersect(big, small),
    ]
    expect(results.map(({ type }) => type)).toEqual(new Array(3).fill('bezierRegion'))
    expect(results.map((result) => measurements.measureArea(result) / Math.PI)).toEqual(
      [4, 3, 1].map((x) => expect.closeTo(x, 12)),
    )
  })

  it('fills a closed path where an area is needed, whichever way it runs', () => {
    const loop = rational.reverse(region.paths[0])
    const { measureArea, measureVolume } = measurements
    const area = measureArea(toGeom2({ tolerance }, region))
    expect(measureVolume(extrusions.extrudeLinear({ height: 2 }, loop))).toBeCloseTo(2 * area, 6)
    expect(measureArea(booleans.union(loop, p.square({ center: [20, 0] })))).toBeCloseTo(area + 4, 2)
    expect(geom2.isA(hulls.hull(loop, p.square()))).toBe(true)
    expect(path2.isA(hulls.hull(loop, arc))).toBe(true)
  })

  it('expands a closed surface as a solid', () => {
    const box = p.extrudeSurface({ height: 2 }, p.bezierRectangle({ size: [2, 2] }))
    const grown = jscad.expansions.expand({ delta: 1, segments: 4 }, box)
    for (const extent of measurements.measureDimensions(grown)) expect(extent).toBeCloseTo(4, 3)
  })

  it('ignores the further arguments that `map` passes', () => {
    const [points] = [region, ball].map(
      (shape, k, all) => k === 0 && jscad.geometries.geom2.toPoints(shape, k, all),
    )
    expect(points).toEqual(geom2.toPoints(toGeom2({ tolerance }, region)))
  })

  it('keeps the holes of a loft, whichever way they run', () => {
    const paths = [4, 2].map((side) => p.bezierRectangle({ size: [side, side] }).paths[0])
    for (const frame of [paths, [paths[0], rational.reverse(paths[1])]].map((paths) =>
      p.bezierRegion({ paths }),
    )) {
      const tube = extrusions.extrudeFromSlices({ callback: (z) => transforms.translateZ(z, frame) }, frame)
      expect(measurements.measureVolume(tube)).toBeCloseTo(12, 9)
    }
  })

  it('drops the height of a level region, as the host does', () => {
    const raised = extrusions.extrudeLinear({}, transforms.translateZ(5, region))
    expect(raised).toEqual(extrusions.extrudeLinear({}, region))
  })

  it('refuses what the host would garble, and names the function', () => {
    const tilted = transforms.rotateX(1, region)
    const washer = p.bezierRegion({ paths: [p.bezierArc({ radius: 2 }), p.bezierArc()] })
    for (const [action, message] of [
      [() => booleans.subtract(p.cube(), ball.patches[0]), /^subtract: surface is not closed.*thickness/],
      [() => booleans.union(arc, arc), /^union: shape is an open curve/],
      [() => booleans.intersect(tilted, region), /^intersect: shape is not parallel to the XY plane/],
      [() => extrusions.extrudeLinear({}, tilted), /not parallel/],
      [() => extrusions.extrudeLinear({}, arc), /open curve/],
      [() => extrusions.extrudeRotate({}, ball), /must be a curve, a path or a region/],
      [() => jscad.geometries.geom3.toPolygons(region), /must be a surface or a solid/],
      [() => jscad.geometries.path2.toPoints(washer), /has 2 outlines/],
      [
        () => transforms.mirrorX(p.ratioCurve({ x: { numerator: [0, 1] }, y: { numerator: [0, 1] } })),
        /ratioCurve/,
      ],
      [() => transforms.mirrorX({ type: 'bezierCurve' }), /shape.controlPoints/],
    ]) {
      expect(action).toThrow(RationalError)
      expect(action).toThrow(message)
    }
    const placed = jscad.geometries.geom2.clone(tilted)
    const [x, y, z] = vec3.transform([], [...placed.sides[0][0], 0], placed.transforms)
    expect(rational.closestPoint({ point: [x, y, z] }, tilted).distance).toBeLessThan(tolerance)
  })

  it('lofts through the exact outlines that a callback returns', () => {
    const square = p.bezierRectangle({ center: [5, 0] })
    for (const outline of [square, rational.reverse(square)]) {
      const loft = (place, numberOfSlices) =>
        extrusions.extrudeFromSlices(
          { numberOfSlices, callback: (progress) => place(progress, outline) },
          outline,
        )
      const prism = loft((progress, shape) => transforms.translateZ(3 * progress, shape), 3)
      expect(measurements.measureVolume(prism)).toBeCloseTo(12, 9)
      const bend = loft((progress, shape) => transforms.rotateY(1.5 * PI * progress, shape), 10)
      expect(measurements.measureVolume(bend)).toBeCloseTo(9 * 20 * Math.sin(PI / 6), 9)
    }
  })

  it('makes its tolerance the default of tessellation, and of nothing else', () => {
    expect(rational.toGeom2({}, region)).toEqual(toGeom2({ tolerance }, region))
    expect(rational.toGeom3(undefined, ball)).toEqual(toGeom3({ tolerance }, ball))
    expect(rational.toMesh({}, ball)).toEqual(toMesh({ tolerance }, ball))
    expect(rational.toPath2({ tolerance: 0.01 }, arc)).toEqual(toPath2({ tolerance: 0.01 }, arc))
    expect(rational.defineDesign({ build: () => ball }).main()).toEqual([toGeom3({ tolerance }, ball)])
    expect(rational.invert({ point: [8.1, 1] }, arc)).toEqual([])
  })
})
