// The squared distance from a point is itself a rational Bézier function, so its tight box gives the radius.
import { squaredDistance } from '../bernstein/bivariate'
import { degreeOf } from '../bernstein/homogeneous'
import { toNet, type Net } from '../bernstein/net'
import { tightBox } from '../curves/bounds'
import { evenSubCurves } from '../curves/subCurves'
import { boxCenter } from '../numeric/boxes'
import { inDimension, subtract, type Vector } from '../numeric/vectors'
import { makeCurve, makeFace } from '../shapes/make'
import { capsOf, facesOf, isSolid, isSurface, segmentsOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPatch, BezierSolid, Face, Shape } from '../shapes/types'
import { tightSurfaceBox } from '../surfaces/bounds'
import { evenNets } from '../surfaces/evenNets'
import { bulgingPatches, furthestOn } from '../trimmed/measures'
import { boundingBox } from './measure'

/** Control points whose x is the squared distance from `center` of a net that is relative to `origin`, and their weights. */
function distanceGraph(net: Net, origin: Vector, center: Vector): { points: number[][]; weights: number[] } {
  const { numerator, denominator } = squaredDistance(net, subtract(center, inDimension(origin, 3)))
  return { points: denominator.c.map((w, k) => [numerator.c[k] / w, 0, 0]), weights: [...denominator.c] }
}

function farthestOnCurve(curve: BezierCurve, center: Vector): number {
  const graphs = evenSubCurves(curve).map(({ h }) => {
    const { points, weights } = distanceGraph({ h, n: degreeOf(h), m: 0 }, startOf(curve), center)
    return makeCurve(points, weights)
  })
  return tightBox(graphs)[1][0]
}

function patchGraph(net: Net, origin: Vector, center: Vector): BezierPatch {
  const { points, weights } = distanceGraph(net, origin, center)
  const width = 2 * net.m + 1
  const rows = <T>(items: T[]): T[][] =>
    Array.from({ length: 2 * net.n + 1 }, (_, i) => items.slice(i * width, (i + 1) * width))
  return makeFace('bezierPatch', rows(points), rows(weights))
}

const farthestOnFace = (face: Face, center: Vector): number =>
  evenNets(face).reduce(
    (most, net) => Math.max(most, tightSurfaceBox(patchGraph(net, face.controlPoints[0][0], center))[1][0]),
    0,
  )

const greatest = (squares: readonly number[]): number =>
  squares.reduce((most, square) => Math.max(most, square), 0)

function farthestOnSolid(solid: BezierSolid, center: Vector): number {
  const onEdges = solid.edges.flatMap(({ path }) =>
    path.segments.map((curve) => farthestOnCurve(curve, center)),
  )
  return bulgingPatches(solid).reduce((best, { patch, holds }) => {
    if (!holds) return Math.max(best, farthestOnFace(patch, center))
    const origin = patch.controlPoints[0][0]
    const graph = patchGraph(toNet(patch.controlPoints, patch.weights, origin), origin, center)
    return furthestOn({ patch: graph, holds }, 0, 1, best)
  }, greatest(onEdges))
}

/** The smallest sphere around the shape that is centred on its tight box. */
export function boundingSphere(shape: Shape): [center: number[], radius: number] {
  const center = inDimension(boxCenter(boundingBox(shape)), 3)
  if (isSolid(shape)) return [center, Math.sqrt(farthestOnSolid(shape, center))]
  const curves = isSurface(shape) ? capsOf(shape).flatMap(segmentsOf) : segmentsOf(shape)
  const squares = [
    ...curves.map((curve) => farthestOnCurve(curve, center)),
    ...(isSurface(shape) ? facesOf(shape).map((face) => farthestOnFace(face, center)) : []),
  ]
  return [center, Math.sqrt(greatest(squares))]
}
