// What a design returns. Host geometry is known by its fields, so that this loads without JSCAD.
import type { Geom2, Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { describe, isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_ENTITIES } from '../../../core/numeric/limits'
import { enforceWalkable } from '../../../core/numeric/nested'
import type { Shape } from '../../../core/shapes/types'
import { checkShape, isShape } from '../../../core/shapes/validate'

/** An exact shape, or JSCAD's own geometry. */
export type Part = Shape | Geom2 | Geom3 | Path2

/** Exact shapes and JSCAD geometry, in arrays of any depth. `false`, `null` and `undefined` are left out. */
export type DesignResult = Part | false | null | undefined | readonly DesignResult[]

const hasList = (value: unknown, field: string): boolean =>
  isRecord(value) && 'transforms' in value && Array.isArray(value[field])

export const isGeom2 = (value: unknown): value is Geom2 => hasList(value, 'sides')
export const isPath2 = (value: unknown): value is Path2 => hasList(value, 'points')
const isGeom3 = (value: unknown): value is Geom3 => hasList(value, 'polygons')

/** The parts in order, with the shapes checked. `onStray` is told of whatever else was returned. */
export function partsOf(result: unknown, onStray: (complaint: string) => void): Part[] {
  const parts: Part[] = []
  const collect = (name: string, value: unknown): void => {
    if (Array.isArray(value)) value.forEach((entry, index) => collect(`${name}[${index}]`, entry))
    else if (isShape(value)) parts.push(checkShape(name, value))
    else if (isGeom2(value) || isPath2(value) || isGeom3(value)) parts.push(value)
    else if (value !== undefined && value !== null && value !== false) {
      onStray(`the design's ${name} is ${describe(value)}, neither an exact shape nor JSCAD geometry`)
    }
    enforceLimit('the number of shapes', parts.length, MAX_ENTITIES)
  }
  enforceWalkable('the arrays that the design returns', result)
  collect('result', result)
  if (parts.length > 0) return parts
  const hint = result === undefined ? ' (is a return missing?)' : ''
  throw new RationalError('nothing-to-convert', `the design returned nothing to draw${hint}`)
}
