import { isCurveShape, pathsOf } from '../../core/shapes/parts'
import type { Choices, StepChoices } from '../formats/choices'
import type { Conversion } from '../formats/convert'
import type { CurveKind, Drawing } from '../formats/drawing'
import type { MeshFigures } from '../formats/mesh/bodies'
import type { StepConversion } from '../formats/step/write'
import { counted, showBound } from '../wording'

const KIND_NAMES: Partial<Record<CurveKind, string>> = { lines: 'straight', arcs: 'lines and arcs' }

/** A region counts as its outlines, as it would in a DXF or SVG file. */
const countCurves = ({ entities }: Drawing): number =>
  entities.reduce((sum, { shape }) => sum + (isCurveShape(shape) ? pathsOf(shape).length : 0), 0)

const withinTolerance = (
  { errorBound, tolerance }: Pick<Conversion, 'errorBound' | 'tolerance'>,
  units: string,
): string =>
  `at most ${showBound(errorBound, tolerance)} ${units} (tolerance ${Number(tolerance.toPrecision(6))} ${units})`

export const summarizeMesh = (output: string, units: string | null, figures: MeshFigures): string[] => [
  `Wrote ${output}: ${counted(figures.triangles, 'triangle')} in ${counted(figures.solids, 'watertight solid')}`,
  `Mesh error: ${withinTolerance(figures, units ?? 'mm')}`,
]

export function summarizeStep(
  output: string,
  units: string | null,
  { curves, degree }: StepChoices,
  step: StepConversion,
): string[] {
  const counts = { solid: step.solids, 'open sheet': step.sheets, path: step.paths }
  const contents = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
  const faces = step.faces > 0 ? `, with ${counted(step.faces, 'face')}` : ''
  const kind = degree ? `degree ${degree}` : (KIND_NAMES[curves] ?? curves)
  const wrote = `Wrote ${output}: ${contents.join(', ')}${faces} (${kind}; uncertainty ${step.uncertainty} mm)`
  const isExact = curves === 'exact' && step.errorBound === 0
  return isExact ? [wrote] : [wrote, `Proven error: ${withinTolerance(step, units ?? 'mm')}`]
}

export function summarize(
  { input, output, curves, degree, keepCircles, fitsSurfaces }: Choices & { input: string; output: string },
  drawing: Drawing,
  conversion: Conversion,
): string[] {
  const { paths, closedPaths, segments, surfaces } = conversion
  const units = drawing.units ?? 'mm'
  const layers = new Set(drawing.entities.map(({ layer }) => layer)).size
  const kind = `${degree ? `degree ${degree}` : (KIND_NAMES[curves] ?? curves)}${keepCircles && curves !== 'arcs' ? ', with circles kept' : ''}`
  const andSurfaces = surfaces > 0 ? ` and ${counted(surfaces, 'surface')}` : ''
  const read = `Read ${input}: ${counted(countCurves(drawing), 'curve')}${andSurfaces} on ${counted(layers, 'layer')}`
  const unconverted = surfaces > 0 && curves !== 'exact' && !fitsSurfaces
  if (unconverted && paths === 0)
    return [read, `Wrote ${output}: ${counted(surfaces, 'surface')}, exact and not converted`]
  const scope = unconverted ? ' for the curves; the surfaces are exact and not converted' : ''
  const contents =
    fitsSurfaces && paths === 0
      ? `${counted(surfaces, 'surface')} (${kind})`
      : `${counted(segments, 'segment')} (${kind}) in ${counted(paths, 'path')}, ${closedPaths} closed${andSurfaces && `,${andSurfaces}`}`
  return [read, `Wrote ${output}: ${contents}`, `Proven error: ${withinTolerance(conversion, units)}${scope}`]
}
