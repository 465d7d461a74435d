// Validation of drawings that come from a script or from JSON.
import {
  checkArray,
  checkInteger,
  checkPoints,
  checkPositive,
  isRecord,
  refuse,
} from '../../core/numeric/checks'
import { enforceLimit, MAX_ENTITIES, MAX_NESTING } from '../../core/numeric/limits'
import { pathsOf } from '../../core/shapes/parts'
import type { Color, Shape } from '../../core/shapes/types'
import { checkColor, checkCurveShape, checkShape } from '../../core/shapes/validate'
import type { Artwork, Drawing, Entity, Hatch } from './drawing'
import { checkPaint, checkTexts, renumberElements, type Paint } from './paint'
import { checkUnit } from './units'

/** A drawing as `readDrawing` gives it, or with what has a default left out. */
export interface DrawingInput {
  /** As in a `Drawing`. */
  units?: string | null
  /** The shapes, each with its layer and colour if it has them. */
  entities: readonly { layer?: string; color?: Color | null; shape: Shape; paint?: Paint }[]
  /** As in a `Drawing`. */
  nonPlotting?: readonly string[]
  /** As in a `Drawing`. */
  artwork?: Artwork
  /** As in a `Drawing`. */
  hatches?: readonly Hatch[]
}

/** A shape, or shapes in arrays of any depth. */
export type NestedShapes = Shape | readonly NestedShapes[]

/** The layer that every DXF file has. */
export const DEFAULT_LAYER = '0'

export function checkEntity(name: string, value: unknown): Entity<Shape> {
  if (!isRecord(value)) return refuse(name, 'an object with a layer, a color and a shape', value)
  const layer = value.layer ?? DEFAULT_LAYER
  const paint = checkPaint(`${name}.paint`, value.paint)
  return {
    layer: typeof layer === 'string' ? layer : refuse(`${name}.layer`, 'a string', layer),
    color: checkColor(`${name}.color`, value.color) ?? null,
    shape: checkShape(`${name}.shape`, value.shape),
    ...(paint && { paint }),
  }
}

export function checkEntities(name: string, value: unknown): Entity<Shape>[] {
  const entries = checkArray(name, value)
  enforceLimit('the number of entities', entries.length, MAX_ENTITIES)
  const entities = entries.map((entry, index) => checkEntity(`${name}[${index}]`, entry))
  renumberElements(entities)
  return entities
}

/** A shape, or nested arrays of shapes, on the default layer. */
function entitiesOfShapes(shapes: unknown): Entity<Shape>[] {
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
  collect('drawing', shapes, 0)
  return entities
}

function checkArtwork(name: string, value: unknown): Artwork {
  if (!isRecord(value)) return refuse(name, 'an object with fills and a page', value)
  const page = value.page === null ? null : checkArray(`${name}.page`, value.page)
  return {
    fills: checkInteger(`${name}.fills`, value.fills, 0),
    page: page && page.map((side, axis) => checkPositive(`${name}.page[${axis}]`, side)),
    extent: value.extent ? checkPoints(`${name}.extent`, value.extent, 2) : undefined,
    unread: checkTexts(`${name}.unread`, value.unread ?? []),
  }
}

function checkHatch(name: string, value: unknown): Hatch {
  if (!isRecord(value)) return refuse(name, 'an object with a layer, a color and boundaries', value)
  const { layer = DEFAULT_LAYER, fault } = value
  return {
    layer: typeof layer === 'string' ? layer : refuse(`${name}.layer`, 'a string', layer),
    color: checkColor(`${name}.color`, value.color) ?? null,
    boundaries: checkArray(`${name}.boundaries`, value.boundaries).flatMap((path, k) =>
      pathsOf(checkCurveShape(`${name}.boundaries[${k}]`, path)),
    ),
    fault: typeof fault === 'string' ? fault : undefined,
  }
}

const checkHatches = (name: string, value: unknown): Hatch[] =>
  checkArray(name, value).map((hatch, k) => checkHatch(`${name}[${k}]`, hatch))

/** A drawing, or bare shapes, which count as millimetres. `givenUnits` override either. */
export function checkDrawing(value: unknown, givenUnits?: unknown): Omit<Drawing, 'warnings'> {
  const isDrawing = isRecord(value) && 'entities' in value
  const units = givenUnits ?? (isDrawing ? value.units : 'mm') ?? null
  return {
    units: units === null ? null : checkUnit(units === givenUnits ? 'units' : 'drawing.units', units),
    entities: isDrawing ? checkEntities('drawing.entities', value.entities) : entitiesOfShapes(value),
    nonPlotting:
      isDrawing && value.nonPlotting ? checkTexts('drawing.nonPlotting', value.nonPlotting) : undefined,
    artwork: isDrawing && value.artwork ? checkArtwork('drawing.artwork', value.artwork) : undefined,
    hatches: isDrawing && value.hatches ? checkHatches('drawing.hatches', value.hatches) : undefined,
  }
}
