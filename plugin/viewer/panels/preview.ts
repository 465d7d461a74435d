// The conversion that `convert` would make, with its curves kept for drawing.
import { arcRuns } from '../../../core/approximate/arcs/circular'
import { pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { checkChoices, CHOICE_OPTIONS } from '../../formats/choices'
import { convertDrawing, type Conversion } from '../../formats/convert'
import type { Output } from '../../formats/drawing'
import { checkFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { drawingOfParts } from '../../host/design/drawing'
import type { ConversionChoice, Model } from '../protocol'
import type { Fit } from './types'

export interface Preview extends Omit<Conversion, 'text'> {
  warnings: Warning[]
}

const piecesOf = (path: BezierPath, hasArcs: boolean): number[] =>
  hasArcs
    ? arcRuns(path).flatMap(({ segments }, piece) => segments.map(() => piece))
    : path.segments.map((_, piece) => piece)

const fitsOf = ({ entities, curves, keepCircles = false }: Output): Fit[] =>
  entities.flatMap(({ layer, shape }) =>
    pathsOf(shape).map((path) => ({ layer, path, pieces: piecesOf(path, curves === 'arcs' || keepCircles) })),
  )

export function previewOf(
  model: Model,
  choice: ConversionChoice,
  onProgress?: (done: number) => void,
): Preview & { fits: Fit[] } {
  const { format: real } = checkChoices(CHOICE_OPTIONS, choice, checkFormat(choice.format))
  const drawing = model.isDesign
    ? drawingOfParts([...model.entities.map(({ shape }) => shape), ...model.geometries], real, model.units)
    : { ...model, warnings: [] }
  const { warnings } = drawing
  let fits: Fit[] = []
  const write = (output: Output): string => {
    fits = fitsOf(output)
    return real.write(output)
  }
  const warn = (warning: Warning): void => void warnings.push(warning)
  const { paths, closedPaths, segments, surfaces, tolerance, errorBound } = convertDrawing(drawing, {
    ...choice,
    format: { ...real, write },
    warn,
    onProgress,
  })
  return { paths, closedPaths, segments, surfaces, tolerance, errorBound, fits, warnings }
}
