// What a design returns. Host geometry is known by its fields, so that this loads without JSCAD.
import type { Geom2, Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { describe, isRecord, refuse } from '../../../core/numeric/checks'
import { RationalError, withContext } from '../../../core/numeric/errors'
import { enforceLimit, MAX_ARRAY_LENGTH, MAX_ENTITIES, MAX_NESTING } from '../../../core/numeric/limits'
import { enforceWalkable } from '../../../core/numeric/nested'
import { withColor } from '../../../core/shapes/make'
import type { Shape } from '../../../core/shapes/types'
import { checkColor, checkShape, isShape } from '../../../core/shapes/validate'
import { colorOf, type Drawing, type Entity } from '../../formats/drawing'
import { checkDrawing, checkEntity, DEFAULT_LAYER, type DrawingInput } from '../../formats/entities'
import type { Warning } from '../../formats/warning'

/** JSCAD's own geometry. */
export type Geometry = Geom2 | Geom3 | Path2

/** What a design puts on one layer. */
export interface DesignEntry {
  /** The layer's name. */
  layer?: string
  /** `[r, g, b]` or `[r, g, b, a]` from 0 to 1, in place of the shapes' own colours. */
  color?: readonly number[] | null
  /** An exact shape, JSCAD geometry, or a list of them. */
  shape: DesignResult
}

/**
 * Exact shapes, JSCAD geometry, entries with a layer, and drawings, in arrays of any depth. `false`, `null` and
 * `undefined` are left out.
 */
export type DesignResult =
  Shape | Geometry | DesignEntry | DrawingInput | false | null | undefined | readonly DesignResult[]

/** What a drawing holds besides its entities. */
export type DrawingFields = Omit<Drawing, 'entities' | 'warnings'>

/** One shape of a design, with what the entries and the drawing around it say. */
export interface Entry extends Omit<Entity, 'shape'> {
  shape: Shape | Geometry
  drawing?: DrawingFields
}

/** One shape of a design. It is bare unless it came in an entry. */
export type Part = Shape | Geometry | Entry

export const isEntry = (part: Part): part is Entry => !isShape(part) && !('transforms' in part)

export const entryOf = (part: Part): Entry =>
  isEntry(part)
    ? part
    : { layer: DEFAULT_LAYER, color: isShape(part) ? (part.color ?? null) : null, shape: part }

const hasList = (value: unknown, field: string): boolean =>
  isRecord(value) && !isShape(value) && 'transforms' in value && Array.isArray(value[field])

export const isGeom2 = (value: unknown): value is Geom2 => hasList(value, 'sides')
export const isPath2 = (value: unknown): value is Path2 => hasList(value, 'points')
export const isGeom3 = (value: unknown): value is Geom3 => hasList(value, 'polygons')

const isGeometry = (value: unknown): value is Geometry => isGeom2(value) || isPath2(value) || isGeom3(value)

/** A copy of an exact shape that was given JSCAD's fields is two models, and only one of them would be seen. */
export function refuseMixedShape(name: string, shape: Shape): Shape {
  const field = ['polygons', 'sides', 'transforms'].find((key) => Object.hasOwn(shape, key))
  if (field === undefined) return shape
  throw new RationalError(
    'invalid-shape',
    `${name} is a copy of an exact shape with ${field} of its own: make JSCAD's geometry with create(), and move exact shapes with the transforms of register`,
  )
}

/** Whether any of JSCAD's own geometry is among a result that has not been checked. */
export function holdsGeometry(result: unknown): boolean {
  const values = new Set([result])
  for (const value of values) {
    if (isGeometry(value)) return true
    if (Array.isArray(value)) value.slice(0, MAX_ENTITIES).forEach((item) => values.add(item))
    else if (isRecord(value)) values.add(value.entities ?? value.shape)
  }
  return false
}

const isWarning = (value: unknown): value is Warning =>
  isRecord(value) && typeof value.code === 'string' && typeof value.message === 'string'

/** The fields of the entries around a value. An inner entry's replace an outer one's. */
interface Surroundings extends Record<string, unknown> {
  drawing?: DrawingFields
  /** Those around a drawing replace its own, since each of its entities has a layer. */
  aroundDrawing?: Surroundings
}

/** The colour goes on the shape too, which is all that JSCAD gets. */
function entryWithin({ drawing, ...fields }: Surroundings, name: string, shape: Shape | Geometry): Entry {
  if (isShape(shape)) {
    const entity = checkEntity(name, { ...fields, shape })
    const color = colorOf(entity)
    return {
      ...entity,
      color,
      shape: color === shape.color ? shape : withColor(shape, color ?? undefined),
      drawing,
    }
  }
  const { layer = DEFAULT_LAYER, color = null } = fields as Partial<Entry>
  return { layer, color, shape: color ? { ...shape, color: [...color] } : shape, drawing }
}

function fieldsOf(name: string, { layer, color, paint }: Record<string, unknown>): Surroundings {
  const given = checkColor(`${name}.color`, color)
  if (layer !== undefined && typeof layer !== 'string') refuse(`${name}.layer`, 'a string', layer)
  return { paint, ...(layer !== undefined && { layer }), ...(given && { color: given }) }
}

/**
 * The parts in order, with the shapes checked. `onStray` is told of whatever else was returned, and `warn` of what
 * reading a returned drawing had warned of.
 */
export function partsOf(
  result: unknown,
  onStray: (complaint: string) => void,
  warn: (warning: Warning) => void = () => {},
): Part[] {
  const parts: Part[] = []
  let visited = 0
  const add = (name: string, shape: Shape | Geometry, around?: Surroundings): void => {
    parts.push(around ? entryWithin(around, name, shape) : shape)
    enforceLimit('the number of shapes', parts.length, MAX_ENTITIES)
  }
  const collect = (name: string, value: unknown, depth: number, around?: Surroundings): void => {
    enforceLimit('the nesting of what the design returns', depth, MAX_NESTING)
    enforceLimit('the length of what the design returns', visited++, MAX_ARRAY_LENGTH)
    if (Array.isArray(value)) value.forEach((item, k) => collect(`${name}[${k}]`, item, depth + 1, around))
    else if (isShape(value)) add(name, checkShape(name, refuseMixedShape(name, value)), around)
    else if (isGeometry(value)) add(name, value, around)
    else if (isRecord(value) && Array.isArray(value.entities)) {
      const drawing: DrawingFields = withContext(name, () => checkDrawing({ ...value, entities: [] }))
      if (Array.isArray(value.warnings)) value.warnings.filter(isWarning).forEach((warning) => warn(warning))
      collect(`${name}.entities`, value.entities, depth + 1, {
        ...around,
        drawing,
        aroundDrawing: { ...around, drawing, ...(around?.color !== undefined && { paint: undefined }) },
      })
    } else if (isRecord(value) && 'shape' in value && (around || 'layer' in value || 'color' in value)) {
      const own = { ...fieldsOf(name, value), drawing: around?.drawing }
      collect(`${name}.shape`, value.shape, depth + 1, { ...around, ...own, ...around?.aroundDrawing })
    } else if (value !== undefined && value !== null && value !== false) {
      const fault =
        isRecord(value) && 'layer' in value
          ? 'has a layer, but no shape'
          : `is ${describe(value)}, neither an exact shape nor JSCAD geometry`
      onStray(`the design's ${name} ${fault}`)
    }
  }
  enforceWalkable('the arrays that the design returns', result)
  collect('result', result, 0)
  if (parts.length > 0) return parts
  const hint = result === undefined ? ' (is a return missing?)' : ''
  throw new RationalError('nothing-to-convert', `the design returned nothing to draw${hint}`)
}
