// The one way from a drawing, or a design's parts, to a file. The command and the viewer both take it.
import { RationalError } from '../../../core/numeric/errors'
import { isCurveShape } from '../../../core/shapes/parts'
import { isShape } from '../../../core/shapes/validate'
import { isForStep, type OutputChoices } from '../../formats/choices'
import { convertDrawing, type Conversion, type ConversionSettings } from '../../formats/convert'
import type { Drawing } from '../../formats/drawing'
import { onLayers, refuseAbsentLayers } from '../../formats/job/layers'
import { JOB_OPTIONS, type Job } from '../../formats/job/options'
import { arrangeSolids } from '../../formats/job/solids'
import { convertSolids, type MeshFigures } from '../../formats/mesh/bodies'
import type { Solids } from '../../formats/mesh/types'
import { convertToStep, type StepConversion } from '../../formats/step/write'
import type { Format } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { drawingOfParts, entitiesOfParts } from './drawing'
import { entryOf, isGeom2, isPath2, type Entry, type Part } from './results'
import { solidsOfParts } from './solids'

/** All that a file is made from: a drawing, or a design's parts in their order. */
export type Source = Drawing | (Omit<Drawing, 'entities'> & { parts: Part[] })

export type Converted =
  (Conversion & { drawing: Drawing }) | (MeshFigures & { bytes: Uint8Array }) | StepConversion

/** Each entity or part, with its layer. */
export const layeredPartsOf = (source: Source): Entry[] =>
  'parts' in source ? source.parts.map(entryOf) : source.entities

/** A design counts in millimetres, or in the units of a drawing that it returns. `givenUnits` override either. */
export function sourceOfParts(parts: Part[], givenUnits?: string, warnings: Warning[] = []): Source {
  const drawings = [...new Set(parts.map((part) => entryOf(part).drawing))]
  const stated = [...new Set(drawings.flatMap((drawing) => drawing?.units ?? []))]
  if (givenUnits === undefined && stated.length > 1) {
    const message = `the design returns drawings in ${stated.join(' and in ')}: scale them to one unit`
    throw new RationalError('invalid-argument', message)
  }
  return {
    ...(drawings.length === 1 && drawings[0]),
    nonPlotting: drawings.flatMap((drawing) => drawing?.nonPlotting ?? []),
    units: givenUnits ?? stated[0] ?? 'mm',
    parts,
    warnings,
  }
}

export function solidsOf(source: Source, job: Job = {}): Solids {
  if (!('parts' in source)) return arrangeSolids(source, job)
  return arrangeSolids(solidsOfParts(onLayers(layeredPartsOf(source), job), source.units), job)
}

function drawingOf(source: Source, format: Format, job: Job): Drawing {
  if (!('parts' in source)) return { ...source, warnings: [] }
  const { parts, ...fields } = source
  // Curves of the other layers are not written either, but the job's warnings look at them.
  const isCurve = ({ shape }: Entry): boolean => isShape(shape) && isCurveShape(shape)
  const named = job.layers && new Set(job.layers.map(({ name }) => name))
  const wanted = parts.map(entryOf).filter((entry) => !named || named.has(entry.layer) || isCurve(entry))
  return { ...fields, ...drawingOfParts(wanted, format, source.units) }
}

/** The job's layers, with JSCAD's plane geometry as lines. */
function solidsAndCurvesOf(source: Source, job: Job, warn: (warning: Warning) => void): Solids {
  if (!('parts' in source)) return source
  const entries = onLayers(layeredPartsOf(source), job)
  const isPlane = ({ shape }: Entry): boolean => !isShape(shape) && (isGeom2(shape) || isPath2(shape))
  const lines = entitiesOfParts(entries.filter(isPlane), true)
  lines.warnings.forEach(warn)
  const { units, entities } = solidsOfParts(
    entries.filter((entry) => !isPlane(entry)),
    source.units,
  )
  return { units, entities: [...entities, ...lines.entities] }
}

/** `warn` hears the source's own warnings too. */
export function convertSource(
  source: Source,
  choices: OutputChoices,
  settings: Omit<ConversionSettings, 'format' | 'curves'>,
): Converted {
  const { job = {} } = settings
  if (job.layers) refuseAbsentLayers(JOB_OPTIONS.layers, job, layeredPartsOf(source))
  source.warnings.forEach(settings.warn)
  if (!choices.curves) return convertSolids(solidsOf(source, job), { ...settings, ...choices })
  if (isForStep(choices))
    return convertToStep(solidsAndCurvesOf(source, job, settings.warn), { ...settings, ...choices })
  const drawing = drawingOf(source, choices.format, job)
  drawing.warnings.forEach(settings.warn)
  return { ...convertDrawing(drawing, { ...settings, ...choices }), drawing }
}
