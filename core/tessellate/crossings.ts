// Finds the triangles of a closed mesh that pass through each other. Two walls that come close look opposite ways,
// across material or across air, so only triangles whose normals are more than a right angle apart are compared.
// That rules out nearly all neighbours, many at a time.
import { emptyBox, padBox, type Box } from '../numeric/boxes'
import { triple } from '../numeric/doubles'
import { addScaled, clamp, distance, dot, lerpPoint, subtract, unit, type Vector } from '../numeric/vectors'
import { BoxTree } from '../spatial/boxTree'
import { cornersOf, type Mesh } from './mesh'
import { areaVector, dot3 } from './triangles'

export interface TriangleCrossing {
  readonly triangles: readonly [number, number]
  /** On both. */
  readonly point: Vector
}

/** Triangles in a row mostly lie side by side, so they are tested in runs of up to this many. */
const LONGEST_RUN = 32

/** A run ends at a normal whose cosine with its first is less than this: 25°. */
const WIDEST_RUN = 0.9

/** Two normals are opposed from this angle on: just past the right angle between a wall and its cap. */
const OPPOSED = Math.PI / 2 + 1e-3

/** Where two sheets cross, one of the angles between their sides is at least this. */
const RIGHT_ANGLE = Math.PI / 2 - 1e-3

/** Triangles `from` up to `to` of one face, whose normals are within `spread` of the unit `axis`. */
interface Run {
  readonly from: number
  readonly to: number
  readonly axis: Vector
  readonly spread: number
  readonly box: Box
}

class CrossingSearch {
  readonly found: TriangleCrossing[] = []
  /** x, y and z of each point in turn. */
  private readonly xyz: Float64Array
  /** Three numbers for each triangle; zeros if it has no area. */
  private readonly normals: Float64Array
  /** Runs that are further apart hold nothing to find. If it is negative, they must overlap by as much. */
  readonly margin: number

