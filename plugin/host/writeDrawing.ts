import { checkOptions, checkPositive, refuse } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { checkChoices, CHOICE_OPTIONS, isForStep } from '../formats/choices'
import { convertDrawing } from '../formats/convert'
import type { CurveKind } from '../formats/drawing'
import { checkDrawing, type DrawingInput, type NestedShapes } from '../formats/entities'
import { refuseAbsentLayers } from '../formats/job/layers'
import { checkJob, JOB_OPTIONS, type JobOptions } from '../formats/job/options'
import { arrangeSolids } from '../formats/job/solids'
import { convertSolids } from '../formats/mesh/bodies'
import type { MeshFormatName } from '../formats/mesh/types'
import { convertToStep } from '../formats/step/write'
import { checkOutputFormat, type DxfVersion, type FormatName } from '../formats/table'
import { checkUnit } from '../formats/units'
import type { Warning } from '../formats/warning'
import { holdsGeometry, partsOf, type DesignResult } from './design/results'
import { convertSource, sourceOfParts, type Source } from './design/source'

export interface WriteDrawingOptions extends JobOptions {
  /** The format of the file. */
  format: FormatName | 'step'
  /** How far the numbers as written may be from the true curves, in drawing units. Default: 0.01 mm. */
  tolerance?: number
  /** Default: `'cubic'`, and `'exact'` for STEP, which cannot hold `'arcs'`. SVG cannot hold `'exact'`. G-code and DXF R12 hold `'arcs'`, their default, and `'lines'`. */
  curves?: CurveKind
  /** DXF, JSON and STEP, instead of `curves`: non-rational splines of just this degree, from 1 to 64. Lines stay lines. For faces, and in STEP, it is the highest degree. */
  degree?: number
  /** `true` keeps circles and circular arcs as such, so that `curves` applies only to the rest. A `kerf` in DXF implies it, unless a kind of fit is named. */
  keepCircles?: boolean
  /** DXF only: `'r12'` writes only LINE, ARC and CIRCLE entities. Default: `'2007'`. */
  dxfVersion?: DxfVersion
  /** What one unit of the coordinates is. Default: the drawing's units, and `'mm'` for bare shapes. */
  units?: string
  /** Told of whatever the file could not keep. */
  onWarning?: (warning: Warning) => void
}

export interface WriteMeshOptions extends Pick<WriteDrawingOptions, 'units' | 'origin' | 'onWarning'> {
  /** The format of the file. */
  format: MeshFormatName
  /** Only these layers are written. Default: all. */
  layers?: readonly string[]
  /** How far the triangles as written may be from the true surfaces, in drawing units. Default: 0.01 mm. */
  tolerance?: number
}

const OPTIONS: OptionNames<WriteDrawingOptions> = {
  format: true,
  tolerance: true,
  curves: true,
  degree: true,
  keepCircles: true,
  dxfVersion: true,
  units: true,
  onWarning: true,
  layers: true,
  kerf: true,
  origin: true,
  feed: true,
  power: true,
  passes: true,
  toolOn: true,
  toolOff: true,
}

function sourceOfDesign(result: unknown, units: unknown): Source {
  const parts = partsOf(result, (complaint) => {
    throw new RationalError('invalid-argument', complaint)
  })
  return sourceOfParts(parts, units === undefined ? undefined : checkUnit('units', units))
}

/**
 * The text of a DXF, SVG, JSON, G-code or STEP file. Except in STEP, pieces that meet end to end on one layer become
 * one path. Of these, only JSON and STEP hold surfaces and solids. For `'stl'` and `'3mf'` it gives bytes: watertight meshes of the closed
 * surfaces, in millimetres. These two and STEP also take JSCAD's own geometry.
 *
 * @example
 * const svg = writeDrawing({ format: 'svg', tolerance: 0.001 }, bezierCircle({ radius: 100 }))
 * const program = writeDrawing({ format: 'gcode', feed: 600, toolOn: 'M3 S800' }, bezierCircle({ radius: 100 }))
 * const step = writeDrawing({ format: 'step' }, bezierCylinder({ radius: 10, height: 30 }))
 * const stl = writeDrawing({ format: 'stl', tolerance: 0.05 }, bezierSphere({ radius: 10 }))
 */
export function writeDrawing(options: WriteDrawingOptions, drawing: DrawingInput | NestedShapes): string
export function writeDrawing(options: WriteDrawingOptions & { format: 'step' }, drawing: DesignResult): string
export function writeDrawing(options: WriteMeshOptions, drawing: DesignResult): Uint8Array
export function writeDrawing(
  options: Omit<WriteDrawingOptions, 'format'> & { format: FormatName | 'step' | MeshFormatName },
  drawing: DesignResult,
): string | Uint8Array {
  const {
    format: name,
    tolerance,
    units,
    onWarning = (): void => {},
    ...rest
  } = checkOptions('writeDrawing', options, OPTIONS)
  const format = checkOutputFormat(name)
  const job = checkJob(JOB_OPTIONS, rest, format)
  const choices = checkChoices(CHOICE_OPTIONS, rest, format, job)
  const settings = {
    tolerance: tolerance === undefined ? undefined : checkPositive('tolerance', tolerance),
    job,
    warn: typeof onWarning === 'function' ? onWarning : refuse('onWarning', 'a function', onWarning),
  }
  if ((isForStep(choices) || !choices.curves) && holdsGeometry(drawing)) {
    const converted = convertSource(sourceOfDesign(drawing, units), choices, settings)
    return 'bytes' in converted ? converted.bytes : converted.text
  }
  const checked = checkDrawing(drawing, units)
  refuseAbsentLayers(JOB_OPTIONS.layers, job, checked.entities)
  if (isForStep(choices)) return convertToStep(checked, { ...choices, ...settings }).text
  return choices.curves
    ? convertDrawing(checked, { ...choices, ...settings }).text
    : convertSolids(arrangeSolids(checked, job), { ...choices, ...settings }).bytes
}
