import { RationalError } from '../../core/numeric/errors'
import { describe } from '../../core/numeric/checks'
import type { CurveKind, Drawing, Output } from './drawing'
import { readDxf } from './dxf/read'
import { writeDxf } from './dxf/write'
import { readJson } from './json/read'
import { writeJson } from './json/write'
import { readSvg } from './svg/read'
import { writeSvg } from './svg/write'

/** A file format, by its extension. */
export type FormatName = 'dxf' | 'svg' | 'json'

export interface Format {
  name: FormatName
  read: (input: string | Uint8Array) => Drawing
  write: (output: Output) => string
  /** What it can hold, the default first. */
  curves: readonly CurveKind[]
  /** Whether coordinates are never rounded. */
  keepsEveryDigit?: boolean
  holdsSurfaces?: boolean
}

/** The highest degree of each kind of curve; `null` where curves are written as they are. */
export const DEGREE_OF_KIND: Record<CurveKind, number | null> = {
  cubic: 3,
  quadratic: 2,
  lines: 1,
  exact: null,
}

export const CURVE_KINDS = Object.keys(DEGREE_OF_KIND) as CurveKind[]

export const FORMATS: readonly Format[] = [
  { name: 'dxf', read: readDxf, write: writeDxf, curves: CURVE_KINDS },
  { name: 'svg', read: readSvg, write: writeSvg, curves: ['cubic', 'quadratic', 'lines'] },
  {
    name: 'json',
    read: readJson,
    write: writeJson,
    curves: CURVE_KINDS,
    keepsEveryDigit: true,
    holdsSurfaces: true,
  },
]

/** The format with that name or extension, in any case. */
export const findFormat = (name: string): Format | undefined =>
  FORMATS.find((format) => format.name === name.toLowerCase().replace(/^\./, ''))

export function checkFormat(value: unknown): Format {
  const format = typeof value === 'string' ? findFormat(value) : undefined
  if (format) return format
  const names = FORMATS.map(({ name }) => name).join(', ')
  throw new RationalError('unsupported-format', `format must be one of ${names}, but is ${describe(value)}`)
}

/** The kind of curve asked for, or the format's default. */
export function checkCurveKind(name: string, value: unknown, format: Format): CurveKind {
  const kind = value === undefined ? format.curves[0] : format.curves.find((held) => held === value)
  if (kind) return kind
  const expected = `one of ${format.curves.join(', ')} for ${format.name.toUpperCase()}`
  throw new RationalError('invalid-argument', `${name} must be ${expected}, but is ${describe(value)}`)
}
