// JSCAD draws only polylines and polygons, so an exact shape is tessellated when it is handed over.
// planeGeometry.ts makes a path2 or a geom2, and solidGeometry.ts a geom3; lines.ts is the way back. Start with
// `toGeometry` here, which chooses among them for whatever a design returns. register/ lets JSCAD's own functions
// take exact shapes, and design/ gives a design its parameters.
import modeling from '@jscad/modeling'
import type { Geom2, Geom3, Geometry, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { refuseHugeOutput } from '../../core/approximate/estimate'
import { boxDiagonal } from '../../core/numeric/boxes'
import { checkOptions, checkPositive, refuse } from '../../core/numeric/checks'
import { RationalError, withContext } from '../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { enforceWalkable } from '../../core/numeric/nested'
import { coordinateRounding, defaultCurveDeviation } from '../../core/numeric/tolerances'
import { enforceSimpleRegions } from '../../core/queries/outlines/simple'
import { asPath, controlBox, isCurveShape } from '../../core/shapes/parts'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  Shape,
  SurfaceShape,
} from '../../core/shapes/types'
import { checkShape, isShape } from '../../core/shapes/validate'
import type { Meshable } from '../../core/tessellate/exactFaces'
import {
  defaultDeviationOf,
  isClosedShape,
  refuseHugeMeshes,
  sheetMesh,
} from '../../core/tessellate/solidMesh'
import { tubeMesh } from '../../core/tessellate/tube'
import { memoryCheckFor } from '../formats/mesh/memory'
import { toGeom2, toPath2, type TessellationOptions } from './planeGeometry'
import { geom3Of, surfaceGeom3, toGeom3 } from './solidGeometry'

/** Exact shapes and JSCAD geometry, in arrays of any depth. */
export type Showable = Shape | Geometry | readonly Showable[]

/** A tube's radius as a share of the curve's size: about a line's width on a screen that the curve fills. */
const TUBE_RADIUS = 1 / 400

/** The host flattens a path onto z = 0 as soon as it measures or exports it, so any other curve is a tube. */
function showCurve(options: TessellationOptions, curve: BezierCurve | BezierPath): Geom3 | Path2 {
  const box = controlBox([curve])
  if (Math.max(-box[0][2], box[1][2]) <= coordinateRounding(box)) return toPath2(options, curve)
  const { tolerance = defaultCurveDeviation(box) } = options
  const radius = Math.max(TUBE_RADIUS * boxDiagonal(box), defaultCurveDeviation(box))
  return geom3Of(tubeMesh(asPath(curve), tolerance, radius), curve.color)
}

/** A sheet is half the tolerance thick, and its mesh has the rest, so that both of its faces are within it. */
function showSurface(options: TessellationOptions, surface: Meshable): Geom3 {
  const checkMemory = memoryCheckFor(surface)
  enforceSimpleRegions('surface', surface)
  try {
    if (isClosedShape(surface)) return toGeom3(options, surface)
  } catch (error) {
    // Every edge has a partner, but there is no inside: two copies of one sheet, say.
    if (!(error instanceof RationalError && error.code === 'not-applicable')) throw error
  }
  const usual = defaultDeviationOf(surface)
  const { tolerance = usual } = options
  const thickness = Math.min(tolerance, usual) / 2
  return surfaceGeom3(sheetMesh(surface, tolerance - thickness / 2, thickness, checkMemory), surface)
}

function showShape(options: TessellationOptions, shape: Shape): Geom2 | Geom3 | Path2 {
  if (!isCurveShape(shape)) return showSurface(options, shape)
  return shape.type === 'bezierRegion' ? toGeom2(options, shape) : showCurve(options, shape)
}

function elementCount(geometry: Geom2 | Geom3 | Path2): number {
  if ('polygons' in geometry) return geometry.polygons.length
  return 'sides' in geometry ? geometry.sides.length : geometry.points.length
}

/** A result is small until it holds this many segments and triangles; only then is the rest worth a forecast. */
const WORTH_A_FORECAST = MAX_OUTPUT / 25

function refuseHugeTotal({ tolerance }: TessellationOptions, shapes: unknown): void {
  const exact = [shapes]
    .flat(Infinity)
    .filter(isShape)
    .map((shape) => checkShape('each of shapes', shape))
  refuseHugeMeshes(
    exact.filter((shape) => !isCurveShape(shape)),
    tolerance,
  )
  if (tolerance !== undefined) refuseHugeOutput(exact.filter(isCurveShape), 1, tolerance)
}

function showAll(options: TessellationOptions, shapes: unknown): Geometry[] {
  const { geom2, geom3, path2 } = modeling.geometries
  let elements = 0
  const show = (name: string, value: unknown): Geometry[] => {
    if (Array.isArray(value)) return value.flatMap((item, index) => show(`${name}[${index}]`, item))
    if (!isShape(value)) {
      if (geom3.isA(value) || geom2.isA(value) || path2.isA(value)) return [value]
      return refuse(name, 'an exact shape, JSCAD geometry or an array of them', value)
    }
    const shape = checkShape(name, value)
    if (value === shapes) return [showShape(options, shape)]
    const geometry = withContext(name, () => showShape(options, shape))
    const wasSmall = elements < WORTH_A_FORECAST
    elements += elementCount(geometry)
    if (wasSmall && elements >= WORTH_A_FORECAST) refuseHugeTotal(options, shapes)
    enforceLimit(`the number of segments and triangles up to ${name}`, elements, MAX_OUTPUT)
    return [geometry]
  }
  return show('shapes', shapes)
}

/**
 * Whatever shows each shape in JSCAD: a region as a geom2, a curve in z = 0 as a path2, a solid or a closed surface as a geom3,
 * an open one as a thin sheet and a curve in space as a thin tube. JSCAD's own geometry passes through.
 * A surface without area, as `split` gives at an edge, is an empty solid.
 * One thing gives one; arrays, however nested, give one flat array.
 *
 * @example
 * const main = () => toGeometry({ tolerance: 0.01 }, [bezierSphere({ radius: 5 }), bezierCircle({ radius: 8 })])
 */
export function toGeometry(options: TessellationOptions, shapes: SurfaceShape | BezierSolid): Geom3
export function toGeometry(options: TessellationOptions, shapes: BezierRegion): Geom2
export function toGeometry(options: TessellationOptions, shapes: BezierCurve | BezierPath): Path2 | Geom3
export function toGeometry(options: TessellationOptions, shapes: Shape | Geometry): Geometry
export function toGeometry(options: TessellationOptions, shapes: readonly Showable[]): Geometry[]
export function toGeometry(options: TessellationOptions, shapes: Showable): Geometry | Geometry[]
export function toGeometry(options: TessellationOptions, shapes: Showable): Geometry | Geometry[] {
  const { tolerance } = checkOptions('toGeometry', options, { tolerance: true })
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  enforceWalkable('shapes', shapes)
  const shown = showAll({ tolerance }, shapes)
  return Array.isArray(shapes) ? shown : shown[0]
}
