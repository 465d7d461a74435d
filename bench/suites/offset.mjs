// Offsets of smooth outlines.
import { leastDistance, listOf, pointOn, randomOutline, randomSource } from '../inputs.mjs'
import { oc } from '../peers/curves.mjs'
import { race, rowsOf } from '../race.mjs'
import { isWanted } from '../settings.mjs'

const WORK = 'Offset an outline of 12 cubics at 1e-4'
const [DELTA, TOLERANCE] = [2, 1e-4]
const SHARES = [0.2, 0.5, 0.9]

function faceOf(curves) {
  const wire = new oc.BRepBuilderAPI_MakeWire()
  for (const { controlPoints } of curves) {
    const poles = new oc.NCollection_Array1_gp_Pnt(1, 4)
    controlPoints.forEach(([x, y], k) => poles.SetValue(k + 1, new oc.gp_Pnt(x, y, 0)))
    wire.Add(new oc.BRepBuilderAPI_MakeEdge(new oc.Geom_BezierCurve(poles)).Edge())
  }
  return new oc.BRepBuilderAPI_MakeFace(wire.Wire(), true).Face()
}

function pointsOnEdges(shape) {
  const { TopAbs_EDGE, TopAbs_SHAPE } = oc.TopAbs_ShapeEnum
  const points = []
  for (const edges = new oc.TopExp_Explorer(shape, TopAbs_EDGE, TopAbs_SHAPE); edges.More(); edges.Next()) {
    const curve = new oc.BRepAdaptor_Curve(oc.TopoDS.Edge(edges.Current()))
    const [first, last] = [curve.FirstParameter(), curve.LastParameter()]
    for (const share of SHARES) points.push(curve.Value(first + share * (last - first)))
  }
  return points.map((point) => [point.X(), point.Y()])
}

const openCascade = {
  fresh: true,
  prepare: faceOf,
  run(face) {
    const maker = new oc.BRepOffsetAPI_MakeOffset(face, oc.GeomAbs_JoinType.GeomAbs_Arc, false)
    maker.Perform(DELTA, 0)
    const shape = maker.IsDone() ? maker.Shape() : null
    maker.delete()
    return shape
  },
  read: (shape) => (shape ? pointsOnEdges(shape) : []),
}

const isAtDelta = (point, curves) =>
  Math.abs(Math.min(...curves.map((curve) => leastDistance(curve, point))) - DELTA) <= TOLERANCE

export default function* ({ bezierCurve, bezierPath, offset }) {
  if (!isWanted(WORK)) return
  const random = randomSource(6)
  const ours = {
    fresh: true,
    prepare: (curves) => bezierPath({ segments: curves.map((curve) => bezierCurve(curve)) }),
    run: (outline) => offset({ delta: DELTA, tolerance: TOLERANCE }, outline),
    read: ({ paths }) =>
      paths.flatMap(({ segments }) => segments.map((curve, k) => pointOn(curve, SHARES[k % SHARES.length]))),
  }
  const results = race(
    listOf(20, () => randomOutline(random, 12)),
    { ours, OpenCascade: openCascade },
    (points, curves) => points.length >= curves.length && points.every((point) => isAtDelta(point, curves)),
  )
  yield* rowsOf(WORK, results, { OpenCascade: 5 })
}
