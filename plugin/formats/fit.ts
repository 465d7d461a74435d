// Replacing a drawing's curves by those of one kind.
import { fitArcs, refuseTooManyArcs } from '../../core/approximate/arcs/toArcs'
import { refuseHugeOutput } from '../../core/approximate/estimate'
import { refuseBelowRounding } from '../../core/approximate/fitRun'
import { convertPaths, fitShape, type Approximation } from '../../core/approximate/fitShape'
import { fitWithoutCrossings, keepApart, type CurveFitting } from '../../core/approximate/keepApart'
import { elevateCurve } from '../../core/curves/edit'
import { boxDiagonal } from '../../core/numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { coordinateRounding, defaultTolerance } from '../../core/numeric/tolerances'
import { makeRegion } from '../../core/shapes/make'
import {
  controlBox,
  curveDegree,
  dimensionOf,
  isPolynomial,
  pathsOf,
  segmentsOf,
} from '../../core/shapes/parts'
import type { BezierCurve, BezierPath, CurveShape } from '../../core/shapes/types'
import { BoxTree } from '../../core/spatial/boxTree'
import { withShape, type CurveKind, type Entity } from './drawing'
import type { FitListener } from './fitEntity'
import { atHeight, heightsOf, isLevel, spaceCurvesWere } from './heights'
import { fitAroundCircles, isCircularArc } from './keepCircles'
import { OutputForecast } from './memory'
import type { Format } from './table'
import type { Warning } from './warning'

export interface FittedEntities {
  entities: Entity[]
  errorBound: number
}

export interface FitSettings {
  format: Format
  curves: CurveKind
  /** The degree of every polynomial curve that is not a line, in the place of that of `curves`. */
  degree?: number
  /** Whether circular arcs stay so, whatever `curves` is. */
  keepCircles?: boolean
  /** Whether surfaces and solids are fitted too. */
  fitsSurfaces?: boolean
  warn: (warning: Warning) => void
  /** Told the share of the fitting that is done, from 0 to 1. */
  onProgress?: (done: number) => void
  /** The bytes that the conversion may take; it is refused if it would need more. */
  memory?: number
  /** Hears of each surface or solid that is fitted. */
  onFit?: FitListener
}

/** How to fit each shape, and about how many new segments that makes in all. */
interface Plan {
  fitOne: CurveFitting
  expected: number
  degree: number
}

const DEGREES = { cubic: 3, quadratic: 2, arcs: 2, lines: 1 }

export const shapesOf = (entities: readonly Entity[]): CurveShape[] => entities.map(({ shape }) => shape)

export const countSegments = (entities: readonly Entity[]): number =>
  entities.reduce((sum, { shape }) => sum + segmentsOf(shape).length, 0)

/** Fits in the plane, so that the result is level too. */
function fitLevel(shape: CurveShape, tolerance: number, fitPlane: CurveFitting): Approximation {
  const fit = fitPlane(atHeight(shape, 0), tolerance)
  return { ...fit, shape: atHeight(fit.shape, heightsOf(shape)[0]) as Approximation['shape'] }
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
  const fitOne: CurveFitting = (shape, within) =>
    isLevel(shape) ? fitLevel(shape, within, fitArcs) : fitShape(shape, DEGREES.lines, within)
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
  const keep: CurveFitting = (shape, within) =>
    fitAroundCircles(shape, within, curves === 'exact' ? undefined : (part) => plain.fitOne(part, within))
  const fitOne: CurveFitting = (shape, within) => {
    if (!mayKeep(shape)) return plain.fitOne(shape, within)
    return format.holdsSpaceArcs ? keep(shape, within) : fitLevel(shape, within, keep)
  }
  return { ...plain, fitOne }
}

function planFit(shapes: readonly CurveShape[], tolerance: number, settings: FitSettings): Plan {
  const { format, curves, keepCircles } = settings
  if (keepCircles && curves !== 'arcs') return planAroundCircles(shapes, tolerance, settings)
  if (curves === 'exact')
    return { fitOne: (shape) => ({ shape, errorBound: 0 }) as Approximation, expected: 0, degree: 0 }
  const degree = settings.degree ?? DEGREES[curves]
  if (curves !== 'arcs') {
    const expected = refuseHugeOutput(shapes, degree, tolerance)
    return { fitOne: (shape, within) => fitShape(shape, degree, within), expected, degree }
  }
  if (!format.holdsSpaceArcs) return planArcsOrLines(shapes, tolerance, settings)
  return {
    fitOne: fitArcs,
    expected: refuseTooManyArcs(shapes, tolerance),
    degree,
  }
}

/** A segment of a part is near a few others. In a drawing with more near pairs than this, strokes lie over one another. */
const NEAR_PAIRS_PER_SEGMENT = 32

