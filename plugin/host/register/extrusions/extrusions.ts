// JSCAD's extrusions of an exact shape, as closed meshes. The host gives holes to the wrong outline when it fills a
// cap, drops small triangles, and leaves cracks between slices of different counts. So its result is checked
// (closed.ts), and kept if it is closed. Otherwise it is made again: here by carrying our own mesh of the profile
// through the host's motion (motions.ts), and for `extrudeFromSlices` in fromSlices.ts.
import type { Geom3 } from '@jscad/modeling/src/geometries/types.js'
import type { Vec3 } from '@jscad/modeling/src/maths/types.js'
import { extrudeSurface } from '../../../../core/builders/sweeps'
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { RationalError } from '../../../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../../../core/numeric/limits'
import { defaultCurveDeviation, defaultTolerance } from '../../../../core/numeric/tolerances'
import type { Vector } from '../../../../core/numeric/vectors'
import { controlBox, isCurveShape, pathsOf } from '../../../../core/shapes/parts'
import type { BezierRegion, CurveShape, Shape } from '../../../../core/shapes/types'
import { checkShape, isShape } from '../../../../core/shapes/validate'
import { toGeom3 } from '../../solidGeometry'
import { replaceShapes, type Adapter, type Host, type HostFunction } from '../host'
import { asFilled, asGeom2, asOwnKind, level, type Conversion } from '../tessellation'
import { attempt, facingOutward, isClosed, openEdges, polygonsOf, solidOf, wallBetween } from './closed'
import type { Polygon } from './closed'
import { helical, linear, rectangular, rotational, type Motion, type MotionOf } from './motions'

/** Anticlockwise triangles that fill the region: a cap from our own mesher, which parts outlines that touch. */
function profileOf({ tolerance }: Host, region: BezierRegion): Polygon[] {
  const box = controlBox([region])
  const prism = extrudeSurface({ height: boxDiagonal(box) }, region)
  const mesh = toGeom3({ tolerance: tolerance ?? defaultCurveDeviation(box) }, prism)
  const rounding = defaultTolerance(box)
  // What is all but on the axis of a rotation must stay in one place.
  return polygonsOf(mesh)
    .filter((triangle) => triangle.every(([, , z]) => z <= rounding))
    .map((triangle) => triangle.map(([x, y]) => [Math.abs(x) <= rounding ? 0 : x, y, 0]).reverse())
}

function sweep(host: Host, { region, steps, matrixAt, isLoop }: Motion): Geom3 {
  const profile = profileOf(host, region)
  const outline = openEdges(profile)
  enforceLimit('the number of triangles', 2 * (steps * outline.length + profile.length), MAX_OUTPUT)
  const { vec3 } = host.modeling.maths
  const placing = (step: number): ((point: Vector) => Vector) => {
    const matrix = matrixAt(isLoop ? step % steps : step)
    return (point) => vec3.transform(vec3.create(), point as Vec3, matrix)
  }
  const walls = Array.from({ length: steps }, (_, step) => {
    const [here, next] = [placing(step), placing(step + 1)]
    return outline.flatMap(([a, b]) => wallBetween([here(a), here(b)], [next(a), next(b)]))
  })
  const [start, end] = [placing(0), placing(steps)]
  const caps = isLoop ? [] : profile.flatMap((triangle) => [triangle.map(start).reverse(), triangle.map(end)])
  const polygons = [...walls.flat(), ...caps]
  if (isClosed(polygons)) return solidOf(host, polygons)
  throw new RationalError(
    'invalid-argument',
    'the options give no closed solid: each must be a finite number',
  )
}

function extrudeOne(
  host: Host,
  extrude: (geometry: unknown) => unknown,
  geometry: unknown,
  motion: () => Motion,
): Geom3 {
  const given = attempt(() => extrude(geometry) as Geom3)
  // If the options are at fault, the host says so of any profile.
  if (!given) extrude(host.modeling.primitives.square({ center: [2, 0] }))
  const isRight =
    given && isClosed(polygonsOf(given)) && host.modeling.measurements.measureVolume(given) !== 0
  return facingOutward(host, isRight ? given : sweep(host, motion()))
}

const isProfile = (shape: Shape): shape is CurveShape => isCurveShape(shape) && pathsOf(shape).length > 0

function extruding(convert: Conversion, motionOf: MotionOf, takesMany: boolean): Adapter {
  const extrudeItem = (host: Host, original: HostFunction, options: unknown, item: unknown): unknown => {
    const geometry = replaceShapes(item, (shape) => level(convert)(host, shape))
    const extrude = (profile: unknown): unknown => original(options, profile)
    const shape = isShape(item) && checkShape('shape', item)
    if (!shape || !isProfile(shape)) return extrude(geometry)
    return extrudeOne(host, extrude, geometry, () => motionOf(host, Object(options) as object, shape))
  }
  return (host, original, [options, ...rest]) => {
    const items = takesMany ? rest.flat(Infinity) : rest.slice(0, 1)
    if (items.length === 0) return original(options)
    const results = items.map((item) => extrudeItem(host, original, options, item))
    return results.length === 1 ? results[0] : results
  }
}

export const EXTRUSIONS: Record<string, Adapter> = {
  extrudeLinear: extruding(asFilled, linear, true),
  extrudeRectangular: extruding(asOwnKind, rectangular, true),
  extrudeRotate: extruding(asGeom2, rotational, false),
  extrudeHelical: extruding(asGeom2, helical, false),
}
