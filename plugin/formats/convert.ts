// From a checked drawing to the text of a file: join, fit, round, write.
import { refuseHugeOutput } from '../../core/approximate/estimate'
import { fitShape } from '../../core/approximate/fitShape'
import { boxDiagonal, type Box } from '../../core/numeric/boxes'
import { RationalError } from '../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { coordinateRounding, defaultTolerance } from '../../core/numeric/tolerances'
import { controlBox, pathsOf, segmentsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import { chooseRounding, NO_ROUNDING } from './decimals'
import type { CurveKind, Drawing, Entity, Output, Warning } from './drawing'
import { joinEntities } from './join'
import { separateSurfaces } from './surfaces'
import { DEGREE_OF_KIND, type Format } from './table'
import { millimetresPer } from './units'

/** In millimetres: finer than a laser's or a mill's own accuracy. */
export const DEFAULT_TOLERANCE_MM = 0.01

/** The share of the tolerance kept for rounding. It changes no count of segments that matters. */
const ROUNDING_SHARE = 1e-4

/** Ends this share of the tolerance apart still meet. Only gaps that really are closed cost anything. */
const GAP_SHARE = 1e-2

/** … but no gap is wider than this share of the drawing's size, the resolution of JSCAD itself. */
const WIDEST_RELATIVE_GAP = 1e-5

export interface ConversionSettings {
  format: Format
  curves: CurveKind
  tolerance?: number
  warn: (warning: Warning) => void
  /** Told the share of the fitting that is done, from 0 to 1. */
  onProgress?: (done: number) => void
}

export interface Conversion {
  text: string
  paths: number
  closedPaths: number
  segments: number
  surfaces: number
  tolerance: number
  /** A proven bound on the distance between the drawing and the numbers as written. */
  errorBound: number
}

interface Fit {
  entities: Entity[]
  errorBound: number
}

const shapesOf = (entities: readonly Entity[]): CurveShape[] => entities.map(({ shape }) => shape)

const countSegments = (entities: readonly Entity[]): number =>
  entities.reduce((sum, { shape }) => sum + segmentsOf(shape).length, 0)

const enforceOutputLimit = (segments: number): void =>
  enforceLimit('the number of output segments', segments, MAX_OUTPUT)

/** Exact output moves no end by more than numerical noise, unless the caller names a tolerance. */
function joinGap(box: Box, tolerance: number, keepExact: boolean): number {
  const widest = keepExact ? defaultTolerance(box) : WIDEST_RELATIVE_GAP * boxDiagonal(box)
  const noise = Math.min(coordinateRounding(box), tolerance / 4)
  return Math.max(Math.min(GAP_SHARE * tolerance, widest), noise)
}

function fitEntities(
  entities: readonly Entity[],
  degree: number,
  tolerance: number,
  onProgress?: (done: number) => void,
): Fit {
  refuseHugeOutput(shapesOf(entities), degree, tolerance)
  const total = countSegments(entities)
  let segmentsIn = 0
  let segmentsOut = 0
  let errorBound = 0
  const fitted = entities.map((entity) => {
    const fit = fitShape(entity.shape, degree, tolerance)
    errorBound = Math.max(errorBound, fit.errorBound)
    enforceOutputLimit((segmentsOut += segmentsOf(fit.shape).length))
    onProgress?.((segmentsIn += segmentsOf(entity.shape).length) / total)
    return { ...entity, shape: fit.shape }
  })
  return { entities: fitted, errorBound }
}

function writeText(format: Format, output: Output): string {
  try {
    return format.write(output)
  } catch (error) {
    if (!(error instanceof RangeError && /string length/i.test(error.message))) throw error
    throw new RationalError(
      'limit-exceeded',
      'the output is past the limit of a JavaScript string, about 512 MB',
    )
  }
}

export function convertDrawing(drawing: Omit<Drawing, 'warnings'>, settings: ConversionSettings): Conversion {
  const { format, curves, warn, onProgress } = settings
  const { units } = drawing
  const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE_MM / millimetresPer(units)
  const degree = DEGREE_OF_KIND[curves]
  const { drawn, surfaces } = separateSurfaces(drawing.entities, format, curves, warn)
  const box = controlBox(shapesOf(drawn))
  const gap = joinGap(box, tolerance, degree === null && settings.tolerance === undefined)

  const joined = joinEntities(drawn, gap, warn)
  const segmentsIn = countSegments(joined.entities)
  if (segmentsIn === 0 && surfaces.length === 0)
    throw new RationalError('nothing-to-convert', 'nothing to convert: there are no curves')

  // Twice the allowance is set aside, so that the sum of the three errors cannot round past the tolerance.
  const allowance = ROUNDING_SHARE * tolerance
  const { entities, errorBound } =
    degree === null
      ? { entities: joined.entities, errorBound: 0 }
      : fitEntities(joined.entities, degree, tolerance - joined.largestMove - 2 * allowance, onProgress)
  const segments = countSegments(entities)
  enforceOutputLimit(segments)

  const shapes = shapesOf(entities)
  const rounding = degree === null || format.keepsEveryDigit ? NO_ROUNDING : chooseRounding(shapes, allowance)
  const paths = shapes.flatMap(pathsOf)
  return {
    text: writeText(format, {
      units,
      curves,
      entities,
      surfaces,
      formatCoordinate: rounding.formatCoordinate,
      warn,
    }),
    paths: paths.length,
    closedPaths: paths.filter(({ closed }) => closed).length,
    segments,
    surfaces: surfaces.length,
    tolerance,
    errorBound: joined.largestMove + errorBound + rounding.error,
  }
}
