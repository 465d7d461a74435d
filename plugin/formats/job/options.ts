// A job is what is done with a drawing on a sheet: which layers are cut and in what order (layers.ts), how wide the
// cut is (kerf.ts), and where the origin lies (origin.ts). This file validates those options, for the library, the
// command and the viewer alike.
import {
  checkArray,
  checkChoice,
  checkNonNegative,
  checkOptions,
  describe,
  isRecord,
  refuse,
} from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { OptionNames } from '../../../core/numeric/unknownKeys'
import { MACHINE_OPTIONS, type MachineOptions } from '../gcode/machine'
import { checkMachineOptions, isMeshFormat, type OutputFormat } from '../table'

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

export const ORIGINS = ['drawing', 'corner'] as const

export interface JobOptions extends CutOptions {
  /** Only these layers are written, in this order. Default: all, and for G-code all that plot. */
  layers?: readonly (string | LayerOptions)[]
  /** `'corner'` moves the lower left corner of what is written to (0, 0). Default: `'drawing'`, which moves nothing. */
  origin?: (typeof ORIGINS)[number]
}

/** Validated, and so valid options again. */
export interface Job extends JobOptions {
  layers?: readonly LayerOptions[]
}

export const hasKerf = ({ kerf = 0, layers }: Job): boolean =>
  layers ? layers.some((layer) => (layer.kerf ?? kerf) > 0) : kerf > 0

/** What the caller knows the options by. */
export interface JobNames extends Record<keyof JobOptions, string> {
  /** The same for an option of one layer. */
  ofLayer: (option: string, index: number, layer: string) => string
}

export const JOB_OPTIONS: JobNames = {
  ...MACHINE_OPTIONS,
  kerf: 'kerf',
  layers: 'layers',
  origin: 'origin',
  ofLayer: (option, index) => `layers[${index}].${option}`,
}

const LAYER_OPTIONS: OptionNames<LayerOptions> = {
  name: true,
  feed: true,
  power: true,
  passes: true,
  kerf: true,
  toolOn: true,
  toolOff: true,
}

type Unchecked<T> = Partial<Record<keyof T, unknown>>

function checkCut(
  nameOf: (option: keyof CutOptions) => string,
  values: Unchecked<CutOptions>,
  format: OutputFormat,
): CutOptions {
  const machine = checkMachineOptions(nameOf, values, format)
  if (values.kerf === undefined) return machine
  if (!isMeshFormat(format)) return { ...machine, kerf: checkNonNegative(nameOf('kerf'), values.kerf) }
  const message = `${nameOf('kerf')} does not apply to ${format.name.toUpperCase()}, which holds only triangles`
  throw new RationalError('invalid-argument', message)
}

function checkLayers(names: JobNames, value: unknown, format: OutputFormat): LayerOptions[] {
  const entries = checkArray(names.layers, value)
  if (entries.length === 0) refuse(names.layers, 'at least one layer', value)
  const seen = new Set<string>()
  return entries.map((entry, index) => {
    const owner = `${names.layers}[${index}]`
    const layer: Unchecked<LayerOptions> = isRecord(entry)
      ? checkOptions(owner, entry as Unchecked<LayerOptions>, LAYER_OPTIONS)
      : { name: entry }
    const { name } = layer
    if (typeof name !== 'string') return refuse(owner, "a layer's name, or an object with a name", entry)
    if (seen.has(name))
      throw new RationalError('invalid-argument', `${names.layers} names ${describe(name)} twice`)
    seen.add(name)
    return { name, ...checkCut((option) => names.ofLayer(names[option], index, name), layer, format) }
  })
}

export function checkJob(names: JobNames, values: Unchecked<JobOptions>, format: OutputFormat): Job {
  const { layers, origin } = values
  return {
    ...checkCut((option) => names[option], values, format),
    layers: layers === undefined ? undefined : checkLayers(names, layers, format),
    origin: origin === undefined ? undefined : checkChoice(names.origin, origin, ORIGINS),
  }
}
