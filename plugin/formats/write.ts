import { checkOptions, checkPositive, refuse } from '../../core/numeric/checks'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { checkChoices, CHOICE_OPTIONS } from './choices'
import { convertDrawing } from './convert'
import type { CurveKind } from './drawing'
import { checkDrawing, type DrawingInput, type NestedShapes } from './entities'
import { MACHINE_OPTIONS, type MachineOptions } from './gcode/machine'
import { checkFormat, checkMachineOptions, type DxfVersion, type FormatName } from './table'
import type { Warning } from './warning'

export interface WriteDrawingOptions extends MachineOptions {
  /** The format of the file. */
  format: FormatName
  /** How far the numbers as written may be from the true curves, in drawing units. Default: 0.01 mm. */
  tolerance?: number
  /** Default: `'cubic'`. SVG cannot hold `'exact'`. G-code and DXF R12 hold `'arcs'`, their default, and `'lines'`. */
  curves?: CurveKind
  /** `true` keeps circles and circular arcs as such, so that `curves` applies only to the rest. */
  keepCircles?: boolean
  /** DXF only: `'r12'` writes only LINE, ARC and CIRCLE entities. Default: `'2007'`. */
  dxfVersion?: DxfVersion
  /** What one unit of the coordinates is. Default: the drawing's units, and `'mm'` for bare shapes. */
  units?: string
  /** Told of whatever the file could not keep. */
  onWarning?: (warning: Warning) => void
}

const OPTIONS: OptionNames<WriteDrawingOptions> = {
  format: true,
  tolerance: true,
  curves: true,
  keepCircles: true,
  dxfVersion: true,
  units: true,
  onWarning: true,
  feed: true,
  toolOn: true,
  toolOff: true,
}

/**
 * The text of a DXF, SVG, JSON or G-code file. Pieces that meet end to end on one layer become one path.
 * Only JSON holds surfaces.
 *
 * @example
 * const svg = writeDrawing({ format: 'svg', tolerance: 0.001 }, bezierCircle({ radius: 100 }))
 * const program = writeDrawing({ format: 'gcode', feed: 600, toolOn: 'M3 S800' }, bezierCircle({ radius: 100 }))
 */
export function writeDrawing(options: WriteDrawingOptions, drawing: DrawingInput | NestedShapes): string {
  const {
    format: name,
    tolerance,
    units,
    onWarning = (): void => {},
    ...rest
  } = checkOptions('writeDrawing', options, OPTIONS)
  const format = checkFormat(name)
  const settings = {
    ...checkChoices(CHOICE_OPTIONS, rest, format),
    tolerance: tolerance === undefined ? undefined : checkPositive('tolerance', tolerance),
    machine: checkMachineOptions(MACHINE_OPTIONS, rest, format),
    warn: typeof onWarning === 'function' ? onWarning : refuse('onWarning', 'a function', onWarning),
  }
  return convertDrawing(checkDrawing(drawing, units), settings).text
}