  constructor(
    private readonly mesh: Mesh,
    private readonly gap: number,
    private readonly leastAngle: number,
    /** Whether a triangle that ends on another, along one of its sides, counts too. */
    private readonly countsAbutting: boolean,
  ) {
    this.margin = countsAbutting ? gap : -gap
    const { points, triangles } = mesh
    this.xyz = new Float64Array(3 * points.length)
    for (let at = 0; at < this.xyz.length; at++) this.xyz[at] = points[(at / 3) | 0][at % 3]
    this.normals = new Float64Array(triangles.length)
    for (let at = 0; at < triangles.length; at += 3) {
      const area = areaVector(points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]])
      const size = Math.sqrt(dot3(area, area)) || 1
      for (let axis = 0; axis < 3; axis++) this.normals[at + axis] = area[axis] / size
    }
  }

  runFrom(from: number): Run {
    const { xyz, normals, mesh } = this
    const { parts, triangles } = mesh
    let to = from + 1
    while (to - from < LONGEST_RUN && parts[to] === parts[from] && this.cosine(from, to) > WIDEST_RUN) to++
    const [sum, box] = [triple(0, 0, 0), emptyBox()]
    for (let corner = 3 * from; corner < 3 * to; corner++) {
      sum[corner % 3] += normals[corner]
      for (let axis = 0; axis < 3; axis++) {
        const value = xyz[3 * triangles[corner] + axis]
        if (value < box[0][axis]) box[0][axis] = value
        if (value > box[1][axis]) box[1][axis] = value
      }
    }
    const axis = unit(sum) ?? triple(0, 0, 1)
    return { from, to, axis, box, spread: this.widestAngle(from, to, axis) }
  }

  compare(a: Run, b: Run): void {
    if (Math.acos(clamp(dot3(a.axis, b.axis), -1, 1)) + a.spread + b.spread < this.leastAngle) return
    if (this.widestAngle(a.from, a.to, b.axis) + b.spread < this.leastAngle) return
    if (this.widestAngle(b.from, b.to, a.axis) + a.spread < this.leastAngle) return
    const [own, other] = [this.heightsOf(a, a.axis), this.heightsOf(b, a.axis)]
    if (own[0] > other[1] + this.margin || other[0] > own[1] + this.margin) return
    const opposed = Math.cos(this.leastAngle)
    for (let i = a.from; i < a.to; i++)
      for (let j = b.from; j < b.to; j++) if (this.cosine(i, j) < opposed) this.compareTriangles(i, j)
  }

  private compareTriangles(i: number, j: number): void {
    if (this.straddles(i, j)) {
      if (this.straddles(j, i)) this.intersect(i, j, this.sectionOf(j, i))
      else if (this.countsAbutting) this.compareAbutting(i, j)
    } else if (this.countsAbutting && this.straddles(j, i)) this.compareAbutting(j, i)
  }

  private cosine(i: number, j: number): number {
    const n = this.normals
    return n[3 * i] * n[3 * j] + n[3 * i + 1] * n[3 * j + 1] + n[3 * i + 2] * n[3 * j + 2]
  }

  private widestAngle(from: number, to: number, axis: Vector): number {
    const n = this.normals
    let least = 1
    for (let at = 3 * from; at < 3 * to; at += 3)
      least = Math.min(least, n[at] * axis[0] + n[at + 1] * axis[1] + n[at + 2] * axis[2])
    return Math.acos(Math.max(least, -1))
  }

  /** The least and the greatest height of a run along an axis. */
  private heightsOf({ from, to }: Run, axis: Vector): [number, number] {
    const { xyz, mesh } = this
    let low = Infinity
    let high = -Infinity
    for (let corner = 3 * from; corner < 3 * to; corner++) {
      const at = 3 * mesh.triangles[corner]
      const height = xyz[at] * axis[0] + xyz[at + 1] * axis[1] + xyz[at + 2] * axis[2]
      if (height < low) low = height
      if (height > high) high = height
    }
    return [low, high]
  }

  /** Of a corner above the plane of a triangle. */
  private heightOf(corner: number, triangle: number): number {
    const { xyz, normals, mesh } = this
    const at = 3 * mesh.triangles[corner]
    const base = 3 * mesh.triangles[3 * triangle]
    return (
      (xyz[at] - xyz[base]) * normals[3 * triangle] +
      (xyz[at + 1] - xyz[base + 1]) * normals[3 * triangle + 1] +
      (xyz[at + 2] - xyz[base + 2]) * normals[3 * triangle + 2]
    )
  }

  private straddles(triangle: number, other: number): boolean {
    const a = this.heightOf(3 * triangle, other)
    const b = this.heightOf(3 * triangle + 1, other)
    const c = this.heightOf(3 * triangle + 2, other)
    return Math.min(a, b, c) < -this.gap && Math.max(a, b, c) > this.gap
  }

  /** The ends of the line in which a triangle passes through the plane of another. */
  private sectionOf(triangle: number, other: number): Vector[] {
    const corners = cornersOf(this.mesh, triangle)
    const heights = corners.map((_, k) => this.heightOf(3 * triangle + k, other))
    return corners.flatMap((corner, k) => {
      const [here, next] = [heights[k], heights[(k + 1) % 3]]
      return here < 0 === next < 0 ? [] : [lerpPoint(corner, corners[(k + 1) % 3], here / (here - next))]
    })
  }

  /** Triangle i straddles the plane of j, which may have a side on it. Neighbours are passed over. */
  private compareAbutting(i: number, j: number): void {
    const { triangles } = this.mesh
    for (let k = 0; k < 9; k++) if (triangles[3 * i + (k % 3)] === triangles[3 * j + ((k / 3) | 0)]) return
    const ends = cornersOf(this.mesh, j).filter((_, k) => Math.abs(this.heightOf(3 * j + k, i)) <= this.gap)
    if (ends.length === 2) this.intersect(i, j, ends)
  }

  /** `ends` are where j meets the plane of i. Both sections lie on one line, and the triangles meet if they overlap there. */
  private intersect(i: number, j: number, ends: readonly Vector[]): void {
    const [start, end] = this.sectionOf(i, j)
    const along = unit(subtract(end, start))
    if (!along) return
    const others = ends.map((point) => dot(subtract(point, start), along))
    const [from, to] = [Math.max(0, Math.min(...others)), Math.min(distance(start, end), Math.max(...others))]
    if (to - from > this.gap)
      this.found.push({ triangles: [i, j], point: addScaled(start, along, (from + to) / 2) })
  }
}

/** Whether every triangle looks away from the point, as on a convex solid. Then none is hidden behind another. */
export function isStarShaped({ points, triangles }: Mesh, [x, y, z]: Vector): boolean {
  for (let at = 0; at < triangles.length; at += 3) {
    const a = points[triangles[at]]
    const normal = areaVector(a, points[triangles[at + 1]], points[triangles[at + 2]])
    if (!(normal[0] * (a[0] - x) + normal[1] * (a[1] - y) + normal[2] * (a[2] - z) > 0)) return false
  }
  return true
}

function foundBy(search: CrossingSearch, mesh: Mesh): TriangleCrossing[] {
  const runs: Run[] = []
  for (let from = 0; from < mesh.parts.length; from = runs[runs.length - 1].to)
    runs.push(search.runFrom(from))
  const tree = new BoxTree(runs.map(({ box }) => box))
  runs.forEach((run, k) => {
    for (const other of tree.overlapping(padBox(run.box, search.margin)))
      if (other > k) search.compare(run, runs[other])
  })
  return search.found
}

/** The pairs of opposed triangles that pass through each other by more than `gap`. */
export const crossingsIn = (mesh: Mesh, gap: number): TriangleCrossing[] =>
  foundBy(new CrossingSearch(mesh, gap, OPPOSED, false), mesh)

/**
 * Also those that cross squarely, and those of which one ends on the other. That is all there is to see where two walls
 * with flush ends overlap.
 */
export const contactsIn = (mesh: Mesh, gap: number): TriangleCrossing[] =>
  foundBy(new CrossingSearch(mesh, gap, RIGHT_ANGLE, true), mesh)
