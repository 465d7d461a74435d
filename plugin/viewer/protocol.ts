// What passes between the server of `view` and its page.
import type { Shape } from '../../core/shapes/types'
import type { Artwork, CurveKind, Entity } from '../formats/drawing'
import type { JobOptions } from '../formats/job/options'
import type { DxfVersion } from '../formats/table'
import type { Warning } from '../formats/warning'
import type { Geometry } from '../host/design/results'
import type { ParameterDefinition, RawValues } from '../host/design/types'

export const ROUTES = {
  /** GET: the last good `Model`. */
  model: '/model',
  /** GET: server-sent events, each a `Status`. */
  status: '/status',
  /** POST a `Change`. */
  values: '/values',
  /** POST a `ConversionChoice`, for a `Download`. */
  download: '/download',
} as const

/** A geom2, geom3 or path2, with its layer if the design gives it one. */
export type HostGeometry = Geometry & { layer?: string }

/** A layer's name; `null` stands for JSCAD's own geometry that has none. */
export type Layer = string | null

export interface Model {
  /** The same for one path on disk, and for no other. */
  file: string
  /** The file's name, without its folder. */
  name: string
  isDesign: boolean
  /** Whether the design had the exact JSCAD. */
  isExact?: boolean
  units: string | null
  entities: Entity<Shape>[]
  geometries: HostGeometry[]
  warnings: Warning[]
  artwork?: Artwork
  nonPlotting?: string[]
  /** The display tolerance, if the design chooses one. */
  tolerance?: number
}

/** All of the server's state, so that the newest one is all that a page needs. */
export interface Status {
  /** Differs from one run of the command to the next. */
  run: string
  /** Of the last good model; 0 before the first. */
  revision: number
  building: boolean
  /** Why the last build failed. */
  error: string | null
  parameters: readonly ParameterDefinition[]
  /** Only those that the user has set. The others follow the design's `initial`. */
  values: RawValues
  /** The user's values that the design, as it now reads, does not take. Each comes back when it does. */
  setAside: RawValues
  /** The share that is done of the download being made. */
  downloading: number | null
}

/** New values by name; `null` goes back to the design's own. */
export type Change = RawValues

/** As the options of `convert`. */
export interface ConversionChoice extends JobOptions {
  /** A format's name, or another of its extensions, which the file then has. */
  format: string
  curves?: CurveKind
  degree?: number
  keepCircles?: boolean
  dxfVersion?: DxfVersion
  tolerance?: number
  /** What is on these layers is left out. Default: none. */
  hiddenLayers?: readonly Layer[]
}

export interface Download {
  name: string
  text: string
  /** How `text` holds the bytes of a binary file. */
  encoding?: 'base64'
  warnings: Warning[]
}
