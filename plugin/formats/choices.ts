// Validation of the options that say what a file holds, for the library, the command and the viewer alike.
import { checkBoolean, describe, refuse } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { CurveKind } from './drawing'
import type { MeshFormat } from './mesh/types'
import { DXF_R12, DXF_VERSIONS, isMeshFormat, type Format, type OutputFormat } from './table'

export interface Choices {
  /** In the version that was asked for. */
  format: Format
  curves: CurveKind
  keepCircles: boolean
}

/** A mesh has no curves to choose. */
export type OutputChoices = Choices | { format: MeshFormat; curves?: undefined }

/** What the caller knows the options by. */
export type ChoiceNames = Record<'curves' | 'dxfVersion' | 'keepCircles', string>

export const CHOICE_OPTIONS: ChoiceNames = {
  curves: 'curves',
  dxfVersion: 'dxfVersion',
  keepCircles: 'keepCircles',
}

function checkVersion(name: string, value: unknown, format: Format): Format {
  if (value === undefined) return format
  if (format.name !== 'dxf') {
    const message = `${name} is only for DXF, but the format is ${format.name.toUpperCase()}`
    throw new RationalError('invalid-argument', message)
  }
  const version =
    DXF_VERSIONS.find((known) => typeof value === 'string' && known === value.toLowerCase()) ??
    refuse(name, DXF_VERSIONS.map(describe).join(' or '), value)
  return version === 'r12' ? DXF_R12 : format
}

/** The kind of curve asked for, or the format's default. */
function checkCurveKind(name: string, value: unknown, format: Format): CurveKind {
  const kind = value === undefined ? format.curves[0] : format.curves.find((held) => held === value)
  const holder = format === DXF_R12 ? 'DXF R12, which has no splines' : format.name.toUpperCase()
  return kind ?? refuse(name, `one of ${format.curves.join(', ')} for ${holder}`, value)
}

function checkCurveChoices(
  names: ChoiceNames,
  { curves, dxfVersion, keepCircles = false }: Partial<Record<keyof ChoiceNames, unknown>>,
  anyVersion: Format,
): Choices {
  const format = checkVersion(names.dxfVersion, dxfVersion, anyVersion)
  return {
    format,
    curves: checkCurveKind(names.curves, curves, format),
    keepCircles: checkBoolean(names.keepCircles, keepCircles),
  }
}

export function checkChoices(
  names: ChoiceNames,
  values: Partial<Record<keyof ChoiceNames, unknown>>,
  format: OutputFormat,
): OutputChoices {
  if (!isMeshFormat(format)) return checkCurveChoices(names, values, format)
  const { curves, dxfVersion, keepCircles = false } = values
  const given =
    (curves !== undefined && names.curves) ||
    (dxfVersion !== undefined && names.dxfVersion) ||
    (keepCircles !== false && names.keepCircles)
  if (!given) return { format }
  const message = `${given} does not apply to ${format.name.toUpperCase()}, which holds only triangles`
  throw new RationalError('invalid-argument', message)
}
