import { checkOptions, checkPositive, isRecord, refuse } from '../../core/numeric/checks'
import type { Color, Shape } from '../../core/shapes/types'
import { convertDrawing } from './convert'
import type { CurveKind, Drawing, Warning } from './drawing'
import { checkEntities, entitiesOfShapes } from './entities'
import { MACHINE_OPTIONS, type MachineOptions } from './gcode/machine'
import { checkCurveKind, checkFormat, checkMachineOptions, type FormatName } from './table'
import { checkUnit } from './units'

export interface WriteDrawingOptions extends MachineOptions {
  format: FormatName
  /** How far the numbers as written may be from the true curves, in drawing units. Default: 0.01 mm. */
  tolerance?: number
  /** Default: `'cubic'`. SVG cannot hold `'exact'`. G-code holds `'arcs'`, its default, and `'lines'`. */
  curves?: CurveKind
  /** What one unit of the coordinates is. Default: the drawing's units, and `'mm'` for bare shapes. */
  units?: string
  /** Told of whatever the file could not keep. */
  onWarning?: (warning: Warning) => void
}

/** A drawing as `readDrawing` gives it, or with what has a default left out. */
export interface DrawingInput {
  units?: string | null
  entities: readonly { layer?: string; color?: Color | null; shape: Shape }[]
}

export type NestedShapes = Shape | readonly NestedShapes[]

export function checkDrawing(value: unknown, override: unknown): Omit<Drawing, 'warnings'> {
  const isDrawing = isRecord(value) && 'entities' in value
  const units = override ?? (isDrawing ? value.units : 'mm') ?? null
  return {
    units: units === null ? null : checkUnit('units', units),
    entities: isDrawing ? checkEntities('entities', value.entities) : entitiesOfShapes(value),
  }
}

/**
 * The text of a DXF, SVG, JSON or G-code file. Pieces that meet end to end on one layer become one path.
 * Only JSON holds surfaces.
 *
 * @example
 * const svg = writeDrawing({ format: 'svg', tolerance: 0.001 }, bezierCircle({ radius: 100 }))
 * const program = writeDrawing({ format: 'gcode', feed: 600, toolOn: 'M3 S800' }, bezierCircle({ radius: 100 }))
 */
export function writeDrawing(
  options: WriteDrawingOptions,
  drawingOrShapes: DrawingInput | NestedShapes,
): string {
  const {
    format: name,
    tolerance,
    curves,
    units,
    onWarning = (): void => {},
    ...rest
  } = checkOptions(options)
  const format = checkFormat(name)
  const settings = {
    format,
    curves: checkCurveKind('curves', curves, format),
    tolerance: tolerance === undefined ? undefined : checkPositive('tolerance', tolerance),
    machine: checkMachineOptions(MACHINE_OPTIONS, rest, format),
    warn: typeof onWarning === 'function' ? onWarning : refuse('onWarning', 'a function', onWarning),
  }
  return convertDrawing(checkDrawing(drawingOrShapes, units), settings).text
}
