// A design's parts, as a mesh format takes them.
import type { Geom3 } from '@jscad/modeling/src/geometries/types.js'
import { refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { MAX_COORDINATE } from '../../../core/numeric/limits'
import { clamp, cross, dot, type Vector } from '../../../core/numeric/vectors'
import type { Color } from '../../../core/shapes/types'
import { isShape } from '../../../core/shapes/validate'
import type { Polyhedron, Solids } from '../../formats/mesh/types'
import { entityOf } from './drawing'
import { entryOf, isGeom2, isPath2, type Part } from './results'

/** JSCAD checks no colour, and leaves out an alpha of 1. */
export function colorFrom(color: unknown): Color | undefined {
  if (!Array.isArray(color) || color.length < 3 || !color.every(Number.isFinite)) return undefined
  const [red, green, blue, alpha = 1] = (color as number[]).map((share) => clamp(share, 0, 1))
  return [red, green, blue, alpha]
}

const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value)

/** Where JSCAD draws it: through its `transforms`, and still facing outward if they mirror it. */
export function polyhedronOf({ polygons, transforms: m, color }: Geom3, layer: string): Polyhedron {
  if (!isList(m)) refuse("a geom3's transforms", 'a matrix', m)
  const mirrors = dot(cross([m[0], m[1], m[2]], [m[4], m[5], m[6]]), [m[8], m[9], m[10]]) < 0
  const transform = ([x, y, z]: Vector): Vector => {
    const row = (k: number): number => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]
    const weight = row(3) || 1
    const point = [row(0) / weight, row(1) / weight, row(2) / weight]
    if (point.every((value) => Math.abs(value) <= MAX_COORDINATE)) return point
    const message = `a geom3 has a vertex at [${point.join(', ')}], but needs numbers of at most ${MAX_COORDINATE}`
    throw new RationalError('invalid-argument', message)
  }
  return {
    layer,
    color: colorFrom(color) ?? null,
    polygons: polygons.map((polygon, k) => {
      if (!Array.isArray(polygon?.vertices) || !polygon.vertices.every(isList))
        refuse(`a geom3's polygons[${k}]`, 'an object with a list of vertices', polygon)
      const vertices = polygon.vertices.map(transform)
      return { vertices: mirrors ? vertices.reverse() : vertices, color: colorFrom(polygon.color) }
    }),
  }
}

export function solidsOfParts(parts: readonly Part[], units: string | null): Solids {
  const entities = parts.map(entryOf).map((entry) => {
    const { layer, shape } = entry
    if (isShape(shape)) return entityOf(entry, shape)
    return isGeom2(shape) ? 'geom2' : isPath2(shape) ? 'path2' : polyhedronOf(shape, layer)
  })
  return { units, entities }
}
