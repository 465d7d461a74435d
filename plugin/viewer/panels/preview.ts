// The conversion that `convert` would make, with its curves kept for drawing.
import { convertDrawing, type Conversion } from '../../formats/convert'
import type { Entity, Output, Warning } from '../../formats/drawing'
import { checkFormat } from '../../formats/table'
import { drawingOfParts } from '../../host/design/drawing'
import type { ConversionChoice, Model } from '../protocol'

export interface Preview extends Omit<Conversion, 'text'> {
  entities: readonly Entity[]
  warnings: Warning[]
}

export function previewOf(
  model: Model,
  choice: ConversionChoice,
  onProgress?: (done: number) => void,
): Preview {
  const real = checkFormat(choice.format)
  const drawing = model.isDesign
    ? drawingOfParts([...model.entities.map(({ shape }) => shape), ...model.geometries], real, model.units)
    : { ...model, warnings: [] }
  const { warnings } = drawing
  let entities: readonly Entity[] = []
  const write = (output: Output): string => {
    entities = output.entities
    return real.write(output)
  }
  const warn = (warning: Warning): void => void warnings.push(warning)
  const { paths, closedPaths, segments, surfaces, tolerance, errorBound } = convertDrawing(drawing, {
    ...choice,
    format: { ...real, write },
    warn,
    onProgress,
  })
  return { paths, closedPaths, segments, surfaces, tolerance, errorBound, entities, warnings }
}
