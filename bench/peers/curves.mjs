// Each curve library behind one interface: `make` a curve; `invert` gives t's, `closest` a distance, `intersect` a count.
import { createRequire } from 'node:module'
import * as flo from 'flo-bezier3'
import initOpenCascade from 'replicad-opencascadejs'
import { gap } from '../inputs.mjs'

const require = createRequire(import.meta.url)
const paper = require('paper/dist/paper-core.js')
paper.setup([100, 100])
// verb loads only where it finds a window.
globalThis.window = globalThis
const { log } = console
console.log = () => {} // It announces its version.
const verb = require('verb-nurbs')
console.log = log
delete globalThis.window
export const oc = await initOpenCascade()

/** One work of one library, for `race`. An input has the shape `a`, and a shape `b` or a `point`. */
export const contenderOf = (peer, work, fresh = false) => ({
  ...peer[work],
  fresh,
  prepare: ({ a, b, point }) => [peer.make(a), b ? peer.make(b) : peer.point(point)],
})

export const ours = ({ bezierCurve, closestPoint, intersections, invert }, method) => ({
  make: bezierCurve,
  point: (point) => point,
  invert: {
    run: ([curve, point]) => invert({ point, method }, curve),
    read: (found) => found.map(({ t }) => t),
  },
  closest: { run: ([curve, point]) => closestPoint({ point }, curve), read: ({ distance }) => distance },
  intersect: { run: ([a, b]) => intersections({ method }, a, b), read: ({ points }) => points.length },
})

export const paperJs = {
  make: ({ controlPoints }) => new paper.Curve(controlPoints.flat()),
  point: (point) => new paper.Point(point),
  invert: { run: ([curve, point]) => curve.getTimeOf(point), read: (t) => (t === null ? [] : [t]) },
  closest: { run: ([curve, point]) => curve.getNearestLocation(point), read: ({ distance }) => distance },
  intersect: { run: ([a, b]) => a.getIntersections(b), read: (found) => found.length },
}

/** On paths, `invert` gives the index of the segment plus t. */
export function oursOnPaths(library) {
  const onCurves = ours(library)
  return {
    ...onCurves,
    make: (curves) => library.bezierPath({ segments: curves.map((curve) => library.bezierCurve(curve)) }),
    invert: { ...onCurves.invert, read: (found) => found.map(({ index, t }) => index + t) },
  }
}

export const paperJsOnPaths = {
  ...paperJs,
  make(curves) {
    const path = new paper.Path({ insert: false })
    path.moveTo(curves[0].controlPoints[0])
    for (const { controlPoints } of curves) path.cubicCurveTo(...controlPoints.slice(1))
    return path
  },
  invert: {
    run: ([path, point]) => path.getLocationOf(point),
    read: (found) => (found ? [found.index + found.time] : []),
  },
}

/** One solver of each kind is kept and started again, which spares OpenCascade an allocation in every call. */
const projector = new oc.Geom2dAPI_ProjectPointOnCurve()
const intersector = new oc.Geom2dAPI_InterCurveCurve()

export const openCascade = {
  make({ controlPoints, weights }) {
    const poles = new oc.NCollection_Array1_gp_Pnt2d(1, weights.length)
    const factors = new oc.NCollection_Array1_double(1, weights.length)
    controlPoints.forEach(([x, y], k) => poles.SetValue(k + 1, new oc.gp_Pnt2d(x, y)))
    weights.forEach((weight, k) => factors.SetValue(k + 1, weight))
    return {
      handle: new oc.Geom2d_BezierCurve(poles, factors),
      ends: [controlPoints[0], controlPoints.at(-1)],
    }
  },
  point: (point) => ({ handle: new oc.gp_Pnt2d(...point), point }),
  invert: {
    run([curve, point]) {
      projector.Init(point.handle, curve.handle)
      return projector.NbPoints() > 0 ? [projector.LowerDistanceParameter()] : []
    },
  },
  closest: {
    // It gives only perpendicular feet, so the ends are added for it.
    run([curve, { handle, point }]) {
      projector.Init(handle, curve.handle)
      const foot = projector.NbPoints() > 0 ? projector.LowerDistance() : Infinity
      return Math.min(foot, gap(curve.ends[0], point), gap(curve.ends[1], point))
    },
  },
  intersect: {
    run([a, b]) {
      intersector.Init(a.handle, b.handle, 1e-7)
      return intersector.NbPoints()
    },
  },
}

const cubicPoles = new oc.NCollection_Array1_gp_Pnt2d(1, 4)
const cubicWeights = new oc.NCollection_Array1_double(1, 4)
const scratchPoint = new oc.gp_Pnt2d(0, 0)

/** Builds the curve too. Its lists and its point are kept from call to call. */
export function closestOnNewCubic({ controlPoints, weights }, point) {
  for (let k = 0; k < 4; k++) {
    scratchPoint.SetCoord(controlPoints[k][0], controlPoints[k][1])
    cubicPoles.SetValue(k + 1, scratchPoint)
    cubicWeights.SetValue(k + 1, weights[k])
  }
  const handle = new oc.Geom2d_BezierCurve(cubicPoles, cubicWeights)
  scratchPoint.SetCoord(point[0], point[1])
  const curve = { handle, ends: [controlPoints[0], controlPoints[3]] }
  const distance = openCascade.closest.run([curve, { handle: scratchPoint, point }])
  handle.delete()
  return distance
}

export const verbNurbs = {
  make: ({ controlPoints, weights }) =>
    new verb.geom.BezierCurve(
      controlPoints.map(([x, y]) => [x, y, 0]),
      weights,
    ),
  point: ([x, y]) => [x, y, 0],
  invert: { run: ([curve, point]) => [curve.closestParam(point)] },
  closest: { run: ([curve, point]) => gap(curve.closestPoint(point), point) },
  intersect: { run: ([a, b]) => verb.geom.Intersect.curves(a, b, 1e-6).length },
}

/** Its inversion is left out: that is for points exactly on the curve, which a computed point seldom is. */
export const floBezier = {
  make: ({ controlPoints }) => controlPoints,
  point: (point) => point,
  closest: { run: ([curve, point]) => flo.closestPointOnBezier(curve, point), read: ({ d }) => d },
  intersect: { run: ([a, b]) => flo.bezierBezierIntersection(a, b), read: (found) => found.length },
}
