import modeling from '@jscad/modeling'
import type { Geom2, Path2 } from '@jscad/modeling/src/geometries/types.js'
import type { Mat4, Vec2 } from '@jscad/modeling/src/maths/types.js'
import { checkOptions, checkPositive } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import { defaultCurveDeviation } from '../../core/numeric/tolerances'
import type { Vector } from '../../core/numeric/vectors'
import { nestingOf } from '../../core/planar/nesting'
import { enforceFillable } from '../../core/queries/outlines/simple'
import { makeRegion } from '../../core/shapes/make'
import { controlBox, pathsOf } from '../../core/shapes/parts'
import type { BezierCurve, BezierPath, Color, CurveShape } from '../../core/shapes/types'
import { checkCurveShape } from '../../core/shapes/validate'
import { outlinePoints } from '../../core/tessellate/polylines'
import { placeInPlane } from './placement'

export interface TessellationOptions {
  /** The largest distance from the exact shape, in model units. Default: size / 10,000, and for what has faces size / 1,000. */
  tolerance?: number
}

interface Flattened {
  paths: readonly BezierPath[]
  /** For each path; fresh arrays, which the host may change. */
  outlines: Vec2[][]
  transforms: Mat4
}

function flatten(owner: string, options: TessellationOptions, shape: CurveShape): Flattened {
  const { tolerance = defaultCurveDeviation(controlBox([shape])) } = checkOptions(owner, options, {
    tolerance: true,
  })
  const { flat, transforms, error } = placeInPlane(shape, checkPositive('tolerance', tolerance) / 2)
  const paths = pathsOf(flat)
  const outlines = outlinePoints(paths, tolerance - error).map((points) =>
    points.map(([x, y]): Vec2 => [x, y]),
  )
  return { paths, outlines, transforms }
}

function finished<T extends Geom2 | Path2>(geometry: T, transforms: Mat4, color: Color | undefined): T {
  return { ...geometry, transforms: [...transforms], ...(color && { color: [...color] }) }
}

/**
 * A JSCAD path within `tolerance` of the shape. A region of several outlines gives an array, one path for each.
 * A plane shape in space is placed through `transforms`.
 *
 * @example
 * const path = toPath2({ tolerance: 0.01 }, bezierArc({ radius: 10, endAngle: Math.PI }))
 */
export function toPath2(options: TessellationOptions, shape: BezierCurve | BezierPath): Path2
export function toPath2(options: TessellationOptions, shape: CurveShape): Path2 | Path2[]
export function toPath2(options: TessellationOptions, shape: CurveShape): Path2 | Path2[] {
  const source = checkCurveShape('shape', shape)
  const { outlines, transforms } = flatten('toPath2', options, source)
  const { create } = modeling.geometries.path2
  // The host's `fromPoints` would close any path whose ends are within its absolute epsilon.
  const paths = pathsOf(source).map(({ closed, color }, index) =>
    finished({ ...create(outlines[index]), isClosed: closed }, transforms, source.color ?? color),
  )
  return paths.length > 1 ? paths : (paths[0] ?? finished(create(), transforms, source.color))
}

/** Measured from the first point, so that it keeps its sign far from the origin. */
function isAnticlockwise(points: readonly Vector[]): boolean {
  const [x0, y0] = points[0]
  let doubleArea = 0
  for (let k = 2; k < points.length; k++) {
    doubleArea +=
      (points[k - 1][0] - x0) * (points[k][1] - y0) - (points[k][0] - x0) * (points[k - 1][1] - y0)
  }
  return doubleArea > 0
}

/**
 * A JSCAD 2D geometry within `tolerance` of a region or closed path, with its holes.
 * A region in space is placed through `transforms`.
 *
 * @example
 * const solid = extrudeLinear({ height: 3 }, toGeom2({ tolerance: 0.01 }, bezierCircle({ radius: 10 })))
 */
export function toGeom2(options: TessellationOptions, shape: CurveShape): Geom2 {
  const source = checkCurveShape('shape', shape)
  if (pathsOf(source).some(({ closed }) => !closed)) {
    throw new RationalError(
      'not-applicable',
      'shape is an open curve, which has no inside: close it, or use toPath2',
    )
  }
  const { paths, outlines, transforms } = flatten('toGeom2', options, source)
  enforceFillable('shape', source)
  const nesting = nestingOf(makeRegion(paths))
  const sides = outlines.flatMap((points, index) => {
    if (points.length < 3) return [] // A path that runs back along itself encloses nothing.
    const isHole = nesting[index].depth % 2 === 1
    if (isAnticlockwise(points) === isHole) points.reverse()
    return points.map((point, k): [Vec2, Vec2] => [[...point], [...points[(k + 1) % points.length]]])
  })
  return finished(modeling.geometries.geom2.create(sides), transforms, source.color)
}
