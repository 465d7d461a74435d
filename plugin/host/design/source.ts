// The one way from a drawing, or a design's parts, to a file. The command and the viewer both take it.
import type { OutputChoices } from '../../formats/choices'
import { convertDrawing, type Conversion, type ConversionSettings } from '../../formats/convert'
import type { Drawing } from '../../formats/drawing'
import { convertSolids, type MeshFigures } from '../../formats/mesh/bodies'
import type { Solids } from '../../formats/mesh/types'
import { drawingOfParts } from './drawing'
import type { Part } from './results'
import { solidsOfParts } from './solids'

/** All that a file is made from: a drawing, or a design's parts in their order. */
export type Source = Drawing | (Omit<Drawing, 'entities'> & { parts: Part[] })

export type Converted = (Conversion & { drawing: Drawing }) | (MeshFigures & { bytes: Uint8Array })

export const solidsOf = (source: Source): Solids =>
  'parts' in source ? solidsOfParts(source.parts, source.units) : source

/** `warn` hears the source's own warnings too. */
export function convertSource(
  source: Source,
  choices: OutputChoices,
  settings: Omit<ConversionSettings, 'format' | 'curves'>,
): Converted {
  source.warnings.forEach(settings.warn)
  if (!choices.curves) return convertSolids(solidsOf(source), { ...settings, ...choices })
  const drawing = 'parts' in source ? drawingOfParts(source.parts, choices.format, source.units) : source
  if (drawing !== source) drawing.warnings.forEach(settings.warn)
  return { ...convertDrawing(drawing, { ...settings, ...choices }), drawing }
}
