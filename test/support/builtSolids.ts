// Closed surfaces from every builder, with the kinds of face that their solids must have.
import * as core from '../../core/index'
import { curveOf, pathOf, polylineOf, regionOf } from './solids'

const { PI } = Math
const joined = (...patches) => core.bezierSurface({ patches })
const box = (x, y, z = 0) =>
  core.transform(
    [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1],
    core.extrudeSurface({ height: 2 }, core.bezierRectangle({ size: [2, 2] })),
  )

/** The unit corner of space, as four flat triangles. */
function tetrahedron() {
  const [o, x, y, z] = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]
  const triangle = ([a, b, c]) => core.bezierTriangle({ controlPoints: [[a, b], [c]] })
  return joined(
    ...[
      [o, x, y],
      [o, x, z],
      [o, y, z],
      [x, y, z],
    ].map(triangle),
  )
}

/** A NURBS of 7 × 7 bicubic patches with a level rim, over a square cap. The patches near the rim are flat. */
export function cushion() {
  const at = Array.from({ length: 10 }, (_, k) => k)
  const height = (i, j) => (i % 9 === 0 || j % 9 === 0 ? 0 : 2 + (i > 4 && j > 4 ? Math.sin(i * j) : 0))
  const top = core.nurbsSurface({
    controlPoints: at.map((i) => at.map((j) => [i, j, height(i, j)])),
    knots: [[0, 0, 0, 0, 1, 2, 4, 5, 5.5, 7, 8, 8, 8, 8], undefined],
  })
  return core.bezierSurface({
    patches: [top],
    caps: [core.bezierRectangle({ center: [4.5, 4.5], size: [9, 9] })],
  })
}

const wavyOutline = () =>
  core.curveThrough({
    points: [
      [6, 0],
      [8, 2],
      [7, 5],
      [4, 4],
      [3, 1],
    ],
    closed: true,
  })

