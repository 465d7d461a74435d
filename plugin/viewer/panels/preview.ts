// The conversion that `convert` would make, with its curves kept for drawing.
import { arcRuns } from '../../../core/approximate/arcs/circular'
import { RationalError } from '../../../core/numeric/errors'
import { add, scale, type Vector } from '../../../core/numeric/vectors'
import { pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { checkChoices, CHOICE_OPTIONS, isForStep } from '../../formats/choices'
import type { Conversion } from '../../formats/convert'
import type { Output } from '../../formats/drawing'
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
import type { Fit, Route } from './types'

export type Preview = (Omit<Conversion, 'text'> | MeshFigures) & { warnings: Warning[]; route?: Route }

const piecesOf = (path: BezierPath, hasArcs: boolean): number[] =>
  hasArcs
    ? arcRuns(path).flatMap(({ segments }, piece) => segments.map(() => piece))
    : path.segments.map((_, piece) => piece)

/** In the model's coordinates, where the file's (0, 0) is at `origin`. */
const fitsOf = ({ entities, curves, keepCircles = false, job = {} }: Output, origin: Vector): Fit[] =>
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
): Preview & { fits: Fit[] } {
  const choices = checkChoices(CHOICE_OPTIONS, choice, checkOutputFormat(choice.format))
  const source = visiblePartOf(sourceOf(model), choice.hiddenLayers)
  const warnings: Warning[] = []
  const warn = (warning: Warning): void => void warnings.push(warning)
  if (choice.layers?.length === 0)
    throw new RationalError('nothing-to-convert', 'no layer is chosen, so there is nothing to write')
  const job = checkJob(JOB_OPTIONS, choice, choices.format)
  const settings = { tolerance: choice.tolerance, job, warn, onProgress }
  if (!choices.curves) {
    const { solids, triangles, tolerance, errorBound } = meshSolids(solidsOf(source, job), {
      ...settings,
      ...choices,
    })
    return { solids, triangles, tolerance, errorBound, fits: [], warnings }
  }
  if (isForStep(choices)) {
    const { paths, faces, tolerance, errorBound } = convertSource(source, choices, settings) as StepConversion
    const counts = { paths, closedPaths: 0, segments: 0, surfaces: faces }
    return { ...counts, origin: [0, 0], tolerance, errorBound, fits: [], warnings }
  }
  let written!: Output
  const write = (output: Output): string => {
    written = output
    return choices.format.write(output)
  }
  const spied = { ...choices, format: { ...choices.format, write } }
  const conversion = convertSource(source, spied, settings) as Conversion
  const { paths, closedPaths, segments, surfaces, origin, tolerance, errorBound } = conversion
  const fits = fitsOf(written, origin)
  const route = choices.format.drivesMachine
    ? routeOf(written, origin)
    : job.origin === 'corner'
      ? { origin, cuts: [] }
      : undefined
  // JSCAD's own lines are written on the layer of the exact shapes, and their fit must not be hidden with it.
  if (model.isDesign) for (const fit of fits) if (choice.hiddenLayers?.includes(fit.layer)) fit.layer = null
  return { paths, closedPaths, segments, surfaces, origin, tolerance, errorBound, fits, route, warnings }
}
