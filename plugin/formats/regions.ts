// From a drawing's loose entities to the parts that they outline.
import { curveInSpace } from '../../core/curves/edit'
import {
  checkArray,
  checkBoolean,
  checkNonNegative,
  checkOptions,
  describe,
  refuse,
} from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { showPoint } from '../../core/numeric/vectors'
import { valueAt } from '../../core/operations/evaluate'
import { joinPieces } from '../../core/operations/join/joinPaths'
import { nestingOf } from '../../core/planar/nesting'
import { crossingsOf } from '../../core/queries/outlines/crossings'
import { makeRegion, withColor } from '../../core/shapes/make'
import { mapSegments } from '../../core/shapes/map'
import { dimensionOf, endOf, isPoint, isSurface, pathsOf, startOf } from '../../core/shapes/parts'
import { readRegion } from '../../core/shapes/read'
import { knownAs } from '../../core/shapes/simplicity'
import type { BezierPath, BezierRegion, Color, Shape } from '../../core/shapes/types'
import { trusted } from '../../core/shapes/validate'
import { DEFAULT_TOLERANCE_MM } from './convert'
import type { Entity } from './drawing'
import { checkDrawing, type DrawingInput, type NestedShapes } from './entities'
import { millimetresPer } from './units'
import type { Warning } from './warning'

export interface ToRegionsOptions {
  /** The widest gap to close, in drawing units. Default: 0.01 mm. */
  tolerance?: number
  /** The layers that hold the outlines; all by default. */
  layers?: readonly string[]
  /** `true` leaves out the outlines that are open or cross, instead of refusing the drawing. */
  skipFaults?: boolean
}

const OPTIONS: OptionNames<ToRegionsOptions> = { tolerance: true, layers: true, skipFaults: true }

/** The parts that a drawing outlines, and what was left out of them. */
export interface Regions {
  /** All the parts as one region. */
  region: BezierRegion
  /** Each part on its own: an outline, then its holes. */
  regions: BezierRegion[]
  /** The ends that met no other. */
  openEnds: number[][]
  /** Where outlines cross, or start to run along one another. */
  crossings: number[][]
  /** The outlines that were left out for either reason. */
  skipped: BezierPath[]
  /** What was skipped, assumed or changed. */
  warnings: Warning[]
}

/** Points that a message lists before it only counts. */
const LISTED = 6

function listPlaces(what: string, points: readonly number[][]): string {
  const rest = points.length > LISTED ? ` and ${points.length - LISTED} more` : ''
  return `${what} at ${points.slice(0, LISTED).map(showPoint).join(', ')}${rest}`
}

function onLayers(entities: readonly Entity<Shape>[], layers: unknown): readonly Entity<Shape>[] {
  if (layers === undefined) return entities
  const present = new Set(entities.map(({ layer }) => layer))
  const wanted = new Set(checkArray('layers', layers))
  for (const [k, layer] of [...wanted].entries()) {
    if (!present.has(layer as string))
      refuse(
        `layers[${k}]`,
        `a layer of the drawing (${[...present].slice(0, 20).map(describe).join(', ')})`,
        layer,
      )
  }
  return entities.filter(({ layer }) => wanted.has(layer))
}

/** Drawings often hold an entity twice, one on top of the other. */
function withoutCopies(paths: readonly BezierPath[]): BezierPath[] {
  const seen = new Set<string>()
  return paths.filter(({ segments }) => {
    const points = segments.flatMap(({ controlPoints, weights }) =>
      controlPoints.map((point, k) => `${point.join()}*${weights[k]}`),
    )
    const [key, backwards] = [points.join(' '), points.reverse().join(' ')]
    return !seen.has(backwards) && !seen.has(key) && seen.add(key)
  })
}

/** In space, paths that are flat beside a far larger one need not be flat on their own. */
function regionOf(paths: readonly BezierPath[], color?: Color): BezierRegion {
  const region = makeRegion(paths, color)
  return trusted(knownAs('simple', dimensionOf(region) === 3 ? readRegion('', { paths, color }) : region))
}

