// Validation of the options that say what a file holds, for the library, the command and the viewer alike.
import { checkBoolean, checkInteger, describe, refuse } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import { MAX_DEGREE } from '../../core/numeric/limits'
import type { CurveKind } from './drawing'
import { hasKerf, type Job } from './job/options'
import type { MeshFormat } from './mesh/types'
import { DXF_R12, DXF_VERSIONS, isMeshFormat, type Format, type OutputFormat, type StepFormat } from './table'

export interface Choices {
  /** In the version that was asked for. */
  format: Format
  curves: CurveKind
  /** If given, every curve that is fitted has just this degree. From 3 up, `curves` is `'cubic'`. */
  degree?: number
  keepCircles: boolean
  /** Whether a kind of polynomial was asked for by name. Only then are surfaces converted too. */
  fitsSurfaces?: boolean
}

export interface StepChoices extends Pick<Choices, 'curves' | 'degree'> {
  format: StepFormat
}

/** A mesh has no curves to choose. */
export type OutputChoices = Choices | StepChoices | { format: MeshFormat; curves?: undefined }

export const isForStep = (choices: OutputChoices): choices is StepChoices => choices.format.name === 'step'

/** What the caller knows the options by. */
export type ChoiceNames = Record<'curves' | 'degree' | 'dxfVersion' | 'keepCircles', string>

export const CHOICE_OPTIONS: ChoiceNames = {
  curves: 'curves',
  degree: 'degree',
  dxfVersion: 'dxfVersion',
  keepCircles: 'keepCircles',
}

function checkVersion<F extends Format | StepFormat>(name: string, value: unknown, format: F): F | Format {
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

const nameOf = (format: Format | StepFormat): string =>
  format === DXF_R12 ? 'DXF R12, which has no splines' : format.name.toUpperCase()

/** The kind of curve asked for, or the format's default. */
function checkCurveKind(name: string, value: unknown, format: Format | StepFormat): CurveKind {
  const kind = value === undefined ? format.curves[0] : format.curves.find((held) => held === value)
  return kind ?? refuse(name, `one of ${format.curves.join(', ')} for ${nameOf(format)}`, value)
}

const KINDS_BY_DEGREE: readonly CurveKind[] = ['lines', 'quadratic', 'cubic']

/** `undefined` where the curves are not polynomials. */
export const degreeOf = ({ curves, degree }: Pick<Choices, 'curves' | 'degree'>): number | undefined =>
  degree ?? (KINDS_BY_DEGREE.indexOf(curves) + 1 || undefined)

export const kindOfDegree = (degree: number): CurveKind => KINDS_BY_DEGREE[degree - 1] ?? 'cubic'

/** A degree stands for a kind of curve, so a kind that is given too must be that one. */
function checkDegree(
  names: ChoiceNames,
  value: unknown,
  curves: unknown,
  format: Format | StepFormat,
): Pick<Choices, 'curves' | 'degree'> {
  if (!format.holdsAnyDegree) {
    const message = `${names.degree} does not apply to ${nameOf(format)}: choose with ${names.curves}`
    throw new RationalError('invalid-argument', message)
  }
  const degree = checkInteger(names.degree, value, 1, MAX_DEGREE)
  if (curves !== undefined && curves !== KINDS_BY_DEGREE[degree - 1]) {
    const message = `${names.degree} ${degree} contradicts ${names.curves} ${describe(curves)}: give only one of them`
    throw new RationalError('invalid-argument', message)
  }
  return { curves: kindOfDegree(degree), degree }
}

/** A cut is mostly arcs, and CAM drills a hole only if it is a CIRCLE. Who names a kind of curve gets that kind. */
export const keepsCirclesUnasked = (
  format: OutputFormat,
  { curves = 'exact', degree }: { curves?: unknown; degree?: unknown },
  job: Job,
): boolean => format.name === 'dxf' && hasKerf(job) && curves === 'exact' && degree === undefined

/** Whether a design that is built exactly keeps its circles in this format, unless a kind of curve is named. */
export const keepsCirclesOfExact = ({ name }: OutputFormat): boolean => ['dxf', 'svg', 'json'].includes(name)

function checkCurveChoices(
  names: ChoiceNames,
  values: Partial<Record<keyof ChoiceNames, unknown>>,
  anyVersion: Format | StepFormat,
  job: Job,
): Choices | StepChoices {
  const { curves, degree, dxfVersion, keepCircles = keepsCirclesUnasked(anyVersion, values, job) } = values
  const format = checkVersion(names.dxfVersion, dxfVersion, anyVersion)
  const kind =
    degree === undefined
      ? { curves: checkCurveKind(names.curves, curves, format) }
      : checkDegree(names, degree, curves, format)
  const keeps = checkBoolean(names.keepCircles, keepCircles)
  const fitsSurfaces = (curves ?? degree) !== undefined && KINDS_BY_DEGREE.includes(kind.curves) && !keeps
  if (format.name !== 'step')
    return {
      format,
      ...kind,
      keepCircles: keeps,
      ...(format.holdsSurfaces && fitsSurfaces && { fitsSurfaces }),
    }
  if (!keeps || kind.curves === 'exact') return { format, ...kind }
  const message = `${names.keepCircles} does not apply to STEP, which is either exact or wholly polynomial`
  throw new RationalError('invalid-argument', message)
}

export function checkChoices(
  names: ChoiceNames,
  values: Partial<Record<keyof ChoiceNames, unknown>>,
  format: OutputFormat,
  job: Job = {},
): OutputChoices {
  if (!isMeshFormat(format)) return checkCurveChoices(names, values, format, job)
  const { curves, degree, dxfVersion, keepCircles = false } = values
  const given =
    (curves !== undefined && names.curves) ||
    (degree !== undefined && names.degree) ||
    (dxfVersion !== undefined && names.dxfVersion) ||
    (keepCircles !== false && names.keepCircles)
  if (!given) return { format }
  const message = `${given} does not apply to ${format.name.toUpperCase()}, which holds only triangles`
  throw new RationalError('invalid-argument', message)
}
