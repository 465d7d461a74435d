// A curved face of a solid. The flat cells of its grid that are clear of its boundary get two triangles each. The rest
// gets a constrained Delaunay triangulation in the parameters, and each triangle of that is checked against the
// carrier (triangleError.ts). One that fails has its longest side halved, and the rest is triangulated again.
import {
  angleBetween,
  clamp,
  distance,
  lerp,
  lerpPoint,
  rejection,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import type { GridDomain } from '../../trimmed/domain'
import { patchAt } from '../../trimmed/grid'
import { netNormal } from '../accuracy'
import { distanceTo } from '../chords'
import { CLEARLY_SHORTER } from '../fillCell'
import { nextCorner } from '../mesh'
import { areaVector, dot3, heightOf, squaredLength } from '../triangles'
import { intervalOf } from './edgePoints'
import type { FaceGrid } from './faceGrid'
import type { FaceMesher, FaceSetting } from './faceMesher'
import { CLEARANCE, GridRings, nodeAt, pointOnGrid, type GridChord, type GridNode } from './gridRings'
import { fillRings, untangle, type Side } from './polygon'
import { staysNear } from './triangleError'

/** A side of a triangle that gets a point, and where if not in its middle. */
type Cut = [Side<GridNode>, Vector?]

/** What a cell is to the face: outside it, wholly inside and flat, or left to the triangulation. */
const [OUTSIDE, CLEAR, LEFT] = [0, 1, 2]

/** The least cosine between a triangle's normal and the mean of the carrier's at its corners: 45°. */
const STEEPEST = Math.SQRT1_2

/** Of the tolerance: kept back from a triangle's height, for the strips that it trades with its neighbours. */
export const RESERVE = 0.02

/** Of the tolerance. Smaller triangles are not halved for their normals, which never settle at a fold. */
const SHORTEST_BEND = 1 / 16

/** The same in multiples of the finest sag, so about a thousandth of the face's size, however wide the tolerance. */
const FINEST_BEND = 1000

/** Of a cell's width: how far rounding may put a node beyond it. */
const CELL_ROUNDING = 1e-6

/**
 * Between edges that all but coincide, a triangle stands on its side until it is tiny. It is within its height of any
 * plane through its longest side, so it takes the one whose normal is nearest to the carrier's.
 */
function normalOfSliver(a: Vector, b: Vector, c: Vector, carrier: Vector): Vector | null {
  const [longest] = [subtract(a, b), subtract(b, c), subtract(c, a)].sort((p, q) => dot3(q, q) - dot3(p, p))
  return unit(rejection(carrier, unit(longest)!))
}

/** A face has outgrown its grid once it has added this many points, and this many more for each cell. */
const FEW_POINTS = 1000
const POINTS_PER_CELL = 4

export class CurvedFace implements FaceMesher {
  private readonly boundary: GridRings
  /** The number of cells along v. */
  private readonly height: number
  private readonly corners: (GridNode | undefined)[]
  private readonly added = new Map<string, GridNode>()
  /** Flat cells that a point was added to. */
  private readonly opened = new Set<number>()
  /** The triangles that have passed, by their parameters. */
  private readonly passed = new Set<string>()
  private cells = new Uint8Array(0)
  private chords: GridChord[] = []
  private triangles: GridNode[] = []
  private hasEars = false

  constructor(
    private readonly domain: GridDomain,
    private readonly grid: FaceGrid,
    private readonly setting: FaceSetting,
  ) {
    this.boundary = new GridRings(domain, grid.axes, setting)
    this.height = grid.axes[1].lines.length - 1
    this.corners = new Array<GridNode | undefined>(grid.axes[0].lines.length * (this.height + 1))
  }

  /** Round a tight bend, halving in a coarse grid takes hundreds of times the points that a finer grid would. */
  get hasOutgrownGrid(): boolean {
    return this.added.size > FEW_POINTS + POINTS_PER_CELL * this.grid.isFlat.length
  }

  /** Gives its edges the points that its grid needs. Returns whether they lacked any. */
  divideEdges(rings = this.boundary.rings()): boolean {
    return rings.flat().filter((chord) => chord.fitToCells()).length > 0
  }

  refine(): boolean {
    const { finest, accuracy, spend } = this.setting
    const rings = this.boundary.rings()
    if (this.divideEdges(rings) || untangle(rings, this.domain, finest, accuracy.gap)) return true
    this.chords = rings.flat()
    const { holes, inner } = this.sortCells()
    const { triangles, ears } = fillRings(this.setting, rings, holes, [...inner, ...this.added.values()])
    this.triangles = triangles.concat(ears)
    this.hasEars = ears.length > 0
    const [failed, cuts]: [GridNode[][], Cut[]] = [[], []]
    for (let at = 0; at < triangles.length; at += 3) {
      const triangle = triangles.slice(at, at + 3)
      const cut = this.cutFor(triangle)
      if (!cut) continue
      failed.push(triangle)
      cuts.push(cut)
    }
    if (cuts.length === 0) return false
    spend(cuts.length)
    return this.alignEdges(failed) || this.cut(cuts)
  }

  /** Finds the chord from one node to another. */
  private chordFinder(): (start: GridNode, end: GridNode) => GridChord | undefined {
    const leaving = new Map<GridNode, GridChord[]>()
    for (const chord of this.chords)
      if (!leaving.get(chord.start)?.push(chord)) leaving.set(chord.start, [chord])
    return (start, end) => leaving.get(start)?.find((own) => own.end === end)
  }

  /**
   * Where a face is narrower than its chords sag, its triangles stand on their sides unless both its edges have their
   * points across from each other. Returns whether it added such a point.
   */
  private alignEdges(failed: readonly GridNode[][]): boolean {
    const chordBetween = this.chordFinder()
    const onBoundary = new Set(this.chords.map(({ start }) => start))
    const aligned = failed.filter((triangle) => {
      const [a, b, c] = triangle.map((node) => this.pointOf(node))
      return triangle.some(
        (apex, k) =>
          onBoundary.has(apex) &&
          chordBetween(triangle.at(k - 2)!, triangle.at(k - 1)!)?.cutAcrossFrom(apex, heightOf(a, b, c)),
      )
    })
    return aligned.length > 0
  }

  /** Halves the sides between these pairs of points. Returns whether it did. */
  halveSides(isWanted: (from: number, to: number) => boolean): boolean {
    const { triangles } = this
    const chordBetween = this.chordFinder()
    const cuts = triangles.flatMap((start, k): Cut[] => {
      const end = triangles[nextCorner(k)]
      if (!isWanted(start.id, end.id)) return []
      // A straight side that cuts off an ear runs along the boundary, where no inner point may lie.
      if (!this.hasEars || chordBetween(start, end)) return [[[start, end]]]
      const middle = pointOnGrid(this.domain.grid, lerpPoint(start.at, end.at, 1 / 2))
      const isBent = heightOf(this.pointOf(start), middle, this.pointOf(end)) > this.setting.accuracy.gap
      return isBent ? [[[start, end]]] : []
    })
    return this.cut(cuts)
  }

  emit(add: Parameters<FaceMesher['emit']>[0]): void {
    const { points, accuracy } = this.setting
    const emit = (a: GridNode, b: GridNode, c: GridNode): void => {
      const nodes = [a, b, c]
      for (const node of nodes) if (node.id < 0) node.id = points.push(this.pointOf(node)) - 1
      if (a.id === b.id || b.id === c.id || c.id === a.id) return
      for (const node of nodes) add(node.id, accuracy.hasNormals ? this.normalOf(node, nodes) : undefined)
    }
    this.cells.forEach((kind, cell) => {
      if (kind !== CLEAR) return
      const [a, b, c, d] = this.cornersOf(cell)
      const across = (p: GridNode, q: GridNode): number => squaredLength(this.pointOf(p), this.pointOf(q))
      const [p, q, r, s] = across(b, d) < CLEARLY_SHORTER * across(a, c) ? [b, c, d, a] : [a, b, c, d]
      emit(p, q, r)
      emit(p, r, s)
    })
    const { triangles } = this
    for (let at = 0; at < triangles.length; at += 3) emit(triangles[at], triangles[at + 1], triangles[at + 2])
  }

  private cornerAt(i: number, j: number): GridNode {
    const [u, v] = this.grid.axes
    return (this.corners[i * (this.height + 1) + j] ??= nodeAt(
      -1,
      [u.lines[i], v.lines[j]],
      [u.places[i], v.places[j]],
    ))
  }

  /** Anticlockwise, from the lowest. */
  private cornersOf(cell: number): GridNode[] {
    const [i, j] = [Math.floor(cell / this.height), cell % this.height]
    return [
      this.cornerAt(i, j),
      this.cornerAt(i + 1, j),
      this.cornerAt(i + 1, j + 1),
      this.cornerAt(i, j + 1),
    ]
  }

  private pointOf(node: GridNode): Vector {
    return (node.point ??= pointOnGrid(this.domain.grid, node.at))
  }

  /** On a crease, that of the side on which the triangle lies. */
  private normalOf(node: GridNode, triangle: readonly GridNode[]): Vector {
    const { creases } = this.grid
    const [u, v] = node.at
    const isBefore = (axis: number): boolean =>
      creases[axis].includes(node.at[axis]) && triangle.some(({ at }) => at[axis] < node.at[axis])
    const [back, down] = [Number(isBefore(0)), Number(isBefore(1))]
    if (node.normal && back + down === 0) return node.normal
    const { corner, patches } = patchAt(this.domain.grid, u - back, v - down)
    const normal = netNormal(patches[0].net, u - corner[0], v - corner[1], this.setting.accuracy.gap)
    return back + down > 0 ? normal : (node.normal = normal)
  }

  /** Finds what each cell is. Returns the outline of the clear ones, and the corners of the rest that have room. */
  private sortCells(): { holes: Side<GridNode>[]; inner: GridNode[] } {
    const { height, grid, chords } = this
    const [xs, ys] = grid.axes.map(({ places }) => places)
    const cells = (this.cells = new Uint8Array(grid.isFlat.length))
    // A cell is inside if an odd number of chords pass its middle on the left.
    for (const { from, to } of chords) {
      const last = intervalOf(ys, Math.max(from[1], to[1]))
      for (let j = intervalOf(ys, Math.min(from[1], to[1])); j <= last; j++) {
        const y = (ys[j] + ys[j + 1]) / 2
        if (from[1] <= y === to[1] <= y) continue
        cells[intervalOf(xs, lerp(from[0], to[0], (y - from[1]) / (to[1] - from[1]))) * height + j] ^= CLEAR
      }
    }
    for (let cell = height; cell < cells.length; cell++) cells[cell] ^= cells[cell - height]
    cells.forEach((kind, cell) => kind === CLEAR && !grid.isFlat[cell] && (cells[cell] = LEFT))
    for (const cell of this.opened) cells[cell] = LEFT
    const crowded = new Set<GridNode>()
    for (const chord of chords) {
      const { from, to } = chord
      const room = CLEARANCE * clamp(distance(from, to), CLEARANCE, 1)
      const [[i0, i1], [j0, j1]] = [xs, ys].map((places, axis) => [
        intervalOf(places, Math.min(from[axis], to[axis]) - room),
        intervalOf(places, Math.max(from[axis], to[axis]) + room),
      ])
      for (let i = i0; i <= i1; i++) {
        for (let j = j0; j <= j1; j++) {
          cells[i * height + j] = LEFT
          for (const node of this.cornersOf(i * height + j))
            if (distanceTo(chord, node.place) < room) crowded.add(node)
        }
      }
    }
    const holes: Side<GridNode>[] = []
    const inner = new Set<GridNode>()
    cells.forEach((kind, cell) => {
      if (kind === OUTSIDE) return
      // A clear cell is never at the grid's border, which is outside the face or on its boundary.
      const isOpen = (step: number): boolean => cells[cell + step] !== CLEAR
      if (kind === CLEAR && !isOpen(-1) && !isOpen(height) && !isOpen(1) && !isOpen(-height)) return
      this.cornersOf(cell).forEach((node, k, all) => {
        if (kind === LEFT) return void (crowded.has(node) || inner.add(node))
        if (isOpen([-1, height, 1, -height][k])) holes.push([node, all[(k + 1) % 4]])
      })
    })
    return { holes, inner: [...inner] }
  }

  private isInFlatCell(triangle: readonly GridNode[]): boolean {
    const [i, j] = this.grid.axes.map(({ lines }, axis) => {
      const [a, b, c] = triangle.map(({ at }) => at[axis])
      const k = intervalOf(lines, (a + b + c) / 3)
      const margin = CELL_ROUNDING * (lines[k + 1] - lines[k])
      return Math.min(a, b, c) >= lines[k] - margin && Math.max(a, b, c) <= lines[k + 1] + margin ? k : NaN
    })
    return this.grid.isFlat[i * this.height + j] === 1
  }

  /** Whether it looks the way that the carrier does, and is within the tolerance of it. */
  private passes(triangle: readonly GridNode[]): boolean {
    const { tolerance, gap, reach } = this.setting.accuracy
    const [a, b, c] = triangle.map((node) => this.pointOf(node))
    // At a pole, or along a straight line: its neighbours answer for its sides.
    const height = heightOf(a, b, c)
    if (height <= gap) return true
    const normals = triangle.map((node) => this.normalOf(node, triangle))
    const size = Math.sqrt(Math.max(squaredLength(a, b), squaredLength(b, c), squaredLength(c, a)))
    const isBend = size > Math.min(SHORTEST_BEND * tolerance, FINEST_BEND * this.setting.finest)
    const mean = unit([0, 1, 2].map((axis) => normals[0][axis] + normals[1][axis] + normals[2][axis]))
    const isSliver = height <= this.setting.finest
    const normal = (isSliver && mean && normalOfSliver(a, b, c, mean)) || unit(areaVector(a, b, c))!
    if (isBend && mean && (dot3(normal, mean) < STEEPEST || normals.some((own) => dot3(normal, own) < 0)))
      return false
    if (this.isInFlatCell(triangle)) return true
    const key = triangle
      .map(({ at }) => at.join())
      .sort()
      .join()
    if (this.passed.has(key)) return true
    const turn =
      reach > 0 && isBend ? Math.max(...normals.map((own, k) => angleBetween(own, normals.at(k - 1)!))) : 0
    const limit = (1 - RESERVE) * tolerance - (reach * turn ** 2) / 8 - (isSliver ? height : 0)
    const corners = triangle.map(({ at }) => at)
    if (!staysNear(this.domain.grid, corners, { origin: a, normal }, limit)) return false
    this.passed.add(key)
    return true
  }

  /** `null` if the triangle may stay. */
  private cutFor(triangle: readonly GridNode[]): Cut | null {
    const sides = triangle.map((node, k): Side<GridNode> => [node, triangle[(k + 1) % 3]])
    for (const [axis, creases] of this.grid.creases.entries()) {
      for (const crease of creases) {
        for (const [start, end] of sides) {
          const share = (crease - start.at[axis]) / (end.at[axis] - start.at[axis])
          if (share > CELL_ROUNDING && share < 1 - CELL_ROUNDING)
            return [[start, end], lerpPoint(start.at, end.at, share).with(axis, crease)]
        }
      }
    }
    if (this.passes(triangle)) return null
    const lengthOf = ([start, end]: Side<GridNode>): number => distance(start.place, end.place)
    return [sides.reduce((longest, side) => (lengthOf(side) > lengthOf(longest) ? side : longest))]
  }

  /** Returns whether it added a point. */
  private cut(cuts: readonly Cut[]): boolean {
    const chordBetween = this.chordFinder()
    const [u, v] = this.grid.axes
    const done = cuts.filter(([[start, end], given]) => {
      const chord = chordBetween(start, end)
      if (chord) return !given && chord.halve()
      const middle = [u, v].map((own, axis) =>
        start.at[axis] === end.at[axis]
          ? start.at[axis]
          : own.parameterAt((start.place[axis] + end.place[axis]) / 2),
      )
      const at = given ?? middle
      const place = this.boundary.placeOf(at)
      // Rounding must not make two nodes of one, nor a second node at a corner of the grid.
      const key = place.map((own) => Math.round(own / CELL_ROUNDING)).join()
      if (this.added.has(key) || distance(start.place, end.place) < 16 * CELL_ROUNDING) return false
      const [columns, rows] = [u, v].map(({ places }, axis) =>
        [-CELL_ROUNDING, CELL_ROUNDING].map((step) => intervalOf(places, place[axis] + step)),
      )
      for (const i of columns) for (const j of rows) this.opened.add(i * this.height + j)
      const isCorner = columns[0] !== columns[1] && rows[0] !== rows[1]
      this.added.set(key, isCorner ? this.cornerAt(columns[1], rows[1]) : nodeAt(-1, at, place))
      return true
    })
    return done.length > 0
  }
}