function partsOf(region: BezierRegion): BezierRegion[] {
  const nests = nestingOf(region)
  const isHole = (k: number): boolean => nests[k].depth % 2 === 1
  const parts = region.paths.map((path) => [path])
  region.paths.forEach((path, k) => {
    if (isHole(k)) parts[nests[k].parent!].push(path)
  })
  return parts.filter((_, k) => !isHole(k)).map((paths) => regionOf(paths, paths[0].color))
}

/**
 * Joins a drawing's loose entities into outlines, closing small gaps, and tells the holes by nesting. An open end or
 * a crossing is refused with its coordinates or, with `skipFaults`, reported in the result.
 *
 * @example
 * const { region } = toRegions({ layers: ['CUT'] }, readDrawing({ format: 'dxf' }, text))
 */
export function toRegions(options: ToRegionsOptions, drawing: DrawingInput | NestedShapes): Regions {
  const { tolerance, layers, skipFaults = false } = checkOptions('toRegions', options, OPTIONS)
  const { units, entities } = checkDrawing(drawing)
  checkBoolean('skipFaults', skipFaults)
  const gap =
    tolerance === undefined
      ? DEFAULT_TOLERANCE_MM / millimetresPer(units)
      : checkNonNegative('tolerance', tolerance)
  const given = onLayers(entities, layers).flatMap(({ shape, color }) => {
    if (isSurface(shape))
      throw new RationalError('not-applicable', 'the drawing holds a surface, which outlines no region')
    return pathsOf(shape).map((path) => withColor(path, color ?? shape.color))
  })
  const pieces = given.filter(({ segments }) => !segments.every(isPoint))
  const single = withoutCopies(pieces)
  const { paths, largestMove } = joinPieces(single, gap)
  const [closed, open] = [true, false].map((wanted) => paths.filter((path) => path.closed === wanted))
  const inSpace = closed.some((path) => dimensionOf(path) === 3)
  const all = readRegion('', {
    paths: inSpace ? closed.map((path) => mapSegments(path, curveInSpace)) : closed,
  })
  const found = crossingsOf(all)
  const crossings = found.map(({ a }) => valueAt(a, all))
  const openEnds = open.flatMap(({ segments }) => [
    startOf(segments[0]).slice(),
    endOf(segments[segments.length - 1]).slice(),
  ])

  const faults: Warning[] = []
  if (openEnds.length > 0)
    faults.push({ code: 'open-ends', message: listPlaces('outlines are open', openEnds) })
  if (crossings.length > 0)
    faults.push({ code: 'crossings', message: listPlaces('outlines cross or overlap', crossings) })
  if (faults.length > 0 && !skipFaults) {
    const remedy = 'mend the drawing, choose its layers, widen the tolerance, or give skipFaults: true'
    throw new RationalError('invalid-shape', `${faults.map(({ message }) => message).join('; ')}; ${remedy}`)
  }
  const warnings = faults.map(({ code, message }) => ({ code, message: `${message}, and were left out` }))
  if (pieces.length < given.length)
    warnings.push({
      code: 'zero-length',
      message: `skipped for zero length: ${given.length - pieces.length}`,
    })
  if (single.length < pieces.length)
    warnings.push({
      code: 'copies-dropped',
      message: `exact copies of other entities were dropped: ${pieces.length - single.length}`,
    })
  if (largestMove > 0)
    warnings.push({
      code: 'gaps-closed',
      message: `gaps of up to ${Number(largestMove.toPrecision(3))} were closed`,
    })

  const crossed = new Set(found.flatMap(({ a, b }) => [a.path, b.path]))
  const region =
    crossed.size === 0
      ? trusted(knownAs('simple', all))
      : regionOf(all.paths.filter((_, k) => !crossed.has(k)))
  const skipped = [...open, ...all.paths.filter((_, k) => crossed.has(k))]
  return { region, regions: partsOf(region), openEnds, crossings, skipped, warnings }
}
