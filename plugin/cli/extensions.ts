// A file's format follows from its name.
import { extname } from 'node:path'
import { describe } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import {
  extensionsOf,
  findFormat,
  INPUT_FORMATS,
  OUTPUT_FORMATS,
  type InputFormat,
  type OutputFormat,
} from '../formats/table'
import { UsageError } from './command'

const listed = (formats: readonly OutputFormat[]): string =>
  formats
    .flatMap(extensionsOf)
    .map((extension) => `.${extension}`)
    .join(', ')

export const EXTENSIONS = {
  input: `${listed(INPUT_FORMATS)}, .js, .mjs, .ts`,
  output: listed(OUTPUT_FORMATS),
}

export function formatOf(role: 'input', path: string): InputFormat
export function formatOf(role: 'output', path: string): OutputFormat
export function formatOf(role: 'input' | 'output', path: string): OutputFormat {
  const format = findFormat(extname(path), role === 'input' ? INPUT_FORMATS : OUTPUT_FORMATS)
  if (format) return format
  if (role === 'input' && extname(path).toLowerCase() === '.dwg') {
    throw new RationalError(
      'unsupported-format',
      `${path}: DWG cannot be read; save the drawing as ASCII DXF`,
    )
  }
  throw new UsageError(`the ${role} file must end in one of ${EXTENSIONS[role]}, but is ${path}`)
}

/** The format that `--from` or `--to` names. */
export function formatNamed(role: 'input', extension: string): InputFormat
export function formatNamed(role: 'output', extension: string): OutputFormat
export function formatNamed(role: 'input' | 'output', extension: string): OutputFormat {
  const format = findFormat(extension, role === 'input' ? INPUT_FORMATS : OUTPUT_FORMATS)
  if (format) return format
  const [flag, names] = [role === 'input' ? '--from' : '--to', EXTENSIONS[role].replaceAll('.', '')]
  throw new UsageError(`${flag} must be one of ${names}, but is ${describe(extension)}`)
}
