// From a drawing to the parts that it shows. outlines/drawn.ts finds the outlines that its curves make, and
// outlines/painted.ts those of what it fills. This file checks the input, and sorts the outlines into parts.
import { boxDiagonal } from '../../core/numeric/boxes'
import {
  checkArray,
  checkBoolean,
  checkChoice,
  checkNonNegative,
  checkOptions,
  describe,
  refuse,
} from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { partsOfRegion } from '../../core/planar/nesting'
import { makeRegion, withColor } from '../../core/shapes/make'
import { controlBox, dimensionOf, isCurveShape, pathsOf } from '../../core/shapes/parts'
import { readRegion } from '../../core/shapes/read'
import { knownAs } from '../../core/shapes/simplicity'
import type { BezierPath, BezierRegion, Color, Shape } from '../../core/shapes/types'
import { trusted } from '../../core/shapes/validate'
import { DEFAULT_TOLERANCE_MM } from './convert'
import type { Entity } from './drawing'
import { checkDrawing, type DrawingInput, type NestedShapes } from './entities'
import { drawnOutlines } from './outlines/drawn'
import { compareWithPaint, paintedOutlines } from './outlines/painted'
import { Report } from './outlines/report'
import { millimetresPer } from './units'
import type { Warning } from './warning'

const FILLS = ['nesting', 'evenodd', 'nonzero', 'painted'] as const

export interface ToRegionsOptions {
  /**
   * What is material. By `'nesting'`, the default, outlines may not cross. By `'evenodd'` and `'nonzero'` they may.
   * `'painted'` is the union of an SVG's filled elements, each by its own rule, or of a DXF's hatches.
   */
  fill?: (typeof FILLS)[number]
  /** The widest gap to close and the thickest flaw to mend, in drawing units. Default: 0.01 mm. */
  tolerance?: number
  /** The layers that hold the outlines; all by default. */
  layers?: readonly string[]
  /** `true` leaves out the outlines that are open, bent or cross, and all within them, instead of refusing the drawing. */
  skipFaults?: boolean
}

const OPTIONS: OptionNames<ToRegionsOptions> = { fill: true, tolerance: true, layers: true, skipFaults: true }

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
  /** The outlines that were left out: those that are open, bent or cross, and those within them. */
  skipped: BezierPath[]
  /** What was skipped, assumed or changed. */
  warnings: Warning[]
}

/** In a tiny drawing the default tolerance would take features for flaws. None is thicker than this share of the size. */
const THICKEST_DEBRIS = 1e-3

function layerTest(
  layers: unknown,
  members: readonly { layer: string }[],
): (member: { layer: string }) => boolean {
  if (layers === undefined) return () => true
  const present = new Set(members.map(({ layer }) => layer))
  const wanted = new Set(checkArray('layers', layers))
  for (const [k, layer] of [...wanted].entries()) {
    if (!present.has(layer as string))
      refuse(
        `layers[${k}]`,
        `a layer of the drawing (${[...present].slice(0, 20).map(describe).join(', ')})`,
        layer,
      )
  }
  return ({ layer }) => wanted.has(layer)
}

function requireCurves(entity: Entity<Shape>): Entity {
  if (isCurveShape(entity.shape)) return entity as Entity
  throw new RationalError('not-applicable', 'the drawing holds a surface, which outlines no region')
}

/** In space, paths that are flat beside a far larger one need not be flat on their own. */
function regionOf(paths: readonly BezierPath[], color?: Color): BezierRegion {
  const region = makeRegion(paths, color)
  return trusted(knownAs('simple', dimensionOf(region) === 3 ? readRegion('', { paths, color }) : region))
}

/**
 * Joins a drawing's loose entities into outlines, mends flaws below the tolerance, and tells the holes by nesting or
 * by the rule in `fill`. An open end, or a crossing in nested outlines, is refused with its coordinates or, with
 * `skipFaults`, reported in the result.
 *
 * @example
 * const { region } = toRegions({ layers: ['CUT'] }, readDrawing({ format: 'dxf' }, text))
 * const logo = '<svg xmlns="http://www.w3.org/2000/svg"><circle r="9"/><rect width="20" height="5"/></svg>'
 * const { regions, warnings } = toRegions({ fill: 'painted' }, readDrawing({ format: 'svg' }, logo))
 */
export function toRegions(options: ToRegionsOptions, drawing: DrawingInput | NestedShapes): Regions {
  const {
    fill = 'nesting',
    tolerance,
    layers,
    skipFaults = false,
  } = checkOptions('toRegions', options, OPTIONS)
  const rule = checkChoice('fill', fill, FILLS)
  const { units, artwork, entities: allEntities, hatches: allHatches = [] } = checkDrawing(drawing)
  const isChosen = layerTest(layers, [...allEntities, ...allHatches])
  const [entities, hatches] = [allEntities.filter(isChosen).map(requireCurves), allHatches.filter(isChosen)]
  const paths = entities.flatMap(({ shape, color }) =>
    pathsOf(shape).map((path) => withColor(path, color ?? shape.color)),
  )
  if (rule !== 'painted' && paths.length === 0 && hatches.length > 0)
    throw new RationalError('not-applicable', "there are no curves, only hatches: give fill: 'painted'")

  const gap =
    tolerance === undefined
      ? DEFAULT_TOLERANCE_MM / millimetresPer(units)
      : checkNonNegative('tolerance', tolerance)
  const size = boxDiagonal(controlBox([...paths, ...hatches.flatMap(({ boundaries }) => boundaries)]))
  const debris = tolerance === undefined ? Math.min(gap, THICKEST_DEBRIS * size) : gap
  const report = new Report({ gap, debris }, checkBoolean('skipFaults', skipFaults))
  const areFilled = entities.some(({ paint }) => paint?.fill)
  const region = regionOf(
    rule === 'painted'
      ? paintedOutlines(entities, hatches, artwork, report)
      : drawnOutlines(paths, rule, areFilled, report),
  )
  if (rule === 'nesting') compareWithPaint(region, entities, report)
  const { openEnds, crossings, skipped } = report
  const regions = partsOfRegion(region).map((part) => regionOf(part, part[0].color))
  return { region, regions, openEnds, crossings, skipped, warnings: report.toWarnings() }
}
