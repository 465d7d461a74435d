// Every format is read into one `Drawing` (drawing.ts) of exact shapes, and written from one. read.ts and write.ts
// are the public functions, and table.ts lists what each format can hold.
//
// This file goes from a checked drawing to the text of a file. It joins loose pieces (join.ts), lays them level
// where the format needs that (heights.ts), allows for the kerf and moves to the origin (job/), fits curves of the
// kind asked for (fit.ts), rounds (decimals.ts), and calls the format's writer. The stages share one tolerance, and
// their errors add up to the bound. Start with `convertDrawing`.
import { boxDiagonal, unionBox, type Box } from '../../core/numeric/boxes'
import { RationalError } from '../../core/numeric/errors'
import { coordinateRounding, defaultTolerance } from '../../core/numeric/tolerances'
import type { Vector } from '../../core/numeric/vectors'
import { controlBox, pathsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import { joinPainted, warnOfArtwork } from './artwork'
import { chooseArcRounding, chooseRounding, NO_ROUNDING, type Rounding } from './decimals'
import type { Drawing, Output } from './drawing'
import { countSegments, fitEntities, shapesOf, type FitSettings } from './fit'
import { applyKerf } from './job/kerf'
import { chooseEntities } from './job/layers'
import { hasKerf, type Job } from './job/options'
import { cornerOf, fromOrigin, warnOfOtherCorner } from './job/origin'
import { joinEntities } from './join'
import { MERGING_ROUNDINGS } from './moves'
import { fitSurfaces, separateSurfaces } from './surfaces'
import type { Format } from './table'
import { millimetresPer } from './units'

/** In millimetres: finer than a laser's or a mill's own accuracy. */
export const DEFAULT_TOLERANCE_MM = 0.01

/** The share of the tolerance kept for rounding. It changes no count of segments that matters. */
const ROUNDING_SHARE = 1e-4

/** Ends this share of the tolerance apart still meet. Only gaps that really are closed cost anything. */
const GAP_SHARE = 1e-2

/** … but no gap is wider than this share of the drawing's size, the resolution of JSCAD itself. */
const WIDEST_RELATIVE_GAP = 1e-5

const ONLY_HATCHES = ", only HATCH entities: explode them in CAD, or use toRegions({ fill: 'painted' })"

/** The share of the tolerance for the parallel curves of splines. Their cubics are few, and the fit may be of arcs. */
const KERF_SHARE = 1 / 4

export interface ConversionSettings extends FitSettings {
  tolerance?: number
  job?: Job
}

export interface Conversion {
  text: string
  paths: number
  closedPaths: number
  segments: number
  surfaces: number
  /** The point of the drawing that is (0, 0) in the file. */
  origin: Vector
  tolerance: number
  /** A proven bound on the distance between the drawing and the numbers as written. */
  errorBound: number
}

/** Exact output moves no end by more than numerical noise, unless the caller names a tolerance. */
function joinGap(box: Box, tolerance: number, keepExact: boolean): number {
  const widest = keepExact ? defaultTolerance(box) : WIDEST_RELATIVE_GAP * boxDiagonal(box)
  const noise = Math.min(coordinateRounding(box), tolerance / 4)
  return Math.max(Math.min(GAP_SHARE * tolerance, widest), noise)
}

/** An outline that stays open gets no kerf, so a wider gap is worth its share of the tolerance. */
const kerfGap = (box: Box, tolerance: number): number =>
  Math.min(KERF_SHARE * tolerance, 10 * WIDEST_RELATIVE_GAP * boxDiagonal(box))

/** What is set aside for rounding before the fit, and the rounding of what the fit then gives. */
function planRounding(
  { format, curves, keepCircles }: ConversionSettings,
  units: string | null,
  tolerance: number,
  box: Box,
): { reserve: number; round: (shapes: readonly CurveShape[]) => Rounding } {
  // One allowance more is set aside, so that the sum of the errors cannot round past the tolerance.
  const allowance = ROUNDING_SHARE * tolerance
  if (format.ownRounding) {
    const error = format.ownRounding(units, tolerance, box)
    return { reserve: error + allowance, round: () => ({ ...NO_ROUNDING, error }) }
  }
  const hasArcs = curves === 'arcs' || keepCircles
  if ((curves === 'exact' && !hasArcs) || format.keepsEveryDigit)
    return { reserve: 2 * allowance, round: () => NO_ROUNDING }
  if (!hasArcs) return { reserve: 2 * allowance, round: (shapes) => chooseRounding(shapes, allowance) }
  // Radii, centres and bulges are computed, so they are rounded even where every digit is written.
  const forArcs = Math.max(
    allowance,
    Math.min(8 * MERGING_ROUNDINGS * coordinateRounding(box), tolerance / 4),
  )
  const digits = curves === 'exact' && { formatCoordinate: NO_ROUNDING.formatCoordinate }
  return {
    reserve: forArcs + allowance,
    round: (shapes) => ({ ...chooseArcRounding(shapes, forArcs), ...digits }),
  }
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
  const { format, curves, keepCircles, job = {}, warn } = settings
  const { units, artwork } = drawing
  const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE_MM / millimetresPer(units)
  const chosen = chooseEntities(drawing, job, format, warn)
  const { drawn, surfaces } = separateSurfaces(chosen, settings)
  const box = controlBox(shapesOf(drawn))
  const gap = joinGap(box, tolerance, curves === 'exact' && settings.tolerance === undefined)

  const widestGap = hasKerf(job) ? Math.max(gap, kerfGap(box, tolerance)) : gap
  const joined = (format.keepsPaint ? joinPainted : joinEntities)(drawn, widestGap, warn)
  if (joined.entities.length === 0 && surfaces.length === 0)
    throw new RationalError(
      'nothing-to-convert',
      `nothing to convert: there are no curves${drawing.hatches ? ONLY_HATCHES : ''}`,
    )

  warnOfArtwork(drawn, artwork, format, warn)

  const place = ((curves === 'arcs' || keepCircles) && format.placeArcs) || format.place
  const placed = place?.(joined.entities, GAP_SHARE * tolerance, warn) ?? { ...joined, largestMove: 0 }

  const layers = new Set(chosen.map(({ layer }) => layer))
  const leftOut = job.layers ? drawing.entities.filter(({ layer }) => !layers.has(layer)) : []
  const kerfSettings = { job, tolerance: KERF_SHARE * tolerance, gap, flaw: tolerance, leftOut, warn }
  const cut = applyKerf(placed.entities, kerfSettings)
  const moved = joined.largestMove + placed.largestMove + cut.largestMove

  const origin = job.origin === 'corner' ? cornerOf([...cut.entities, ...surfaces]) : [0, 0]
  if (job.origin === 'corner') warnOfOtherCorner(origin, leftOut, warn)
  const arranged = cut.entities.map((entity) => fromOrigin(origin, entity))

  const isMoved = job.origin === 'corner' || hasKerf(job)
  const extent = isMoved ? unionBox(box, controlBox(shapesOf(arranged))) : box
  const { reserve, round } = planRounding(settings, units, tolerance, extent)
  const { entities, errorBound } = fitEntities(arranged, tolerance - moved - reserve, settings)
  let segments = countSegments(entities)
  const atOrigin = surfaces.map((entity) => fromOrigin(origin, entity))
  const faces = fitSurfaces(atOrigin, tolerance - reserve, settings)

  const shapes = shapesOf(entities)
  const { error: rounded, ...rounding } = round(shapes)
  const onSegments = (count: number): void => void (segments = count)
  const output = {
    units,
    curves,
    keepCircles,
    entities,
    surfaces: faces.entities,
    artwork,
    tolerance,
    job,
    nonPlotting: drawing.nonPlotting,
    warn,
    onSegments,
    ...rounding,
  }
  const text = writeText(format, output)
  const paths = shapes.flatMap(pathsOf)
  return {
    text,
    paths: paths.length,
    closedPaths: paths.filter(({ closed }) => closed).length,
    segments,
    surfaces: surfaces.length,
    origin,
    tolerance,
    errorBound: Math.max(moved + errorBound + rounded, faces.errorBound),
  }
}
