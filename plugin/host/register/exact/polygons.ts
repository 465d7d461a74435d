// JSCAD's geometry as exact polygons and polyhedra, and the kind of JSCAD geometry that an exact shape stands for.
import { RationalError } from '../../../../core/numeric/errors'
import { showPoint } from '../../../../core/numeric/vectors'
import { fillPaths } from '../../../../core/regions/fillPaths'
import { makeRegion } from '../../../../core/shapes/make'
import { withoutZ } from '../../../../core/shapes/map'
import {
  curveDegree,
  dimensionOf,
  endOf,
  isCurveShape,
  isSolid,
  segmentsOf,
} from '../../../../core/shapes/parts'
import type { CurveShape, Shape } from '../../../../core/shapes/types'
import { isShape, trusted } from '../../../../core/shapes/validate'
import { solidOfPolygons } from '../../../../core/tessellate/fromPolygons'
import { DEFAULT_LAYER } from '../../../formats/entities'
import { isGeom2, isGeom3, isPath2, type Geometry } from '../../design/results'
import { colorFrom, polyhedronOf } from '../../design/solids'
import { linesOfGeom2, linesOfPath2 } from '../../lines'

export type Kind = 'geom2' | 'geom3' | 'path2'

/** `undefined` for what is neither an exact shape nor JSCAD's geometry. */
export function kindOf(value: unknown): Kind | undefined {
  if (isShape(value))
    return !isCurveShape(value) ? 'geom3' : value.type === 'bezierRegion' ? 'geom2' : 'path2'
  return isGeom3(value) ? 'geom3' : isGeom2(value) ? 'geom2' : isPath2(value) ? 'path2' : undefined
}

/** Whether a mesh of the shape would differ from it. */
export function isCurved(shape: Shape): boolean {
  if (isCurveShape(shape)) return segmentsOf(shape).some((segment) => curveDegree(segment) > 1)
  if (!isSolid(shape)) return true
  return (
    shape.faces.some(({ carrier }) => carrier.kind !== 'plane') ||
    shape.edges.some(({ path }) => isCurved(path))
  )
}

export const isEmpty = (shape: Shape): boolean =>
  isSolid(shape) ? shape.faces.length === 0 : shape.type === 'bezierRegion' && shape.paths.length === 0

/** As JSCAD's operations see a plane shape that has been moved in space: without its z. */
const flattened = <S extends CurveShape>(shape: S): S => (dimensionOf(shape) === 2 ? shape : withoutZ(shape))

function refuse(fault: string): never {
  throw new RationalError('not-applicable', fault)
}

/** The same lines or flat faces, exactly. Plane geometry loses its z, and outlines that cross are filled. */
export function exactOf(geometry: Geometry): Shape {
  const color = colorFrom(geometry.color)
  if (isGeom3(geometry)) return solidOfPolygons(polyhedronOf(geometry, DEFAULT_LAYER).polygons, color)
  const own = { ...geometry, color: color && [...color] } as Geometry
  if (isPath2(own)) return flattened(linesOfPath2(own).at(0) ?? refuse('a path has fewer than two points'))
  const shapes = isGeom2(own) ? linesOfGeom2(own) : []
  const open = shapes.find(({ type }) => type !== 'bezierRegion')
  if (open) refuse(`the sides of a geom2 are open at ${showPoint(endOf(segmentsOf(open).at(-1)!))}`)
  return shapes.length > 0 ? fillPaths({}, flattened(shapes[0])) : trusted(makeRegion([], color))
}
