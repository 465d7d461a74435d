import type { BezierPath, Color, CurveShape, Shape } from '../../core/shapes/types'
import type { Job } from './job/types'
import type { Paint } from './paint'
import type { Warning } from './warning'

/** One shape of a drawing. */
export interface Entity<S extends Shape = CurveShape> {
  /** The name of its layer. */
  layer: string
  /** `null` if it has none of its own. */
  color: Color | null
  /** The exact shape. */
  shape: S
  /** Only from an SVG file: the element that it is a subpath of, with its fill and stroke. */
  paint?: Paint
}

/** An area that a DXF file fills, solid or with a pattern. It is no curve, and only `toRegions` looks at it. */
export interface Hatch {
  /** The name of its layer. */
  layer: string
  /** `null` if it has none of its own. */
  color: Color | null
  /** Closed paths that enclose it by the even-odd rule. Islands that its style ignores are left out. */
  boundaries: BezierPath[]
  /** Why it could not be read, if it is damaged. It then has no boundaries. */
  fault?: string
}

/** What an SVG file shows besides its curves. */
export interface Artwork {
  /** The number of filled elements. */
  fills: number
  /** The width and height of the page in millimetres, or `null` if it is not stated or was fitted by `writeDrawing`. */
  page: number[] | null
  /** Two corners of the box of the control points, where they were read beyond the page. */
  extent?: number[][]
  /** The name of each element that shows but is no curve, such as `'text'`. */
  unread?: string[]
}

/** The shapes of a file, with their units. */
export interface Drawing {
  /** `'mm'`, `'cm'`, `'m'`, `'in'`, `'ft'`, another DXF unit by its English name, or `null` if none is known. */
  units: string | null
  /** Of the formats that are read, only JSON and STEP hold solids. */
  entities: Entity<Shape>[]
  /** Only of a DXF file: the layers that it marks as not to be plotted. G-code leaves them out unless they are named. */
  nonPlotting?: string[]
  /** What was skipped, assumed or changed. */
  warnings: Warning[]
  /** Only of an SVG file with fills or a page. `writeDrawing` keeps them in SVG. */
  artwork?: Artwork
  /** Only of a DXF file with hatches. */
  hatches?: Hatch[]
}

/** What a written file holds: polynomial curves of degree at most 3, 2 or 1, lines and circular arcs, or the rational curves themselves. */
export type CurveKind = 'cubic' | 'quadratic' | 'arcs' | 'lines' | 'exact'

/** What a format's writer is given: entities that are already joined and converted to `curves`. */
export interface Output {
  units: string | null
  curves: CurveKind
  /** Whether there may be circular arcs among curves of another kind. */
  keepCircles?: boolean
  entities: readonly Entity[]
  /** Only for a format that holds surfaces. */
  surfaces?: readonly Entity<Shape>[]
  artwork?: Artwork
  /** Writes a coordinate as plain decimal text. Its rounding is already counted in the error bound. */
  formatCoordinate: (value: number) => string
  /** How far a writer may move arcs to make one of several. That is counted too. */
  arcSlack?: number
  tolerance: number
  job?: Job
  /** As in a `Drawing`. */
  nonPlotting?: readonly string[]
  warn: (warning: Warning) => void
  /** Told the number of segments in the file, by a writer that merges or splits them. */
  onSegments?: (count: number) => void
}

export const colorOf = ({ color, shape }: { color: Color | null; shape: Shape }): Color | null =>
  color ?? shape.color ?? null

/** No copy is made if nothing changes: there may be millions. */
export const withShape = (entity: Entity, shape: CurveShape): Entity =>
  shape === entity.shape ? entity : { ...entity, shape }

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}
