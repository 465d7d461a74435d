// The squared distance from a point is itself a rational Bézier function, so its tight box gives the radius.
import { combination, netComponent, product, type Bivariate } from '../bernstein/bivariate'
import { degreeOf, WEIGHT } from '../bernstein/homogeneous'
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

/** Control points whose x is the squared length of the net's point plus `offset`, and their weights. */
function squaredDistance(net: Net, offset: Vector): { points: number[][]; weights: number[] } {
  const scaled = { ...net, h: net.h.map((value) => value / net.h[WEIGHT]) }
  const weight = netComponent(scaled, WEIGHT)
  const square = (p: Bivariate): readonly number[] => product(p, p).c
  const [x, y, z] = offset.map((shift, axis) =>
    square(combination(netComponent(scaled, axis), weight, shift)),
  )
  const weights = [...square(weight)]
  return { points: weights.map((w, k) => [(x[k] + y[k] + z[k]) / w, 0, 0]), weights }
}

function farthestOnCurve(curve: BezierCurve, center: Vector): number {
  const pieces = evenSubCurves(curve).map(({ h }) => {
    const { points, weights } = squaredDistance({ h, n: degreeOf(h), m: 0 }, subtract(startOf(curve), center))
    return makeCurve(points, weights)
  })
  return tightBox(pieces)[1][0]
}

function farthestOnFace(face: Face, center: Vector): number {
  return evenNets(face).reduce((most, net) => {
    const { points, weights } = squaredDistance(net, subtract(face.controlPoints[0][0], center))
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
