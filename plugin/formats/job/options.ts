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
import { MACHINE_OPTIONS } from '../gcode/machine'
import { checkMachineOptions, isMeshFormat, type OutputFormat } from '../table'
import type { CutOptions, Job, JobOptions, LayerOptions } from './types'

export type { CutOptions, Job, JobOptions, LayerOptions }

const ORIGINS = ['drawing', 'corner'] as const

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
  if (!isMeshFormat(format) && format.name !== 'step')
    return { ...machine, kerf: checkNonNegative(nameOf('kerf'), values.kerf) }
  const holds = isMeshFormat(format) ? 'only triangles' : 'the part itself, and no cuts'
  const message = `${nameOf('kerf')} does not apply to ${format.name.toUpperCase()}, which holds ${holds}`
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
