// What the panels need of the page around them.
import type { Vector } from '../../../core/numeric/vectors'
import type { BezierPath } from '../../../core/shapes/types'
import type { Drawable } from '../page/types'
import type { Layer, Model } from '../protocol'
import type { PickValue } from '../../host/design/types'

/** One path of a conversion. */
export interface Fit {
  layer: Layer
  path: BezierPath
  /** For each segment, the piece that it is part of. Joints lie between pieces: a long arc is several segments. */
  pieces: number[]
}

/** The fit of surfaces and solids, laid on the original. */
export interface ErrorMap {
  /** Triangles that stand in for the exact surfaces of their layers: a position, a normal and a signed error each. */
  colors: Drawable
  /** The sides of the fit's patches, as chords. */
  lines: Drawable
  /** The proven bound, of which the errors are shares. */
  scale: number
  /** Of the sampled errors, as a length. */
  largest: number
}

export type ShownErrorMap = Record<'colors' | 'lines', Drawable | null>

/** Where the tool goes, in the model's coordinates. */
export interface Route {
  /** The point that is (0, 0) in the file. */
  origin: Vector
  /** In their order. Passes count as one cut. */
  cuts: { start: Vector; end: Vector }[]
}

export interface Selection {
  /** An index into the shown model's `entities`. */
  entity: number
  /** Where it was clicked. On a curve it has `index` and `t`, and on a region's boundary also `path`. */
  location: { point: Vector; path?: number; index?: number; t?: number }
}

export interface Stage {
  /** The first call fits the camera, and later ones keep it. The shapes are plain JSON. */
  show(model: Model): void
  /** Draws the fit over the original. It is a `Fit[]` as JSON, which passes between workers without holding up the page. */
  showFit(json: string | null): void
  showErrorMap(map: ShownErrorMap | null): void
  showRoute(route: Route | null): void
  /** Marks a 2D or 3D point of the model. */
  mark(point: Vector | null): void
  /** `null` for a click on nothing. */
  onSelect(listener: (selection: Selection | null) => void): void
  /** Switches these layers off, and all others on. */
  hideLayers(hidden: readonly Layer[]): void
  /** Hears of each switch that the user makes. */
  onLayers(listener: (hidden: Layer[]) => void): void
  /** Hears the ray of each click that hits the model. */
  onClick(listener: (ray: PickValue) => void): void
  /** Several tasks may be busy at once. `null` ends one; `fraction` runs from 0 to 1. */
  setBusy(task: string, text: string | null, fraction?: number): void
  setError(message: string | null): void
}
