import { jetAt, newJet } from '../bernstein/homogeneous'
import { evenSubCurves } from '../curves/subCurves'
import { boxAround, boxCenter, boxDiagonal } from '../numeric/boxes'
import { integrate } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE } from '../numeric/tolerances'
import { norm, subtract, type Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { flatRegionOf, fromPlane, planeOf } from '../planar/plane'
import { controlBox, curveDegree, startOf } from '../shapes/parts'
import type { BezierCurve, BezierRegion } from '../shapes/types'

const jet = newJet()

/** The first moment, along `axis`, of the signed fan from `origin` to a plane curve: ∫ p (p × p′) / 3. */
function fanMoment(curve: BezierCurve, origin: Vector, axis: number): number {
  const offset = subtract(startOf(curve), origin)
  const size = boxDiagonal(boxAround(curve.controlPoints))
  const tolerance = QUADRATURE_TOLERANCE * curveDegree(curve) * size * (size + norm(offset)) ** 2
  if (tolerance === 0) return 0
  return evenSubCurves(curve).reduce((sum, { h }) => {
    const density = (t: number): number => {
      jetAt(h, t, jet)
      return (jet[axis] + offset[axis]) * ((jet[0] + offset[0]) * jet[4] - (jet[1] + offset[1]) * jet[3])
    }
    return sum + integrate(density, 0, 1, tolerance) / 3
  }, 0)
}

/** The centre of the region's area, in space. The empty region has it at the origin, as in JSCAD. */
export function regionCentroid(region: BezierRegion): number[] {
  if (region.paths.length === 0) return [0, 0, 0]
  const flat = flatRegionOf(region)
  const origin = boxCenter(controlBox([flat]))
  const moments = [0, 0]
  let area = 0
  nestingOf(region).forEach(({ depth, signedArea }, k) => {
    const sign = (depth % 2 === 0 ? 1 : -1) * Math.sign(signedArea)
    area += sign * signedArea
    for (const segment of flat.paths[k].segments)
      for (const axis of [0, 1]) moments[axis] += sign * fanMoment(segment, origin, axis)
  })
  const center = moments.map((moment, axis) => origin[axis] + (area > 0 ? moment / area : 0))
  return fromPlane(planeOf(region), center)
}
