// Picking on JSCAD's own geometry: the polygons of its solids, and the vertices of all of it.
import { boxAround } from '../../../../core/numeric/boxes'
import { addScaled, cross, dot, subtract, type Vector } from '../../../../core/numeric/vectors'
import type { Ray } from '../../../../core/queries/intersections/raycast'
import { BoxTree } from '../../../../core/spatial/boxTree'
import { Slabs } from '../../../../core/spatial/slabs'
import type { HostGeometry } from '../../protocol'
import type { Probe } from '../../readout/types'
import { hostLines, hostPolygons } from './hostParts'

/** A polygon, or a line, which has no normal. */
interface Piece {
  type: Probe['type']
  layer: string | null
  corners: Vector[]
  normal?: Vector
}

const probeOn = ({ type, layer, normal }: Piece, point: Vector): Probe => ({
  entity: null,
  type,
  layer,
  at: {},
  point,
  normal,
})

function piecesOf(geometry: HostGeometry): Piece[] {
  const { layer = null } = geometry
  if ('polygons' in geometry)
    return hostPolygons(geometry).map((polygon) => ({ type: 'geom3', layer, ...polygon }))
  const type = 'sides' in geometry ? 'geom2' : 'path2'
  return hostLines(geometry).map((corners) => ({ type, layer, corners }))
}

export class HostPicker {
  private readonly pieces: Piece[]
  private readonly tree: BoxTree

  /** A ray within `tolerance` of a polygon hits it, so that none slips between two. */
  constructor(
    geometries: readonly HostGeometry[],
    private readonly tolerance: number,
  ) {
    this.pieces = geometries.flatMap(piecesOf)
    this.tree = new BoxTree(this.pieces.map(({ corners }) => boxAround(corners)))
  }

  pick(ray: Ray): { probe: Probe; distance: number } | null {
    const { origin, direction } = ray
    let nearest: { probe: Probe; distance: number } | null = null
    for (const piece of this.near(ray, this.tolerance)) {
      const { corners, normal } = piece
      if (!normal) continue
      const distance = dot(subtract(corners[0], origin), normal) / dot(direction, normal)
      if (!(distance >= 0 && distance < (nearest?.distance ?? Infinity))) continue
      const point = addScaled(origin, direction, distance)
      const isInside = corners.every((corner, k) => {
        const side = subtract(corners[(k + 1) % corners.length], corner)
        return dot(cross(side, subtract(point, corner)), normal) >= -this.tolerance * Math.hypot(...side)
      })
      if (isInside) nearest = { probe: probeOn(piece, point), distance }
    }
    return nearest
  }

  /** At least those within `radius`. Of the polygons at a vertex, the one that faces the ray most comes first. */
  verticesNear(ray: Ray, radius: number): Probe[] {
    const facing = ({ normal }: Piece): number => (normal ? dot(normal, ray.direction) : 0)
    const vertices = new Map<string, Probe>()
    for (const piece of this.near(ray, radius).sort((a, b) => facing(a) - facing(b))) {
      for (const corner of piece.corners)
        if (!vertices.has(corner.join())) vertices.set(corner.join(), probeOn(piece, corner))
    }
    return [...vertices.values()]
  }

  private near({ origin, direction }: Ray, radius: number): Piece[] {
    const pieces: Piece[] = []
    this.tree.along(new Slabs(origin, direction, radius, Infinity), (k) => pieces.push(this.pieces[k]))
    return pieces
  }
}
