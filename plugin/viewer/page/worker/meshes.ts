// Triangles for surfaces, for the inside of regions, and for JSCAD's solids.
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { inDimension, subtract, type Vector } from '../../../../core/numeric/vectors'
import { planeOf } from '../../../../core/regions/plane'
import { checkShape } from '../../../../core/shapes/door'
import { makeCurve, makePath, makeRegion } from '../../../../core/shapes/make'
import { controlBox, isSurface } from '../../../../core/shapes/parts'
import type { BezierRegion, Shape } from '../../../../core/shapes/types'
import { fillRim } from '../../../../core/tessellate/fillRim'
import type { Mesh } from '../../../../core/tessellate/mesh'
import { addRim, refineRims } from '../../../../core/tessellate/rims'
import { Seams } from '../../../../core/tessellate/seams'
import { surfaceMesh } from '../../../../core/tessellate/surfaceMesh'
import type { Entity } from '../../../formats/drawing'
import type { HostGeometry } from '../../protocol'
import type { Drawable } from '../types'
import { WORLD_AXES } from '../view'
import { ByStyle, drawableOf } from './batches'
import { hostPolygons } from './hostParts'

type Triangles = Omit<Mesh, 'parts'>

/** However small a shape is beside the model, it keeps its form: its tolerance is at most this share of its size. */
const COARSEST = 1 / 300

function regionMesh(region: BezierRegion, tolerance: number, gap: number): Triangles {
  const paths = region.paths.map(({ segments }) =>
    segments.map(({ controlPoints, weights }) =>
      makeCurve(
        controlPoints.map((point) => inDimension(point, 3)),
        weights,
      ),
    ),
  )
  const points: Vector[] = []
  const seams = new Seams(points, gap, controlBox([region])[0])
  const rim = addRim(makeRegion(paths.map((segments) => makePath(segments, true))), seams)
  seams.share()
  refineRims([rim], seams, tolerance)
  const { normal } = planeOf(region)
  const triangles = fillRim(rim, points, normal)
  return { points, triangles, normals: triangles.map(() => normal) }
}

function meshOf(shape: Shape, wanted: number): Triangles | null {
  const box = controlBox([shape])
  if (boxDiagonal(box) === 0) return null
  const gap = 2 * defaultTolerance(box)
  const tolerance = Math.max(Math.min(wanted, COARSEST * boxDiagonal(box)), 4 * gap)
  // Any reach at all brings the surface's own normals.
  if (isSurface(shape)) return surfaceMesh(shape, { tolerance, gap, reach: gap })
  return shape.type === 'bezierRegion' ? regionMesh(shape, tolerance, gap) : null
}

export class Mesher {
  private meshes = new ByStyle<Triangles>()

  /** Returns why shapes could not be meshed; the others are. */
  addShapes(entities: readonly Entity<Shape>[], tolerance: number): string[] {
    return entities.flatMap(({ layer, color, shape }) => {
      try {
        const mesh = meshOf(checkShape('shape', shape), tolerance)
        const role = isSurface(shape) ? 'surface' : 'fill'
        if (mesh) this.meshes.itemsOf({ role, layer, color: color ?? shape.color ?? null }).push(mesh)
        return []
      } catch (error) {
        return [`A ${shape.type} on layer ${layer} shows only its edges: ${(error as Error).message}`]
      }
    })
  }

  addSolids(geometries: readonly HostGeometry[]): void {
    for (const { corners, normal, color } of geometries.flatMap(hostPolygons)) {
      const triangles = corners.slice(2).flatMap((_, k) => [0, k + 1, k + 2])
      const mesh = { points: corners, triangles, normals: triangles.map(() => normal) }
      this.meshes.itemsOf({ role: 'surface', layer: null, color }).push(mesh)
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
