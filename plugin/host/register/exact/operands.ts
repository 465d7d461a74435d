// The arguments of a rule, as the exact shapes that core takes.
import { areCollinear, controlPointsOf } from '../../../../core/shapes/flatness'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { enforceSimpleRegions } from '../../../../core/queries/outlines/simple'
import { fillPaths } from '../../../../core/regions/fillPaths'
import { withoutZ } from '../../../../core/shapes/map'
import { asPath, controlBox, dimensionOf, isSolid, pathsOf } from '../../../../core/shapes/parts'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  CurveShape,
  SurfaceShape,
} from '../../../../core/shapes/types'
import { trusted } from '../../../../core/shapes/validate'
import { toSolid } from '../../../../core/solids/fromSurface/toSolid'
import { level } from '../tessellation'
import type { Host } from '../host'
import { inexact } from './operation'
import { kindOf, type Kind } from './polygons'
import { isJscads, shapeOf } from './wrapper'

/** A plane shape at z = 0. What JSCAD made loses its z as it would there; one of ours must be level, as ever. */
export function planeOperand(host: Host, item: unknown): CurveShape {
  const shape = shapeOf(item) as CurveShape
  if (dimensionOf(shape) === 2) return shape
  if (!isJscads(item)) level(() => shape)(host, shape)
  const flat = withoutZ(shape)
  if (
    flat.type === 'bezierRegion' &&
    areCollinear(controlPointsOf(flat), defaultTolerance(controlBox([flat])))
  )
    inexact('a 2D shape stands upright, and has no area in the XY plane')
  return flat
}

export const pathOperand = (host: Host, item: unknown): BezierPath =>
  asPath(planeOperand(host, item) as BezierCurve | BezierPath)

/** A region, or what a closed path encloses. */
export function regionOperand(host: Host, item: unknown): BezierRegion {
  const shape = planeOperand(host, item)
  if (shape.type === 'bezierRegion') {
    enforceSimpleRegions('shape', shape)
    return trusted(shape)
  }
  return pathsOf(shape)[0].closed ? fillPaths({}, shape) : inexact('an open path encloses nothing')
}

export function solidOperand(item: unknown): BezierSolid {
  const shape = shapeOf(item) as BezierSolid | SurfaceShape
  return isSolid(shape) ? shape : toSolid({}, shape)
}

/** The kind that all have. A closed path of our own counts as an area where it stands among areas, or if `fills`. */
export function commonKind(items: readonly unknown[], fills: boolean): Kind {
  const counts = fills || items.some((item) => kindOf(item) === 'geom2')
  const kinds = items.map((item) =>
    counts && kindOf(item) === 'path2' && !isJscads(item) ? 'geom2' : kindOf(item),
  )
  const [kind] = kinds
  return kind && kinds.every((other) => other === kind)
    ? kind
    : inexact('the operands are of different kinds')
}
