// What passes between the page and its workers.
import type { Color } from '../../../core/shapes/types'
import type { Frame } from './view'

/** What is drawn alike is drawn in one call. */
export interface Style {
  /** `'polygons'` are those of JSCAD's solids. */
  role: 'curve' | 'edge' | 'fit' | 'surface' | 'polygons' | 'fill'
  /** `null` for JSCAD's own geometry. */
  layer: string | null
  color: Color | null
}

export interface Batch {
  style: Style
  /** In vertices. */
  first: number
  count: number
}

/** Vertices in a frame that lies near them, so that float32 holds them well. */
export interface Drawable {
  frame: Frame
  /** A position each for lines and points; a position and a normal each for triangles. */
  vertices: Float32Array
  batches: Batch[]
}

/** Curves as chords. */
export interface Strokes {
  chords: Drawable
  joints: Drawable
  /** How far the chords may be from the curves. */
  tolerance: number
  /** How far from the frame's origin they hold, along its first two axes. */
  reach: readonly [number, number]
}
