// Triangles for surfaces and solids, for the inside of regions, and for JSCAD's solids.
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { subtract, type Vector } from '../../../../core/numeric/vectors'
import { controlBox, isCurveShape, isSolid } from '../../../../core/shapes/parts'
import type { Shape } from '../../../../core/shapes/types'
import { checkShape } from '../../../../core/shapes/validate'
import type { Mesh } from '../../../../core/tessellate/mesh'
import { surfaceMesh } from '../../../../core/tessellate/surfaceMesh'
import { regionAsSurface } from '../../../../core/tessellate/toMesh'
import { trimmedMesh } from '../../../../core/tessellate/trimmed/trimmedMesh'
import { colorOf, type Entity } from '../../../formats/drawing'
import type { HostGeometry } from '../../protocol'
import type { Drawable } from '../types'
import { WORLD_AXES } from '../view'
import { ByStyle, drawableOf } from './batches'
import { hostPolygons } from './hostParts'

type Triangles = Omit<Mesh, 'parts'>

/** However small a shape is beside the model, it keeps its form: its tolerance is at most this share of its size. */
const COARSEST = 1 / 300

export function meshOf(shape: Shape, wanted: number): Mesh | null {
  const box = controlBox([shape])
  if (boxDiagonal(box) === 0 || (isSolid(shape) && shape.faces.length === 0)) return null
  const gap = 2 * defaultTolerance(box)
  const tolerance = Math.max(Math.min(wanted, COARSEST * boxDiagonal(box)), 4 * gap)
  const accuracy = { tolerance, gap, reach: 0, hasNormals: true }
  if (isSolid(shape)) return trimmedMesh(shape, accuracy)
  if (!isCurveShape(shape)) return surfaceMesh(shape, accuracy)
  return shape.type === 'bezierRegion' ? surfaceMesh(regionAsSurface(shape), accuracy) : null
}

export class Mesher {
  private meshes = new ByStyle<Triangles>()

  /** Returns why shapes could not be meshed; the others are. */
  addShapes(entities: readonly Entity<Shape>[], tolerance: number): string[] {
    return entities.flatMap(({ layer, color, shape }) => {
      try {
        const mesh = meshOf(checkShape('shape', shape), tolerance)
        const role = isCurveShape(shape) ? 'fill' : 'surface'
        if (mesh) this.meshes.itemsOf({ role, layer, color: colorOf({ color, shape }) }).push(mesh)
        return []
      } catch (error) {
        return [`A ${shape.type} on layer ${layer} shows only its edges: ${(error as Error).message}`]
      }
    })
  }

  addSolids(geometries: readonly HostGeometry[]): void {
    for (const geometry of geometries)
      for (const { corners, normal, color } of hostPolygons(geometry)) {
        const triangles = corners.slice(2).flatMap((_, k) => [0, k + 1, k + 2])
        const mesh = { points: corners, triangles, normals: triangles.map(() => normal) }
        this.meshes.itemsOf({ role: 'polygons', layer: geometry.layer ?? null, color }).push(mesh)
      }
  }

  /** All that was added since the last call. */
  takeMeshes(origin: Vector): Drawable {
    const groups = this.meshes.all()
    this.meshes = new ByStyle()
    return drawableOf(groups, { origin, axes: WORLD_AXES }, 6, ({ points, triangles, normals }, vertices) =>
      triangles.forEach((id, corner) => vertices.push(...subtract(points[id], origin), ...normals![corner])),
    )
  }
}
