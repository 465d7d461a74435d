import { checkChoice, checkOptions, refuse } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import { enforceLimit, MAX_FILE_BYTES } from '../../core/numeric/limits'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import type { Drawing } from './drawing'
import { SPACES, type Space } from './dxf/spaces'
import { checkInputFormat, type FormatName } from './table'
import { checkUnit } from './units'
import type { Warning } from './warning'

export interface ReadDrawingOptions {
  /** The format of the file. */
  format: FormatName | 'step'
  /** What one unit of the coordinates is, whatever the file says. Nothing is scaled. */
  units?: string | null
  /** DXF only. Default: `'model'`; but where that is empty, `'paper'`, with a warning. */
  space?: Space
}

const OPTIONS: OptionNames<ReadDrawingOptions> = { format: true, units: true, space: true }

const NO_UNITS: Warning = {
  code: 'no-units',
  message: 'the drawing names no units, so it counts as millimetres',
}

function checkContent(value: unknown): string | Uint8Array {
  if (typeof value === 'string') return value
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  if (value instanceof ArrayBuffer) return new Uint8Array(value)
  return refuse('the content of the file', 'text or bytes', value)
}

export function enforceFileSize(bytes: number): void {
  enforceLimit(
    `the size of the file in bytes (at most ${MAX_FILE_BYTES / 2 ** 20} MB)`,
    bytes,
    MAX_FILE_BYTES,
  )
}

export function refuseWithoutCurves({ warnings }: Pick<Drawing, 'warnings'>): never {
  const reasons = warnings.map(({ message }) => `; ${message}`).join('')
  throw new RationalError('nothing-to-convert', `nothing to convert: the drawing has no curves${reasons}`)
}

/**
 * Reads the shapes of a DXF, SVG, STEP or JSON file exactly. What is skipped or assumed is in `warnings`;
 * a malformed file, or one without shapes or hatches, is refused. Prefer bytes to text: then the encoding is detected.
 *
 * @example
 * const { units, entities, warnings } = readDrawing({ format: 'dxf' }, fs.readFileSync('part.dxf'))
 */
export function readDrawing(
  options: ReadDrawingOptions,
  content: string | Uint8Array | ArrayBuffer,
): Drawing {
  return readWithin(Infinity, options, content)
}

/** `readDrawing` for a caller that knows how many bytes of memory it has. */
export function readWithin(memory: number, options: ReadDrawingOptions, content: unknown): Drawing {
  const { format, units: givenUnits = null, space } = checkOptions('readDrawing', options, OPTIONS)
  const { name, read } = checkInputFormat(format)
  const override = givenUnits === null ? null : checkUnit('units', givenUnits)
  if (space !== undefined && checkChoice('space', space, SPACES) === 'paper' && name !== 'dxf')
    throw new RationalError(
      'invalid-argument',
      `only DXF has a paper space, but the format is ${name.toUpperCase()}`,
    )
  const input = checkContent(content)
  enforceFileSize(input.length)
  if (input.length === 0) throw new RationalError('malformed-file', 'the file is empty')

  const { units: fileUnits, entities, warnings, ...rest } = read(input, memory, space)
  if (entities.length === 0 && !rest.hatches) refuseWithoutCurves({ warnings })
  // JSON spells a layer's name out for each of its entities.
  const nameLengths = entities.reduce((sum, { layer }) => sum + layer.length, 0)
  enforceLimit("the total length of the entities' layer names", nameLengths, MAX_FILE_BYTES)
  const units = override ?? fileUnits
  return { units, entities, warnings: units === null ? [...warnings, NO_UNITS] : warnings, ...rest }
}
