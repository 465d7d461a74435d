// A closed surface as its connected parts, each turned to face one way: faces may be given in any direction.
import { pointOn } from '../curves/edit'
import { frameAt } from '../curves/frame'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { dot, showPoint, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { invertOnCurves } from '../prepared/curveFeet'
import { indexSegments, PreparedSegment } from '../prepared/curveIndex'
import { surfaceIndexOf } from '../prepared/surfaceIndex'
import { capsOf, facesOf } from '../shapes/parts'
import type { BezierCurve, BezierRegion, Face, SurfaceShape } from '../shapes/types'
import { capNormal } from './caps'
import { loopOfFace, loopsOfCap } from './loops'

/** A face or a cap, and the side of it that counts: 1 for that of its own or its plane's normal, or −1. */
export interface Tile {
  readonly shape: Face | BezierRegion
  side: number
}

/** The curve runs anticlockwise about the tile's own normal. */
interface Edge {
  readonly tile: Tile
  readonly curve: BezierCurve
}

/** The edges through one point, each with its direction there relative to the first. */
interface Seam {
  readonly point: Vector
  readonly members: readonly { tile: Tile; direction: number }[]
}

/** Golden sections, where other edges are least likely to end. */
const PROBES = [0.381966011250105, 0.763932022500211]

/** An edge that turns further than this cosine from another only crosses it. */
const PARALLEL = 0.999

function edgesAround(tile: Tile): Edge[] {
  const { shape } = tile
  const rim = shape.type === 'bezierRegion' ? loopsOfCap(shape, 1) : loopOfFace(shape)
  return rim.map((curve) => ({ tile, curve }))
}

function seamsOf(surface: SurfaceShape, tiles: readonly Tile[]): Seam[] {
  const { box, tolerance } = surfaceIndexOf(surface)
  const edges = tiles
    .flatMap(edgesAround)
    .filter(({ curve }) => boxDiagonal(boxAround(curve.controlPoints)) > 16 * tolerance)
  const segments = edges.map(({ curve }, k) => new PreparedSegment(curve, k, 0, k))
  const curveIndex = indexSegments(segments, box, 3)
  const seamAt = (curve: BezierCurve, at: number): Seam => {
    const point = pointOn(curve, at)
    const tangent = frameAt(curve, at)?.tangent ?? [0, 0, 0]
    const members = invertOnCurves(curveIndex, point, tolerance).flatMap(({ segment, t }) => {
      const { tile } = edges[segment.order]
      const cosine = dot(tangent, frameAt(segment.curve, t)?.tangent ?? [0, 0, 0])
      return Math.abs(cosine) > PARALLEL ? [{ tile, direction: Math.sign(cosine) }] : []
    })
    return { point, members }
  }
  const seams = edges.flatMap(({ curve }) => PROBES.map((t) => seamAt(curve, t)))
  // An odd number means that one edge ends at the probe.
  return seams.filter(({ members }) => members.length % 2 === 0)
}

/** The tiles that seams connect. `visit` sees each tile but a group's first, with the seam that reached it. */
function groupsOf(
  tiles: readonly Tile[],
  seams: readonly Seam[],
  visit?: (tile: Tile, seam: Seam) => void,
): Tile[][] {
  const unreached = new Set(tiles)
  const seamsAround = new Map(tiles.map((tile): [Tile, Seam[]] => [tile, []]))
  for (const seam of seams) for (const { tile } of seam.members) seamsAround.get(tile)!.push(seam)
  return tiles.flatMap((first) => {
    if (!unreached.delete(first)) return []
    const group = [first]
    for (const reached of group) {
      for (const seam of seamsAround.get(reached)!) {
        for (const { tile } of seam.members) {
          if (!unreached.delete(tile)) continue
          visit?.(tile, seam)
          group.push(tile)
        }
      }
    }
    return [group]
  })
}

/** Neighbours that agree on their outside run along their seam in opposite directions. */
const agrees = ({ members }: Seam): boolean =>
  members.reduce((sum, { tile, direction }) => sum + tile.side * direction, 0) === 0

/** The connected parts of a closed surface. Each faces all outward or all inward. */
export function skinsOf(surface: SurfaceShape): Tile[][] {
  const capTile = (shape: BezierRegion, k: number): Tile[] =>
    shape.paths.length > 0
      ? [{ shape, side: Math.sign(dot(capNormal(surface, k), planeOf(shape).normal)) }]
      : []
  const tiles: Tile[] = [
    ...facesOf(surface).map((shape) => ({ shape, side: 1 })),
    ...capsOf(surface).flatMap(capTile),
  ]
  const seams = seamsOf(surface, tiles)
  const pairs = seams.filter(({ members }) => members.length === 2)
  groupsOf(tiles, pairs, (tile, seam) => {
    if (!agrees(seam)) tile.side = -tile.side
  })
  const conflict = seams.find((seam) => !agrees(seam))
  if (conflict) {
    throw new RationalError(
      'not-applicable',
      `shape has no one outside: its faces disagree about it at ${showPoint(conflict.point)}`,
    )
  }
  return groupsOf(tiles, seams)
}
