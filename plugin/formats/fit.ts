// Replacing a drawing's curves by those of one kind.
import { fitArcs, refuseTooManyArcs } from '../../core/approximate/arcs/toArcs'
import { refuseHugeOutput } from '../../core/approximate/estimate'
import { fitShape } from '../../core/approximate/fitShape'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { segmentsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import { withShape, type CurveKind, type Entity } from './drawing'
import { atHeight, heightsOf, isLevel, spaceCurvesWere } from './heights'
import { fitAroundCircles, isCircularArc } from './keepCircles'
import { OutputForecast } from './memory'
import type { Format } from './table'
import type { Warning } from './warning'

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
  /** Whether circular arcs stay so, whatever `curves` is. */
  keepCircles?: boolean
  warn: (warning: Warning) => void
  /** Told the share of the fitting that is done, from 0 to 1. */
  onProgress?: (done: number) => void
  /** The bytes that the conversion may take; it is refused if it would need more. */
  memory?: number
}

/** How to fit each shape, and about how many new segments that makes in all. */
interface Plan {
  fitOne: (shape: CurveShape) => Fitted
  expected: number
  degree: number
}

const DEGREES = { cubic: 3, quadratic: 2, arcs: 2, lines: 1 }

export const shapesOf = (entities: readonly Entity[]): CurveShape[] => entities.map(({ shape }) => shape)

export const countSegments = (entities: readonly Entity[]): number =>
  entities.reduce((sum, { shape }) => sum + segmentsOf(shape).length, 0)

/** Fits in the plane, so that the result is level too. */
function fitLevel(shape: CurveShape, fitPlane: Plan['fitOne']): Fitted {
  const fit = fitPlane(atHeight(shape, 0))
  return { ...fit, shape: atHeight(fit.shape, heightsOf(shape)[0]) }
}

/** For a format whose arcs are parallel to XY. Other curves become lines. */
function planArcsOrLines(shapes: readonly CurveShape[], tolerance: number, { warn }: FitSettings): Plan {
  const sloping = shapes.filter((shape) => !isLevel(shape))
  const expected =
    refuseTooManyArcs(shapes.filter(isLevel), tolerance) + refuseHugeOutput(sloping, DEGREES.lines, tolerance)
  const curved = sloping.filter((shape) => segmentsOf(shape).some(({ weights }) => weights.length > 2)).length
  if (curved > 0) {
    const message = `${spaceCurvesWere(curved)} written as lines: arcs must be parallel to the XY plane`
    warn({ code: 'lines-for-arcs', message })
  }
  const fitOne = (shape: CurveShape): Fitted =>
    isLevel(shape)
      ? fitLevel(shape, (flat) => fitArcs(flat, tolerance))
      : fitShape(shape, DEGREES.lines, tolerance)
  return { fitOne, expected, degree: DEGREES.arcs }
}

/** Where arcs must be parallel to XY, other curves are fitted whole. */
function planAroundCircles(shapes: readonly CurveShape[], tolerance: number, settings: FitSettings): Plan {
  const { format, curves, warn } = settings
  const mayKeep = (shape: CurveShape): boolean => format.holdsSpaceArcs === true || isLevel(shape)
  const lost = shapes.filter((shape) => !mayKeep(shape) && segmentsOf(shape).some(isCircularArc)).length
  if (lost > 0) {
    const message = `${spaceCurvesWere(lost)} written without circular arcs, which must be parallel to the XY plane`
    warn({ code: 'circles-not-kept', message })
  }
  const others = shapes.flatMap((shape): readonly CurveShape[] =>
    mayKeep(shape) ? segmentsOf(shape).filter((segment) => !isCircularArc(segment)) : [shape],
  )
  const plain = planFit(others, tolerance, { ...settings, keepCircles: false })
  const keep = (shape: CurveShape): Fitted =>
    fitAroundCircles(shape, tolerance, curves === 'exact' ? undefined : plain.fitOne)
  const fitOne = (shape: CurveShape): Fitted => {
    if (!mayKeep(shape)) return plain.fitOne(shape)
    return format.holdsSpaceArcs ? keep(shape) : fitLevel(shape, keep)
  }
  return { ...plain, fitOne }
}

function planFit(shapes: readonly CurveShape[], tolerance: number, settings: FitSettings): Plan {
  const { format, curves, keepCircles } = settings
  if (keepCircles && curves !== 'arcs') return planAroundCircles(shapes, tolerance, settings)
  if (curves === 'exact') return { fitOne: (shape) => ({ shape, errorBound: 0 }), expected: 0, degree: 0 }
  const degree = DEGREES[curves]
  if (curves !== 'arcs') {
    const expected = refuseHugeOutput(shapes, degree, tolerance)
    return { fitOne: (shape) => fitShape(shape, degree, tolerance), expected, degree }
  }
  if (!format.holdsSpaceArcs) return planArcsOrLines(shapes, tolerance, settings)
  return {
    fitOne: (shape) => fitArcs(shape, tolerance),
    expected: refuseTooManyArcs(shapes, tolerance),
    degree,
  }
}

export function fitEntities(entities: readonly Entity[], tolerance: number, settings: FitSettings): Fit {
  const { format, onProgress, memory = Infinity } = settings
  const shapes = shapesOf(entities)
  const { fitOne, expected, degree } = planFit(shapes, tolerance, settings)
  const forecast = new OutputForecast(shapes, format.charactersPerPoint, memory)
  forecast.expect(expected, degree)

  const total = countSegments(entities)
  let segmentsIn = 0
  let segmentsOut = 0
  let errorBound = 0
  const fitted = entities.map((entity) => {
    const fit = fitOne(entity.shape)
    errorBound = Math.max(errorBound, fit.errorBound)
    enforceLimit('the number of output segments', (segmentsOut += segmentsOf(fit.shape).length), MAX_OUTPUT)
    forecast.add(entity.shape, fit.shape)
    onProgress?.((segmentsIn += segmentsOf(entity.shape).length) / total)
    return withShape(entity, fit.shape)
  })
  return { entities: fitted, errorBound }
}
