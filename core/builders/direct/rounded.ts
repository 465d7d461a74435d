// All that lies within a distance of a convex polyhedron: its faces moved out, a cylinder on each edge and a piece of a
// sphere at each corner. That is a rounded box, and the hull of equal spheres.
import { QUARTER_TURN } from '../../numeric/angles'
import { FRAME_ROUNDING } from '../../numeric/tolerances'
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { arcBetween } from '../../shapes/arcs'
import { makePath, makeSolid } from '../../shapes/make'
import { tailOf } from '../../shapes/parts'
import type { BezierSolid, PlaneCarrier } from '../../shapes/types'
import { trusted, withinReach } from '../../shapes/validate'
import { against, Parts } from './parts'

/** A convex polyhedron with no two faces in one plane and no two edges in line, or a polygon with a face to each side. */
export interface Polytope {
  readonly corners: readonly Vector[]
  /** Each has its outward unit normal, and its corners anticlockwise about that. */
  readonly faces: readonly { normal: Vector; ring: readonly number[] }[]
}

/** Of a convex solid whose faces are planes. */
export const polytopeOf = ({ vertices, edges, faces }: BezierSolid): Polytope => ({
  corners: vertices,
  faces: faces.map(({ carrier, isReversed, loops: [loop] }) => ({
    normal: scale((carrier as PlaneCarrier).axis, isReversed ? -1 : 1),
    ring: loop.map((coedge) => tailOf(edges, coedge)),
  })),
})

/** An edge, as one of its faces runs along it. */
interface Side {
  readonly from: number
  readonly to: number
  /** The corner before `from` in that face. */
  readonly before: number
  readonly normal: Vector
  readonly along: Vector
  /** The solid's vertex over `from`. */
  readonly vertex: number
}

export function roundedPolytope({ corners, faces }: Polytope, radius: number): BezierSolid {
  const parts = new Parts()
  const rings = faces.map(({ normal, ring }) =>
    ring.map((from, k): Side => {
      const to = ring[(k + 1) % ring.length]
      const along = unit(rejection(subtract(corners[to], corners[from]), normal))!
      const vertex = parts.addVertex(addScaled(corners[from], normal, radius))
      return { from, to, before: ring.at(k - 1)!, normal, along, vertex }
    }),
  )
  const sides = rings.flat()
  const byEnds = new Map(sides.map((side) => [side.from * corners.length + side.to, side]))
  const sideOf = (from: number, to: number): Side => byEnds.get(from * corners.length + to)!
  const twinOf = ({ from, to }: Side): Side => sideOf(to, from)
  /** The next that leaves the same corner, anticlockwise. */
  const turned = ({ from, before }: Side): Side => sideOf(from, before)
  const outwardOf = ({ along, normal }: Side): Vector => cross(along, normal)
  const bendOf = (side: Side): number => angleBetween(side.normal, twinOf(side).normal)

  const following = new Map(rings.flatMap((ring) => ring.map((side, k) => [ring.at(k - 1)!, side] as const)))
  const lines = new Map(sides.map((side) => [side, parts.addLine(side.vertex, following.get(side)!.vertex)]))
  const arcs = new Map(
    sides.map((side) => {
      const [start, end] = [side.vertex, following.get(twinOf(side))!.vertex]
      const [u, v] = [side.normal, outwardOf(side)].map((axis) => scale(axis, radius))
      const segments = arcBetween(parts.vertices[start], parts.vertices[end], u, v, 0, bendOf(side))
      return [side, parts.addEdge(makePath(segments, false), start, end)]
    }),
  )
  for (const ring of rings) {
    const [{ vertex, normal, along }] = ring
    parts.addFace({ kind: 'plane', origin: parts.vertices[vertex], axis: normal, xAxis: along }, [
      ring.map((side) => lines.get(side)!),
    ])
  }
  for (const side of sides.filter(({ from, to }) => from < to)) {
    const [origin, twin] = [corners[side.from], twinOf(side)]
    const frame = { origin, axis: side.along, xAxis: side.normal, sweep: bendOf(side) }
    parts.addFace({ kind: 'cylinder', ...frame, radius, height: distance(origin, corners[side.to]) }, [
      [arcs.get(side)!, against(lines.get(twin)!), arcs.get(twin)!, against(lines.get(side)!)],
    ])
  }
  for (const first of new Map(sides.map((side) => [side.from, side])).values()) {
    const fan = [first]
    for (let side = turned(first); side !== first; side = turned(side)) fan.push(side)
    // The pole is at one corner of the piece, so that two of its edges are meridians.
    const xAxis = outwardOf(sideOf(first.before, first.from))
    const frame = { origin: corners[first.from], axis: first.normal, xAxis }
    const isNorthern = fan.every(({ normal }) => dot(normal, first.normal) >= -FRAME_ROUNDING)
    const latitudes = [isNorthern ? 0 : -QUARTER_TURN, QUARTER_TURN] as const
    parts.addFace(
      { kind: 'sphere', ...frame, sweep: angleBetween(xAxis, outwardOf(first)), radius, latitudes },
      [fan.map((side) => against(arcs.get(side)!))],
    )
  }
  return trusted(withinReach('the solid', makeSolid(parts)))
}
