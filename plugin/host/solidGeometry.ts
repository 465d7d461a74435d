import modeling from '@jscad/modeling'
import type { Geom3, Poly3 } from '@jscad/modeling/src/geometries/types.js'
import type { Vec3 } from '@jscad/modeling/src/maths/types.js'
import { checkChoice, checkOptions, checkPositive } from '../../core/numeric/checks'
import { triple } from '../../core/numeric/doubles'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { enforceSimpleRegions } from '../../core/queries/outlines/simple'
import type { BezierSolid, Color, SurfaceShape } from '../../core/shapes/types'
import { checkSurfaceOrSolid } from '../../core/shapes/validate'
import { faceColorsOf, type Meshable } from '../../core/tessellate/exactFaces'
import type { Mesh } from '../../core/tessellate/mesh'
import {
  defaultDeviationOf,
  isEmptySolid,
  refuseEmpty,
  sheetMesh,
  solidMesh,
  WALL_SIDES,
} from '../../core/tessellate/solidMesh'
import { memoryCheckFor } from '../formats/mesh/memory'

export interface SolidOptions {
  /** The largest distance from the exact surface, in model units. Default: size / 1,000. */
  tolerance?: number
  /** Makes a wall this thick along the surface, which then need not be closed. */
  thickness?: number
  /** Where the wall lies. Outside an open sheet is where its normal points. Default: `'both'`, half to each side. */
  side?: 'both' | 'inside' | 'outside'
}

const OPTIONS: OptionNames<SolidOptions> = { tolerance: true, thickness: true, side: true }

/** `color` is that of the whole; without one, each triangle has that of its part. No two share an array. */
export function geom3Of(mesh: Mesh, color?: Color, partColors: readonly (Color | undefined)[] = []): Geom3 {
  const vertexAt = (corner: number): Vec3 => {
    const point = mesh.points[mesh.triangles[corner]]
    return triple(point[0], point[1], point[2]) as Vec3
  }
  const polygons = mesh.parts.map((part, k): Poly3 => {
    const vertices = [vertexAt(3 * k), vertexAt(3 * k + 1), vertexAt(3 * k + 2)]
    const own = color ? undefined : partColors[part]
    return own ? { vertices, color: [...own] } : { vertices }
  })
  return { ...modeling.geometries.geom3.create(polygons), ...(color && { color: [...color] }) }
}

/** The mesh of a surface, in the colours of that surface or of its parts. */
export const surfaceGeom3 = (mesh: Mesh, shape: Meshable): Geom3 =>
  geom3Of(mesh, shape.color, faceColorsOf(shape))

/**
 * A watertight JSCAD solid of triangles, within `tolerance` of a solid or a closed surface and facing outward.
 * With a `thickness` it is a wall about the surface, open or closed; one that would fold over is refused.
 *
 * @example
 * const ball = toGeom3({ tolerance: 0.01 }, bezierSphere({ radius: 10 }))
 * const pipe = toGeom3({ thickness: 1 }, bezierCylinder({ radius: 5, height: 20, caps: false }))
 * const shell = toGeom3({ thickness: 1, side: 'inside' }, toSolid({}, bezierSphere({ radius: 10 })))
 */
export function toGeom3(options: SolidOptions, surface: SurfaceShape | BezierSolid): Geom3 {
  const source = checkSurfaceOrSolid('surface', surface)
  const { tolerance, thickness, side = 'both' } = checkOptions('toGeom3', options, OPTIONS)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  if (thickness !== undefined) checkPositive('thickness', thickness)
  checkChoice('side', side, WALL_SIDES)
  if (isEmptySolid(source)) return geom3Of({ points: [], triangles: [], parts: [] }, source.color)
  const checkMemory = memoryCheckFor(source)
  enforceSimpleRegions('surface', source)
  const allowed = tolerance ?? defaultDeviationOf(source)
  const mesh =
    thickness === undefined
      ? solidMesh(source, allowed, checkMemory)
      : sheetMesh(source, allowed, thickness, checkMemory, side)
  return mesh.parts.length > 0 ? surfaceGeom3(mesh, source) : refuseEmpty()
}
