// Measures are taken of the exact shape, never of a mesh. Each is a sum or a union over segments or faces, whose
// own integrals and bounds are in curves/ and surfaces/. This file has the public measures. centroid.ts and
// boundingSphere.ts have those that JSCAD's measuring functions need as well, and volume is in solids/. Start with
// `area`.
import { curveLength } from '../curves/arcLength'
import { tightBox } from '../curves/bounds'
import { RationalError } from '../numeric/errors'
import { inDimension } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { enforceSimpleRegions } from '../queries/outlines/simple'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { makeRegion } from '../shapes/make'
import { asPath, capsOf, dimensionOf, facesOf, isSolid, isSurface, segmentsOf } from '../shapes/parts'
import type { BezierPath, BezierRegion, CurveShape, Shape } from '../shapes/types'
import { checkCurveShape, checkShape } from '../shapes/validate'
import { faceArea } from '../surfaces/area'
import { tightSurfaceBox } from '../surfaces/bounds'
import { solidArea, tightSolidBox } from '../trimmed/measures'

const ORIGIN = [0, 0]

/**
 * The length of a curve or a path, or of a region's whole boundary, holes included.
 *
 * @example
 * length(bezierCircle({ radius: 10 })) // 20π
 */
export function length(shape: CurveShape): number {
  return segmentsOf(checkCurveShape('shape', shape)).reduce((sum, segment) => sum + curveLength(segment), 0)
}

export function regionArea(region: BezierRegion): number {
  let sum = 0
  for (const { depth, signedArea } of nestingOf(region))
    sum += (depth % 2 === 0 ? 1 : -1) * Math.abs(signedArea)
  return Math.max(sum, 0)
}

function enclosedArea(path: BezierPath): number {
  if (!path.closed) return 0
  if (dimensionOf(path) === 2 || areCoplanar(controlPointsOf(path))) return regionArea(makeRegion([path]))
  throw new RationalError(
    'not-applicable',
    'shape is a closed path that is not planar, so it encloses no area',
  )
}

/**
 * The area of a region less its holes, or the area inside a closed planar path that does not cross itself.
 * It is never negative. An open curve or path encloses nothing, and has area 0. A surface's includes its caps,
 * and a solid's is that of all its faces.
 *
 * @example
 * area(bezierEllipse({ radius: [3, 2] })) // 6π
 */
export function area(shape: Shape): number {
  const checked = checkShape('shape', shape)
  enforceSimpleRegions('shape', checked)
  if (isSolid(checked)) return solidArea(checked)
  if (isSurface(checked)) {
    return [...facesOf(checked).map(faceArea), ...capsOf(checked).map(regionArea)].reduce(
      (sum, part) => sum + part,
    )
  }
  return checked.type === 'bezierRegion' ? regionArea(checked) : enclosedArea(asPath(checked))
}

/**
 * The smallest axis-aligned box around the shape itself, as `[min, max]` in its dimension. As in JSCAD, the
 * empty region or solid has both corners at the origin.
 *
 * @example
 * boundingBox(bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })) // [[0, 0], [2, 1]]
 */
export function boundingBox(shape: Shape): [min: number[], max: number[]] {
  const checked = checkShape('shape', shape)
  if (isSolid(checked))
    return checked.faces.length > 0
      ? tightSolidBox(checked)
      : [
          [0, 0, 0],
          [0, 0, 0],
        ]
  if (isSurface(checked)) return tightSurfaceBox(checked)
  const segments = segmentsOf(checked)
  const [min, max] = segments.length > 0 ? tightBox(segments) : [ORIGIN, ORIGIN]
  return [inDimension(min, dimensionOf(checked)), inDimension(max, dimensionOf(checked))]
}
