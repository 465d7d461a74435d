// The options of a job, as writers get them. options.ts validates them, and needs the table of formats for that.
import type { MachineOptions } from '../gcode/machine'

/** How curves are cut: all of them, or those of one layer. */
export interface CutOptions extends MachineOptions {
  /** The width of the cut, in drawing units. Closed outlines move away from the material by half of it. Default: 0. */
  kerf?: number
}

/** One layer of a job. What it does not set is as for all layers. */
export interface LayerOptions extends CutOptions {
  /** The layer's name in the drawing. */
  name: string
}

export interface JobOptions extends CutOptions {
  /** Only these layers are written, in this order. Default: all, and for G-code all that plot. */
  layers?: readonly (string | LayerOptions)[]
  /** `'corner'` moves the lower left corner of what is written to (0, 0). Default: `'drawing'`, which moves nothing. */
  origin?: 'drawing' | 'corner'
}

/** Validated, and so valid options again. */
export interface Job extends JobOptions {
  layers?: readonly LayerOptions[]
}
