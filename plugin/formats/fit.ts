// Replacing a drawing's curves by those of one kind.
import { fitArcs, refuseTooManyArcs } from '../../core/approximate/arcs/fitArcs'
import { refuseHugeOutput } from '../../core/approximate/estimate'
import { fitShape } from '../../core/approximate/fitShape'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { segmentsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import type { CurveKind, Entity, Warning } from './drawing'
import { atHeight, heightsOf, isLevel, spaceCurvesWere } from './heights'
import type { Format } from './table'

export interface Fit {
  entities: Entity[]
  errorBound: number
}

interface Fitted {
  shape: CurveShape
  errorBound: number
}

export interface FitSettings {
  format: Format
  curves: CurveKind
  warn: (warning: Warning) => void
  /** Told the share of the fitting that is done, from 0 to 1. */
  onProgress?: (done: number) => void
}

const DEGREES = { cubic: 3, quadratic: 2, lines: 1 }

export const shapesOf = (entities: readonly Entity[]): CurveShape[] => entities.map(({ shape }) => shape)

export const countSegments = (entities: readonly Entity[]): number =>
  entities.reduce((sum, { shape }) => sum + segmentsOf(shape).length, 0)

export const enforceOutputLimit = (segments: number): void =>
  enforceLimit('the number of output segments', segments, MAX_OUTPUT)

function fitEach(
  entities: readonly Entity[],
  fitOne: (shape: CurveShape) => Fitted,
  onProgress?: (done: number) => void,
): Fit {
  const total = countSegments(entities)
  let segmentsIn = 0
  let segmentsOut = 0
  let errorBound = 0
  const fitted = entities.map((entity) => {
    const fit = fitOne(entity.shape)
    errorBound = Math.max(errorBound, fit.errorBound)
    enforceOutputLimit((segmentsOut += segmentsOf(fit.shape).length))
    onProgress?.((segmentsIn += segmentsOf(entity.shape).length) / total)
    return { ...entity, shape: fit.shape }
  })
  return { entities: fitted, errorBound }
}

function fitLevelArcs(shape: CurveShape, tolerance: number): Fitted {
  const fit = fitArcs(atHeight(shape, 0), tolerance)
  return { ...fit, shape: atHeight(fit.shape, heightsOf(shape)[0]) }
}

/** For a format whose arcs are parallel to XY. Other curves become lines. */
function fitArcsOrLines(
  entities: readonly Entity[],
  tolerance: number,
  { warn, onProgress }: FitSettings,
): Fit {
  const sloping = shapesOf(entities).filter((shape) => !isLevel(shape))
  refuseTooManyArcs(shapesOf(entities).filter(isLevel), tolerance)
  refuseHugeOutput(sloping, DEGREES.lines, tolerance)
  const curved = sloping.filter((shape) => segmentsOf(shape).some(({ weights }) => weights.length > 2)).length
  if (curved > 0) {
    const message = `${spaceCurvesWere(curved)} written as lines: arcs must be parallel to the XY plane`
    warn({ code: 'lines-for-arcs', message })
  }
  const fitOne = (shape: CurveShape): Fitted =>
    isLevel(shape) ? fitLevelArcs(shape, tolerance) : fitShape(shape, DEGREES.lines, tolerance)
  return fitEach(entities, fitOne, onProgress)
}

export function fitEntities(entities: Entity[], tolerance: number, settings: FitSettings): Fit {
  const { format, curves, onProgress } = settings
  if (curves === 'exact') return { entities, errorBound: 0 }
  if (curves !== 'arcs') {
    refuseHugeOutput(shapesOf(entities), DEGREES[curves], tolerance)
    return fitEach(entities, (shape) => fitShape(shape, DEGREES[curves], tolerance), onProgress)
  }
  if (!format.holdsSpaceArcs) return fitArcsOrLines(entities, tolerance, settings)
  refuseTooManyArcs(shapesOf(entities), tolerance)
  return fitEach(entities, (shape) => fitArcs(shape, tolerance), onProgress)
}
