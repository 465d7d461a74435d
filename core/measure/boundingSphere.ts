// The squared distance from a point is itself a rational Bézier function, so its tight box gives the radius.
import { squaredDistance } from '../bernstein/bivariate'
import { degreeOf } from '../bernstein/homogeneous'
import type { Net } from '../bernstein/net'
import { tightBox } from '../curves/bounds'
import { evenSubCurves } from '../curves/subCurves'
import { boxCenter } from '../numeric/boxes'
import { inDimension, subtract, type Vector } from '../numeric/vectors'
import { makeCurve, makeFace } from '../shapes/make'
import { capsOf, facesOf, isSurface, segmentsOf, startOf } from '../shapes/parts'
import type { BezierCurve, Face, Shape } from '../shapes/types'
import { tightSurfaceBox } from '../surfaces/bounds'
import { evenNets } from '../surfaces/evenNets'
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

function farthestOnFace(face: Face, center: Vector): number {
  return evenNets(face).reduce((most, net) => {
    const { points, weights } = distanceGraph(net, face.controlPoints[0][0], center)
    const width = 2 * net.m + 1
    const rows = <T>(items: T[]): T[][] =>
      Array.from({ length: 2 * net.n + 1 }, (_, i) => items.slice(i * width, (i + 1) * width))
    return Math.max(most, tightSurfaceBox(makeFace('bezierPatch', rows(points), rows(weights)))[1][0])
  }, 0)
}

/** The smallest sphere around the shape that is centred on its tight box. */
export function boundingSphere(shape: Shape): [center: number[], radius: number] {
  const center = inDimension(boxCenter(boundingBox(shape)), 3)
  const curves = isSurface(shape) ? capsOf(shape).flatMap(segmentsOf) : segmentsOf(shape)
  const squares = [
    ...curves.map((curve) => farthestOnCurve(curve, center)),
    ...(isSurface(shape) ? facesOf(shape).map((face) => farthestOnFace(face, center)) : []),
  ]
  return [center, Math.sqrt(squares.reduce((most, square) => Math.max(most, square), 0))]
}
