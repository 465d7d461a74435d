// The door for entities that come from a script or from JSON.
import { checkArray, isRecord, refuse } from '../../core/numeric/checks'
import { enforceLimit, MAX_ENTITIES, MAX_NESTING } from '../../core/numeric/limits'
import { checkColor, checkShape } from '../../core/shapes/door'
import type { Shape } from '../../core/shapes/types'
import type { Entity } from './drawing'

/** The layer that every DXF file has. */
export const DEFAULT_LAYER = '0'

function checkEntity(name: string, value: unknown): Entity<Shape> {
  if (!isRecord(value)) return refuse(name, 'an object with a layer, a color and a shape', value)
  const layer = value.layer ?? DEFAULT_LAYER
  return {
    layer: typeof layer === 'string' ? layer : refuse(`${name}.layer`, 'a string', layer),
    color: checkColor(`${name}.color`, value.color) ?? null,
    shape: checkShape(`${name}.shape`, value.shape),
  }
}

export function checkEntities(name: string, value: unknown): Entity<Shape>[] {
  const entries = checkArray(name, value)
  enforceLimit('the number of entities', entries.length, MAX_ENTITIES)
  return entries.map((entry, index) => checkEntity(`${name}[${index}]`, entry))
}

/** A shape, or nested arrays of shapes, on the default layer. */
export function entitiesOfShapes(shapes: unknown): Entity<Shape>[] {
  const entities: Entity<Shape>[] = []
  const collect = (name: string, value: unknown, depth: number): void => {
    enforceLimit('the nesting of arrays of shapes', depth, MAX_NESTING)
    if (Array.isArray(value)) {
      for (const [index, entry] of value.entries()) collect(`${name}[${index}]`, entry, depth + 1)
      return
    }
    entities.push({ layer: DEFAULT_LAYER, color: null, shape: checkShape(name, value) })
    enforceLimit('the number of entities', entities.length, MAX_ENTITIES)
  }
  collect(Array.isArray(shapes) ? 'shapes' : 'shape', shapes, 0)
  return entities
}
