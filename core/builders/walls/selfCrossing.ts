// Where the walls of a loft or a sweep pass through each other, or through a cap. The patches are cut into nearly flat
// cells, and two cells that no plane parts are searched for a common point. The search keeps off their sides, so
// neighbours have none. A point that is reported lies on both cells; that none is missed is not proven. Start at
// `selfCrossingOf`.
import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, toNet, vectorIn } from '../../bernstein/net'
import { solvePositiveDefinite } from '../../linalg/cholesky'
import { boxCenter, padBox } from '../../numeric/boxes'
import { defaultTolerance, TOUCHING_ANGLE } from '../../numeric/tolerances'
import {
  add,
  angleBetween,
  clamp,
  cross,
  distance,
  dot,
  norm,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { flatRegionOf, fromPlane, planeOf, toPlane } from '../../planar/plane'
import { LoopIndex, loopsOf } from '../../regions/loops'
import { makeFace } from '../../shapes/make'
import { controlBox } from '../../shapes/parts'
import type { BezierRegion, BezierSurface, Face } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'
import { cellsOf, heightsAlong, type WallCell } from './cells'

/** The share of a cell, along each side, that the search leaves out. */
const MARGIN = 1 / 256

/** Neighbours that do not touch are at least this share of their width apart, within their margins. */
const NEIGHBOUR_GAP = (MARGIN * TOUCHING_ANGLE) / 4

/** Between cells that are nearly parallel the gap may have a minimum towards each corner, so a search starts at each. */
const CORNER_STARTS = [[0.1, 0.13], [0.12, 0.9], [0.88, 0.11], [0.9, 0.87]] // prettier-ignore
const MIDDLE_STARTS = [[0.45, 0.57]]

/** The cosine from which two cells count as nearly parallel. Each turns by less than the rest of a right angle. */
const PARALLEL = 0.6

const MAX_STEPS = 40

/** A whole step that leaves more than this share of the distance has found a minimum. */
const STALLED = 0.97

/** Keeps the equations regular where cells are flat: four unknowns meet three conditions. */
const LEAST_DAMPING = 1e-10

const jets = [newNetJet(), newNetJet()]
const matrix = new Float64Array(16)
const step = new Float64Array(4)

/** Writes the damped Gauss–Newton step for (u, v) of both jets. Parameters that it would take out of bounds stay. */
function solveStep(at: Vector, offset: Vector): boolean {
  const apart = norm(offset)
  const columns = at.map((_, k) => vectorIn(jets[k >> 1], k % 2 ? DV : DU).map((x) => (k < 2 ? x : -x)))
  const bends = at.map(
    (_, k) => norm(vectorIn(jets[k >> 1], k % 2 ? DVV : DUU)) + norm(vectorIn(jets[k >> 1], DUV)),
  )
  const leaves = (k: number, change: number): boolean => (change < 0 ? at[k] <= MARGIN : at[k] >= 1 - MARGIN)
  const isHeld = columns.map((column, k) => leaves(k, -dot(column, offset)))
  for (;;) {
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) matrix[4 * i + j] = isHeld[i] || isHeld[j] ? 0 : dot(columns[i], columns[j])
      matrix[5 * i] = isHeld[i] ? 1 : matrix[5 * i] * (1 + LEAST_DAMPING) + apart * bends[i]
      step[i] = isHeld[i] ? 0 : -dot(columns[i], offset)
    }
    if (!solvePositiveDefinite(matrix, step, 4)) return false
    const next = isHeld.findIndex((held, k) => !held && leaves(k, step[k]))
    if (next < 0) return true
    isHeld[next] = true
  }
}

/** The least distance between two opposite sides of a cell that had this jet everywhere. */
function widthAt(jet: Float64Array): number {
  const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
  return norm(cross(alongU, alongV)) / Math.max(norm(alongU), norm(alongV))
}

/** The angle under which two cells with these jets may come within `gap` of each other, and yet only touch. */
function touchingAngle(gap: number): number {
  const angles = jets.map((jet) => {
    const [u, v, uu, uv, vv] = [DU, DV, DUU, DUV, DVV].map((offset) => norm(vectorIn(jet, offset)))
    return Math.sqrt(gap * (uu / u / u + (2 * uv) / u / v + vv / v / v)) + gap / widthAt(jet)
  })
  return Math.min(TOUCHING_ANGLE, 2 * (angles[0] + angles[1]))
}

