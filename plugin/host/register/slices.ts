// Exact outlines as the host's slices and polygons, which lie anywhere in space.
import type { Vec3 } from '@jscad/modeling/src/maths/types.js'
import { RationalError } from '../../../core/numeric/errors'
import { nestingOf } from '../../../core/planar/nesting'
import { enforceSimpleRegions } from '../../../core/queries/outlines/simple'
import { makeRegion } from '../../../core/shapes/make'
import { pathsOf } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import { checkCurveShape } from '../../../core/shapes/validate'
import type { Host } from './host'
import { asPath2, type Conversion } from './tessellation'

function verticesOf(host: Host, shape: Shape): Vec3[] {
  const { points, transforms, isClosed } = asPath2(host, shape)
  if (!isClosed) throw new RationalError('not-applicable', 'shape must be closed, but is open or empty')
  const { vec3 } = host.modeling.maths
  return points.map(([x, y]) => vec3.transform(vec3.create(), [x, y, 0], transforms))
}

/**
 * The host joins slices edge by edge. So each outline starts where its path does, and the largest keeps its
 * direction, however the shape is turned in space.
 */
export const asSlice: Conversion = (host, shape) => {
  const paths = pathsOf(checkCurveShape('shape', shape))
  const outlines = paths.map((path) => verticesOf(host, path))
  enforceSimpleRegions('shape', shape)
  const nesting = nestingOf(makeRegion(paths))
  const largest = nesting.reduce(
    (most, { signedArea }) => (Math.abs(signedArea) > Math.abs(most) ? signedArea : most),
    0,
  )
  const edges = outlines.flatMap(([first, ...rest], index) => {
    const { depth, signedArea } = nesting[index]
    const isBackward = (signedArea > 0 === largest > 0) !== (depth % 2 === 0)
    const ring = [first, ...(isBackward ? rest.reverse() : rest), first]
    return ring.slice(1).map((end, k): [Vec3, Vec3] => [[...ring[k]], [...end]])
  })
  return host.modeling.extrusions.slice.create(edges)
}

export const asPoly3: Conversion = (host, shape) =>
  host.modeling.geometries.poly3.create(verticesOf(host, shape))

export const asPoly2: Conversion = (host, shape) =>
  host.modeling.geometries.poly2.create(verticesOf(host, shape).map(([x, y]) => [x, y]))