/** Whether the paths could be the outlines of parts, so that searching them costs no more than fitting them did. */
function areSparse(paths: readonly BezierPath[]): boolean {
  const boxes = paths.flatMap(segmentsOf).map((segment) => controlBox([segment]))
  const tree = new BoxTree(boxes)
  let budget = NEAR_PAIRS_PER_SEGMENT * boxes.length
  return boxes.every((box) => (budget -= tree.overlapping(box).length) >= 0)
}

/** A search takes an outline below its tolerance for a point, so those that another dwarfs are searched without it. */
function byScale(members: readonly number[], entities: readonly Entity[]): number[][] {
  const sizeOf = (k: number): number => boxDiagonal(controlBox([entities[k].shape]))
  const least = defaultTolerance(controlBox(members.map((k) => entities[k].shape)))
  const small = new Set(members.filter((k) => sizeOf(k) < least))
  if (small.size === 0 || small.size === members.length) return [members.slice()]
  return [members.filter((k) => !small.has(k)), ...byScale([...small], entities)]
}

/** A file holds a part as loose outlines. Replaces the `fits` of those on one layer, where they have come to cross. */
function keepOutlinesApart(
  entities: readonly Entity[],
  fits: Approximation[],
  fit: CurveFitting,
  tolerance: number,
): void {
  const layers = new Map<string, number[]>()
  entities.forEach(({ layer, shape }, k) => {
    if (dimensionOf(shape) === 3 || !pathsOf(shape)[0]?.closed) return
    if (!layers.has(layer)) layers.set(layer, [])
    layers.get(layer)!.push(k)
  })
  for (const members of [...layers.values()].flatMap((layer) => byScale(layer, entities))) {
    if (members.every((k) => fits[k].errorBound === 0)) continue
    // A lone region has been kept apart already.
    if (members.length === 1 && entities[members[0]].shape.type === 'bezierRegion') continue
    const paths = members.flatMap((k) => pathsOf(entities[k].shape))
    if (!areSparse(paths)) continue
    const first = members.flatMap((k) => pathsOf(fits[k].shape).map((shape) => ({ ...fits[k], shape })))
    const apart = keepApart(makeRegion(paths), first, fit, tolerance).fits
    let at = 0
    for (const k of members) {
      const { shape } = fits[k]
      const own = apart.slice(at, (at += pathsOf(shape).length))
      if (own.every((one, j) => one === first[at - own.length + j])) continue
      const refitted = own.map((one) => one.shape)
      fits[k] = {
        shape: shape.type === 'bezierRegion' ? makeRegion(refitted, shape.color) : refitted[0],
        errorBound: own.reduce((most, { errorBound }) => Math.max(most, errorBound), 0),
      }
    }
  }
}

/** A fit may have segments of a lower degree than was asked for. Raising them moves no point but by `rounding`. */
function raiseDegree(fit: Approximation, degree: number, rounding: number): Approximation {
  const isLow = (segment: BezierCurve): boolean =>
    curveDegree(segment) > 1 && curveDegree(segment) < degree && isPolynomial(segment)
  if (!segmentsOf(fit.shape).some(isLow)) return fit
  return convertPaths(fit.shape, ({ segments }, emit) => {
    for (const segment of segments) emit(isLow(segment) ? elevateCurve(segment, degree) : segment)
    return fit.errorBound + rounding
  })
}

export function fitEntities(
  entities: readonly Entity[],
  allowed: number,
  settings: FitSettings,
): FittedEntities {
  const { format, onProgress, memory = Infinity } = settings
  const shapes = shapesOf(entities)
  const raising = settings.degree ? settings.degree * coordinateRounding(controlBox(shapes)) : 0
  if (raising > 0) refuseBelowRounding(allowed, raising)
  const tolerance = allowed - raising
  const { fitOne, expected, degree } = planFit(shapes, tolerance, settings)
  const forecast = new OutputForecast(shapes, format.charactersPerPoint, memory)
  forecast.expect(expected, degree)

  const total = countSegments(entities)
  let segmentsIn = 0
  let segmentsOut = 0
  const fits = entities.map((entity) => {
    const fit = fitWithoutCrossings(entity.shape, fitOne, tolerance)
    enforceLimit('the number of output segments', (segmentsOut += segmentsOf(fit.shape).length), MAX_OUTPUT)
    forecast.add(entity.shape, fit.shape)
    onProgress?.((segmentsIn += segmentsOf(entity.shape).length) / total)
    return fit
  })
  keepOutlinesApart(entities, fits, fitOne, tolerance)
  if (settings.degree) {
    fits.forEach((fit, k) => {
      fits[k] = raiseDegree(fit, degree, raising)
      if (fits[k] !== fit) forecast.add(fit.shape, fits[k].shape)
    })
  }
  return {
    entities: entities.map((entity, k) => withShape(entity, fits[k].shape)),
    errorBound: fits.reduce((most, { errorBound }) => Math.max(most, errorBound), 0),
  }
}
