// The conversion that `convert` would make, with its fits kept for drawing.
import { arcRuns } from '../../../core/approximate/arcs/circular'
import { RationalError } from '../../../core/numeric/errors'
import { add, scale, type Vector } from '../../../core/numeric/vectors'
import { isCurveShape, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { checkChoices, CHOICE_OPTIONS, isForStep } from '../../formats/choices'
import type { Conversion } from '../../formats/convert'
import type { Entity, Output } from '../../formats/drawing'
import type { FitListener } from '../../formats/fitEntity'
import { firstPoint, lastPoint } from '../../formats/gcode/order'
import { stagesOf } from '../../formats/gcode/stages'
import { checkJob, hasKerf, JOB_OPTIONS } from '../../formats/job/options'
import { fromOrigin } from '../../formats/job/origin'
import { meshSolids, type MeshFigures } from '../../formats/mesh/bodies'
import type { StepConversion } from '../../formats/step/write'
import { checkOutputFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { convertSource, solidsOf, type Source } from '../../host/design/source'
import { visiblePartOf } from '../layers'
import type { ConversionChoice, Model } from '../protocol'
import { countPatches, type SurfaceFit } from './errorMap/errorMap'
import type { Fit, Route } from './types'

type Figures =
  Omit<Conversion, 'text' | 'origin'> | Omit<StepConversion, 'text' | 'origin' | 'uncertainty'> | MeshFigures

/** It has `patches` if surfaces are fitted. */
export type Preview = Figures & { patches?: number; warnings: Warning[]; route?: Route }

export interface Fits {
  /** In the model's coordinates. */
  fits: Fit[]
  /** In the file's. */
  surfaceFits: SurfaceFit[]
  /** The point of the model that is (0, 0) in the file. */
  origin: Vector
}

const piecesOf = (path: BezierPath, hasArcs: boolean): number[] =>
  hasArcs
    ? arcRuns(path).flatMap(({ segments }, piece) => segments.map(() => piece))
    : path.segments.map((_, piece) => piece)

/** In the model's coordinates, where the file's (0, 0) is at `origin`. */
const fitsOf = (
  {
    entities,
    curves,
    keepCircles = false,
    job = {},
  }: Pick<Output, 'entities' | 'curves' | 'keepCircles' | 'job'>,
  origin: Vector,
): Fit[] =>
  entities.flatMap(({ layer, color, shape }) =>
    pathsOf(shape).map((path) => ({
      layer,
      path: fromOrigin(scale(origin, -1), { layer, color, shape: path }).shape,
      // A cut path has a small arc at each outer corner, whose joints would bury it.
      pieces: hasKerf(job) ? path.segments.map(() => 0) : piecesOf(path, curves === 'arcs' || keepCircles),
    })),
  )

function routeOf(output: Output, origin: Vector): Route {
  const paths = stagesOf(output).flatMap((stage) => stage.paths)
  const cuts = paths.map((path) => ({
    start: add(origin, firstPoint(path)),
    end: add(origin, lastPoint(path)),
  }))
  return { origin, cuts }
}

/** Without the model's own warnings, which stand under Notes. */
function sourceOf({ isDesign, units, entities, geometries, artwork, nonPlotting }: Model): Source {
  const fields = { units, artwork, nonPlotting, warnings: [] }
  if (!isDesign) return { ...fields, entities }
  const hosted = geometries.map((shape) =>
    shape.layer === undefined ? shape : { layer: shape.layer, color: null, shape },
  )
  return { ...fields, parts: [...entities, ...hosted] }
}

export function previewOf(
  model: Model,
  choice: ConversionChoice,
  onProgress?: (done: number) => void,
): Preview & Fits {
  const choices = checkChoices(CHOICE_OPTIONS, choice, checkOutputFormat(choice.format))
  const source = visiblePartOf(sourceOf(model), choice.hiddenLayers)
  const warnings: Warning[] = []
  const warn = (warning: Warning): void => void warnings.push(warning)
  if (choice.layers?.length === 0)
    throw new RationalError('nothing-to-convert', 'no layer is chosen, so there is nothing to write')
  const job = checkJob(JOB_OPTIONS, choice, choices.format)
  const [surfaceFits, fittedCurves]: [SurfaceFit[], Entity[]] = [[], []]
  const onFit: FitListener = (layer, original, { shape: fitted, errorBound }) => {
    if (isCurveShape(fitted)) fittedCurves.push({ layer, color: null, shape: fitted })
    else if (!isCurveShape(original)) surfaceFits.push({ layer, original, fitted, errorBound })
  }
  const settings = { tolerance: choice.tolerance, job, warn, onProgress, onFit }
  if (!choices.curves) {
    const { solids, triangles, tolerance, errorBound } = meshSolids(solidsOf(source, job), {
      ...settings,
      ...choices,
    })
    return { solids, triangles, tolerance, errorBound, fits: [], surfaceFits, origin: [0, 0], warnings }
  }
  const drawn = (
    output: Parameters<typeof fitsOf>[0],
    origin: Vector,
  ): Fits & Omit<Preview, keyof Figures> => {
    const fits = fitsOf(output, origin)
    // JSCAD's own lines are written on the layer of the exact shapes, and their fit must not be hidden with it.
    if (model.isDesign) for (const fit of fits) if (choice.hiddenLayers?.includes(fit.layer)) fit.layer = null
    const patches =
      surfaceFits.length > 0 ? surfaceFits.reduce((sum, fit) => sum + countPatches(fit), 0) : undefined
    const route = job.origin === 'corner' ? { origin, cuts: [] } : undefined
    return { fits, surfaceFits, origin, patches, route, warnings }
  }
  if (isForStep(choices)) {
    const converted = convertSource(source, choices, settings) as StepConversion
    const { solids, sheets, faces, paths, origin, tolerance, errorBound } = converted
    const figures = { solids, sheets, faces, paths, tolerance, errorBound }
    return { ...figures, ...drawn({ entities: fittedCurves, curves: choices.curves }, origin) }
  }
  let written!: Output
  const write = (output: Output): string => {
    written = output
    return choices.format.write(output)
  }
  const spied = { ...choices, format: { ...choices.format, write } }
  const conversion = convertSource(source, spied, settings) as Conversion
  const { paths, closedPaths, segments, surfaces, origin, tolerance, errorBound } = conversion
  const preview = { paths, closedPaths, segments, surfaces, tolerance, errorBound, ...drawn(written, origin) }
  return choices.format.drivesMachine ? { ...preview, route: routeOf(written, origin) } : preview
}
