// Exact shapes as the kind of host geometry that a function needs.
import type { Geom2, Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { RationalError } from '../../../core/numeric/errors'
import { defaultTolerance } from '../../../core/numeric/tolerances'
import { controlBox, isCurveShape, pathsOf } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import { checkCurveShape, checkSurfaceOrSolid, isShape } from '../../../core/shapes/validate'
import { toGeom2, toPath2 } from '../planeGeometry'
import { toGeom3 } from '../solidGeometry'
import { callWithReplaced, type Adapter, type Host } from './host'

export type Conversion = (host: Host, shape: Shape) => unknown

export const tessellating =
  (convert: Conversion): Adapter =>
  (host, original, args) =>
    callWithReplaced(original, args, (shape) => convert(host, shape))

export const asGeom2 = ({ tolerance }: Host, shape: Shape): Geom2 =>
  toGeom2({ tolerance }, checkCurveShape('shape', shape))

export function asPath2({ tolerance }: Host, shape: Shape): Path2 {
  const path = toPath2({ tolerance }, checkCurveShape('shape', shape))
  if (!Array.isArray(path)) return path
  throw new RationalError('not-applicable', `shape has ${path.length} outlines: pass one of its paths`)
}

export const asGeom3 = ({ tolerance }: Host, shape: Shape): Geom3 =>
  toGeom3({ tolerance }, checkSurfaceOrSolid('shape', shape))

/** The kind that the host would have made: a path for a curve or path, closed or not. */
export function asOwnKind(host: Host, shape: Shape): Geom2 | Geom3 | Path2 {
  if (!isCurveShape(shape)) return asGeom3(host, shape)
  return shape.type === 'bezierRegion' ? asGeom2(host, shape) : asPath2(host, shape)
}

/** What the shape encloses. */
export const asFilled: Conversion = (host, shape) => (isCurveShape(shape) ? asGeom2 : asGeom3)(host, shape)

/** For a function that drops the z of 2D geometry, which would distort a shape that is not parallel to XY. */
export const level =
  (convert: Conversion): Conversion =>
  (host, shape) => {
    const box = controlBox([shape])
    if (isCurveShape(shape) && box[1][2] - box[0][2] > defaultTolerance(box)) {
      throw new RationalError(
        'not-applicable',
        'shape is not parallel to the XY plane, and JSCAD would flatten it: work on it in that plane, and rotate the result',
      )
    }
    return convert(host, shape)
  }

/** The host takes hulls of one kind only, so among areas a closed path counts as one. */
export const hulling: Adapter = (host, original, args) => {
  const isArea = (item: unknown): boolean =>
    isShape(item) ? item.type === 'bezierRegion' : host.modeling.geometries.geom2.isA(item)
  const amongAreas = args.flat(Infinity).some(isArea)
  const convert: Conversion = (_, shape) =>
    amongAreas && isCurveShape(shape) && pathsOf(shape).every(({ closed }) => closed)
      ? asGeom2(host, shape)
      : asOwnKind(host, shape)
  return tessellating(level(convert))(host, original, args)
}
