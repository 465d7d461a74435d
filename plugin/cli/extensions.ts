// A file's format follows from its name.
import { extname } from 'node:path'
import { RationalError } from '../../core/numeric/errors'
import { extensionsOf, findFormat, FORMATS, type Format } from '../formats/table'
import { UsageError } from './command'

const listed = (formats: readonly Format[]): string =>
  formats
    .flatMap(extensionsOf)
    .map((extension) => `.${extension}`)
    .join(', ')

export const EXTENSIONS = {
  input: `${listed(FORMATS.filter(({ read }) => read))}, .js`,
  output: listed(FORMATS),
}

export function formatOf(role: 'input' | 'output', path: string): Format {
  const format = findFormat(extname(path))
  if (format && (role === 'output' || format.read)) return format
  if (role === 'input' && extname(path).toLowerCase() === '.dwg') {
    throw new RationalError(
      'unsupported-format',
      `${path}: DWG cannot be read; save the drawing as ASCII DXF`,
    )
  }
  throw new UsageError(`the ${role} file must end in one of ${EXTENSIONS[role]}, but is ${path}`)
}
