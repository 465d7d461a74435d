// What a design's `require` of a model file gives, in a form that JSON can carry to the web app.
import type { Shape } from '../../../core/shapes/types'
import type { Geometry } from './results'

export interface ModelItem {
  /** As JSCAD reads it. */
  geometry: Geometry
  /** Its exact form, if that is wanted and it is curved. */
  shape?: Shape
}

/**
 * Where an exact JSCAD has the function that makes one of its own shapes of an item: exact, but with the geometry's
 * `points` and `sides` for a design that reads them.
 */
export const ADOPT_ITEM = Symbol.for('jscad-rational.adopt')

export type Adopting = Record<typeof ADOPT_ITEM, (item: ModelItem) => Shape | Geometry>

/** `modeling` gives the design's `@jscad/modeling`, which is exact if an item has a shape. */
export const geometriesOf = (items: readonly ModelItem[], modeling: () => unknown): unknown[] =>
  items.map((item) => (item.shape ? (modeling() as Adopting)[ADOPT_ITEM](item) : item.geometry))
