// What the panels need of the page around them.
import type { Vector } from '../../../core/numeric/vectors'
import type { CurveShape } from '../../../core/shapes/types'
import type { Model } from '../protocol'

export type { HostGeometry, Model } from '../protocol'

export interface Selection {
  /** An index into the shown model's `entities`. */
  entity: number
  /** Where it was clicked. On a curve it has `index` and `t`, and on a region's boundary also `path`. */
  location: { point: Vector; path?: number; index?: number; t?: number }
}

export interface Stage {
  /** The first call fits the camera, and later ones keep it. The shapes are plain JSON. */
  show(model: Model): void
  /** Draws the fit over the original, with a joint at each end of a segment. Arcs are rational quadratics. */
  showFit(shapes: readonly CurveShape[] | null): void
  /** Marks a 2D or 3D point of the model. */
  mark(point: Vector | null): void
  /** `null` for a click on nothing. */
  onSelect(listener: (selection: Selection | null) => void): void
  /** Several tasks may be busy at once. `null` ends one; `fraction` runs from 0 to 1. */
  setBusy(task: string, text: string | null, fraction?: number): void
  setError(message: string | null): void
}