/** Whether the cells have a common point within their margins. If so, `jets` are theirs at that point. */
function findCommonPoint(a: WallCell, b: WallCell, start: Vector, gap: number): boolean {
  let at = [...start, 0.5, 0.5]
  for (let count = 0, toBeat = Infinity; count < MAX_STEPS; count++) {
    netJetAt(a.net, at[0], at[1], jets[0])
    netJetAt(b.net, at[2], at[3], jets[1])
    const offset = subtract(vectorIn(jets[0], 0), vectorIn(jets[1], 0))
    const apart = norm(offset)
    if (apart <= gap && jets.every((jet) => apart < NEIGHBOUR_GAP * widthAt(jet))) return true
    if (apart > toBeat || !solveStep(at, offset)) return false
    const room = at.map((value, k) => (step[k] > 0 ? 1 - MARGIN - value : value - MARGIN) / Math.abs(step[k]))
    const share = Math.min(1, ...room.filter((value) => value > 0))
    at = at.map((value, k) => clamp(value + share * step[k] * (1 + Number.EPSILON * 16), MARGIN, 1 - MARGIN))
    toBeat = share < 1 ? Infinity : STALLED * apart
  }
  return false
}

/** Whether the second lies beyond a plane that bounds the first. */
const isBeyond = ({ axes, heights }: WallCell, { points }: WallCell, gap: number): boolean =>
  axes.some((axis, k) => {
    const [low, high] = heightsAlong(axis, points)
    return low > heights[k][1] + gap || high < heights[k][0] - gap
  })

/** Cells with a common corner that look nearly the same way continue each other. */
const areSmoothNeighbours = (a: WallCell, b: WallCell, gap: number): boolean =>
  dot(a.axes[0], b.axes[0]) > 0.3 && a.corners.some((p) => b.corners.some((q) => distance(p, q) <= gap))

/** A rectangle round the cap, in its plane. */
function patchAround(cap: BezierRegion): Face {
  const box = controlBox([flatRegionOf(cap)])
  const corners = box.map(([x]) => box.map(([, y]) => fromPlane(planeOf(cap), [x, y])))
  return makeFace('bezierPatch', corners)
}

/**
 * A point at which the surface passes through itself, or `null`. Walls that face each other may touch, but unless
 * `mayTurnBack` not where their v runs opposite ways: there a wall has folded back onto itself.
 */
export function selfCrossingOf(surface: BezierSurface, mayTurnBack: boolean): Vector | null {
  const box = controlBox([surface])
  const [origin, gap] = [boxCenter(box), defaultTolerance(box)]
  const cellsOfFace = ({ controlPoints, weights }: Face): WallCell[] =>
    cellsOf(toNet(controlPoints, weights, origin), gap)
  const all = surface.patches.flatMap(cellsOfFace)
  const pinched = all.find(({ isPinched }) => isPinched)
  if (pinched) return add(origin, boxCenter(pinched.box))
  const cells = all.filter(({ axes }) => axes.length > 0)
  const tree = new BoxTree(cells.map((cell) => cell.box))
  const meet = (a: WallCell, b: WallCell): boolean =>
    !isBeyond(a, b, gap) &&
    !isBeyond(b, a, gap) &&
    (Math.abs(dot(a.axes[0], b.axes[0])) > PARALLEL ? CORNER_STARTS : MIDDLE_STARTS).some((start) =>
      findCommonPoint(a, b, start, gap),
    )
  const commonPoint = (): Vector => add(origin, vectorIn(jets[0], 0))
  const normalsAngle = (): number => {
    const [first, second] = jets.map((jet) => cross(vectorIn(jet, DU), vectorIn(jet, DV)))
    return angleBetween(first, second)
  }
  const onlyTouch = (): boolean =>
    normalsAngle() > Math.PI - touchingAngle(gap) &&
    (mayTurnBack || dot(vectorIn(jets[0], DV), vectorIn(jets[1], DV)) > 0)

  for (const [k, cell] of cells.entries()) {
    for (const other of tree.overlapping(padBox(cell.box, gap))) {
      if (other <= k || areSmoothNeighbours(cell, cells[other], gap)) continue
      if (meet(cell, cells[other]) && !onlyTouch()) return commonPoint()
    }
  }
  for (const cap of surface.caps) {
    const [flat] = cellsOfFace(patchAround(cap))
    const loops = new LoopIndex(loopsOf(flatRegionOf(cap)))
    for (const other of tree.overlapping(padBox(flat.box, gap))) {
      if (!meet(cells[other], flat) || (mayTurnBack && Math.sin(normalsAngle()) < TOUCHING_ANGLE)) continue
      if (loops.contains(toPlane(planeOf(cap), commonPoint()), gap)) return commonPoint()
    }
  }
  return null
}
