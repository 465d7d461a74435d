// Validation of the options that say what a file holds, for the library, the command and the viewer alike.
import { checkBoolean, describe, refuse } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { CurveKind } from './drawing'
import { DXF_R12, DXF_VERSIONS, type Format } from './table'

export interface Choices {
  /** In the version that was asked for. */
  format: Format
  curves: CurveKind
  keepCircles: boolean
}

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

export function checkChoices(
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
