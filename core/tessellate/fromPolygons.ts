// Loose polygons as an exact polyhedron: polyhedron.ts closes them into a mesh, and facets.ts merges that into faces.
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { POLYGON_CRACK, sewingGap } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { makeSolid, withColor } from '../shapes/make'
import type { BezierSolid, Color } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { solidOfMesh } from './facets'
import { isFlat, measureTriangles } from './mesh'
import { polyhedronMesh } from './polyhedron'

/** Its corners run anticlockwise as seen from outside. It need not be convex, nor quite flat. */
export interface LoosePolygon {
  readonly vertices: readonly Vector[]
  readonly color?: Color
}

function refuse(fault: string): never {
  throw new RationalError('not-applicable', `the polygons ${fault}`)
}

/**
 * The solid that polygons enclose, with one face for neighbours in one plane. Cracks and T-junctions are closed.
 * Polygons that stay open, or face inward, are refused. Whether they pass through each other is not looked at.
 */
export function solidOfPolygons(polygons: readonly LoosePolygon[], color?: Color): BezierSolid {
  const empty = (): BezierSolid => trusted(makeSolid({ vertices: [], edges: [], faces: [] }, color))
  const rings = polygons.map(({ vertices }) => vertices)
  const box = boxAround(rings.flat())
  if (boxDiagonal(box) === 0) return empty()
  const mended = polyhedronMesh(rings, POLYGON_CRACK * boxDiagonal(box))
  if (!('mesh' in mended)) return refuse(`are open at ${showPoint(mended)}`)
  const { mesh, moved } = mended
  if (mesh.parts.length === 0) return empty()
  const { area, volume } = measureTriangles(mesh, [...mesh.parts.keys()])
  if (isFlat(Math.abs(volume), area, sewingGap(box))) return empty()
  if (volume < 0) refuse('face inward')
  const colors = polygons.map((polygon) => polygon.color ?? null)
  return trusted(withColor(solidOfMesh(mesh, colors, moved), color))
}