/** `kinds` counts the faces by their carriers. `volume` is given where it has a closed form. */
export const BUILT_SOLIDS = {
  cylinder: {
    make: () => core.bezierCylinder({ radius: 5, height: 3 }),
    kinds: { cylinder: 1, plane: 2 },
    edges: 2,
    volume: 75 * PI,
  },
  sphere: {
    make: () => core.bezierSphere({ center: [1, 2, 3], radius: 3 }),
    kinds: { sphere: 1 },
    edges: 0,
    volume: 36 * PI,
  },
  torus: {
    make: () => core.bezierTorus({ innerRadius: 2, outerRadius: 7 }),
    kinds: { torus: 1 },
    edges: 0,
    volume: 56 * PI ** 2,
  },
  elbow: {
    make: () => core.bezierTorus({ innerRadius: 2, outerRadius: 7, startAngle: 1, outerRotation: 4 }),
    kinds: { torus: 1, plane: 2 },
    edges: 2,
    volume: 112 * PI,
  },
  box: { make: () => box(0, 0), kinds: { plane: 6 }, edges: 12, volume: 8 },
  cone: {
    make: () => core.revolveSurface({}, polylineOf([0, 0, 3, 0, 0, 4])),
    kinds: { plane: 1, cone: 1 },
    edges: 1,
    volume: 12 * PI,
  },
  'part of a cone': {
    make: () => core.revolveSurface({ angle: 4 }, polylineOf([0, 0, 3, 0, 0, 4], true)),
    kinds: { plane: 3, cone: 1 },
    edges: 6,
    volume: 24,
  },
  'half a ball': {
    make: () =>
      core.revolveSurface(
        { angle: PI },
        pathOf([core.bezierArc({ radius: 3, startAngle: -PI / 2, endAngle: PI / 2 })], true),
      ),
    kinds: { sphere: 1, plane: 1 },
    edges: 1,
    volume: 18 * PI,
  },
  washer: {
    make: () =>
      core.revolveSurface({}, core.bezierRectangle({ center: [6, 0], size: [4, 2], roundRadius: 0.5 })),
    kinds: { plane: 2, cylinder: 2, torus: 4 },
    edges: 8,
    volume: 12 * PI * (7 + PI / 4),
  },
  plate: {
    make: () =>
      core.extrudeSurface(
        { height: 3 },
        core.subtract(
          core.bezierRectangle({ size: [40, 20], roundRadius: 4 }),
          [-10, 10].map((x) => core.bezierCircle({ center: [x, 0], radius: 3 })),
        ),
      ),
    kinds: { plane: 6, cylinder: 6 },
    edges: 28,
    volume: 3 * (736 - 2 * PI),
  },
  'elliptic rod': {
    make: () => core.extrudeSurface({ height: 5 }, core.bezierEllipse({ radius: [3, 2] })),
    kinds: { extrusion: 1, plane: 2 },
    edges: 2,
    volume: 30 * PI,
  },
  cam: {
    make: () => core.extrudeSurface({ height: -2 }, wavyOutline()),
    kinds: { extrusion: 1, plane: 2 },
    edges: 2,
  },
  teardrop: {
    make: () => core.extrudeSurface({}, pathOf([curveOf(0, 0, 6, 4, 6, -4, 0, 0)], true)),
    kinds: { extrusion: 1, plane: 2 },
    edges: 3,
  },
  'wavy ring': { make: () => core.revolveSurface({}, wavyOutline()), kinds: { revolve: 1 }, edges: 0 },
  vase: {
    make: () =>
      core.revolveSurface(
        {},
        pathOf([curveOf(0, 0, 3, 0), curveOf(3, 0, 6, 3, 1, 5, 2, 8), curveOf(2, 8, 0, 8)]),
      ),
    kinds: { plane: 2, revolve: 1 },
    edges: 2,
  },
  spindle: {
    make: () => core.revolveSurface({}, curveOf(0, 0, 4, 2, 0, 4)),
    kinds: { revolve: 1 },
    edges: 0,
    volume: (128 * PI) / 15,
  },
  'hollow ball': {
    make: () => joined(core.bezierSphere({ radius: 3 }), core.bezierSphere({ center: [1, 0, 0] })),
    kinds: { sphere: 2 },
    edges: 0,
    volume: (104 * PI) / 3,
  },
  'boxes that touch along an edge': {
    make: () => joined(box(0, 0), box(2, 2)),
    kinds: { plane: 12 },
    edges: 24,
    volume: 16,
  },
  'stacked boxes': {
    make: () => joined(box(0, 0), box(0, 0, 2)),
    kinds: { plane: 12 },
    edges: 24,
    volume: 16,
  },
  'corners round a disc': {
    make: () =>
      core.extrudeSurface(
        {},
        core.subtract(core.bezierRectangle({ size: [4, 4] }), core.bezierCircle({ radius: 2 })),
      ),
    kinds: { plane: 16, cylinder: 4 },
    edges: 36,
    volume: 16 - 4 * PI,
  },
  'hole that touches the rim': {
    make: () =>
      core.extrudeSurface(
        {},
        core.subtract(core.bezierCircle({ radius: 3 }), core.bezierCircle({ center: [2, 0] })),
      ),
    kinds: { plane: 2, cylinder: 2 },
    edges: 6,
    volume: 8 * PI,
  },
  'tube of two outlines': {
    make: () => core.extrudeSurface({}, regionOf(core.bezierCircle({ radius: 3 }), core.bezierCircle())),
    kinds: { plane: 2, cylinder: 2 },
    edges: 4,
    volume: 8 * PI,
  },
  'loft from a square to a circle': {
    make: () =>
      core.loft({}, [
        core.bezierRectangle({ size: [8, 8] }),
        core.placeAt({ point: [1, 0, 5], normal: [0, 0, 1] }, core.bezierCircle({ radius: 2 })),
      ]),
    kinds: { spline: 4, plane: 2 },
    edges: 12,
  },
  'pipe with a bend and a mitre': {
    make: () =>
      core.sweep(
        {
          path: pathOf([
            curveOf(9, -6, 5, -6),
            curveOf(5, -6, 5, 0),
            core.bezierArc({ radius: 5, endAngle: 2 }),
          ]),
        },
        core.bezierCircle(),
      ),
    kinds: { cylinder: 2, torus: 1, plane: 2 },
    edges: 4,
    volume: 20 * PI,
  },
  'pipe along a space curve': {
    make: () =>
      core.sweep(
        { path: core.bezierCurve({ controlPoints: [[0, 0, 0], [0, 0, 9], [9, 0, 9], [9, 9, 12]] }), tolerance: 0.01 }, // prettier-ignore
        core.bezierCircle(),
      ),
    kinds: { spline: 1, plane: 2 },
    edges: 2,
  },
  tetrahedron: { make: tetrahedron, kinds: { plane: 4 }, edges: 6, volume: 1 / 6 },
  cushion: { make: cushion, kinds: { spline: 1, plane: 1 }, edges: 4 },
}

export function kindsOf({ faces }) {
  const kinds = {}
  for (const { carrier } of faces) kinds[carrier.kind] = (kinds[carrier.kind] ?? 0) + 1
  return kinds
}
