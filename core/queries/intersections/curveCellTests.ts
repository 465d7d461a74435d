// What subdivision asks of two cells of curves: whether a plane separates them, their angle, and their intersection.
// `shift` takes the first cell's points into the coordinates of the second.
import { netOfCurve } from '../../bernstein/composition'
import { angleBetween, clamp, scale, subtract, type Vector } from '../../numeric/vectors'
import type { CurveCell } from '../../prepared/curveCell'
import { distanceAt, type PreparedSegment } from '../../prepared/curveIndex'
import { footOnCurve } from '../../prepared/projection'
import { curveProjector } from './gap'
import type { LocalProblem } from './gapInterpolant'
import { newtonSolver } from './newton'
import type { Candidate, Pairing } from './pairing'
import type { CellPairTests } from './subdivision'

/** Whether the cells' control points are more than `margin` apart along a direction, of any length. */
function areApartAlong(
  x: number,
  y: number,
  z: number,
  a: CurveCell,
  b: CurveCell,
  shift: Vector,
  margin: number,
): boolean {
  const p = a.points
  const q = b.points
  const offset = x * shift[0] + y * shift[1] + z * shift[2]
  // Only the side on which their starts lie can separate them.
  const sign = x * (p[0] - q[0]) + y * (p[1] - q[1]) + z * (p[2] - q[2]) + offset > 0 ? 1 : -1
  let least = Infinity
  for (let at = 0; at < p.length; at += 3)
    least = Math.min(least, sign * (x * p[at] + y * p[at + 1] + z * p[at + 2]))
  least += sign * offset - margin * Math.sqrt(x * x + y * y + z * z)
  for (let at = 0; at < q.length; at += 3)
    if (sign * (x * q[at] + y * q[at + 1] + z * q[at + 2]) >= least) return false
  return true
}

/** Along the part of the way between the cells' starts that is at right angles to `axis`. */
function areApartAcross(axis: Vector, a: CurveCell, b: CurveCell, shift: Vector, margin: number): boolean {
  const x = a.points[0] + shift[0] - b.points[0]
  const y = a.points[1] + shift[1] - b.points[1]
  const z = a.points[2] + shift[2] - b.points[2]
  const along = x * axis[0] + y * axis[1] + z * axis[2]
  return areApartAlong(x - along * axis[0], y - along * axis[1], z - along * axis[2], a, b, shift, margin)
}

/** Whether a plane is found that separates the cells by more than `margin`. */
export function areApart(a: CurveCell, b: CurveCell, shift: Vector, margin: number): boolean {
  if (a.minX + shift[0] > b.maxX + margin || a.maxX + shift[0] < b.minX - margin) return true
  if (a.minY + shift[1] > b.maxY + margin || a.maxY + shift[1] < b.minY - margin) return true
  if (a.minZ + shift[2] > b.maxZ + margin || a.maxZ + shift[2] < b.minZ - margin) return true
  const p = a.axis
  const q = b.axis
  if (a.isFlat && areApartAlong(-p[1], p[0], 0, a, b, shift, margin)) return true
  if (b.isFlat && areApartAlong(-q[1], q[0], 0, a, b, shift, margin)) return true
  if (p[2] === 0 && q[2] === 0) return false
  return (
    areApartAlong(
      p[1] * q[2] - p[2] * q[1],
      p[2] * q[0] - p[0] * q[2],
      p[0] * q[1] - p[1] * q[0],
      a,
      b,
      shift,
      margin,
    ) ||
    areApartAcross(p, a, b, shift, margin) ||
    areApartAcross(q, a, b, shift, margin)
  )
}

/** Short of the ends, where doubled control points leave Newton's method without a derivative. */
const INSET = 0.01

/** The share of the first cell's chord at which it comes nearest to the second's line. `sign` is that of the shift. */
function chordShare(a: CurveCell, b: CurveCell, shift: Vector, sign: number): number {
  const p = a.axis
  const q = b.axis
  const cosine = p[0] * q[0] + p[1] * q[1] + p[2] * q[2]
  let along = 0
  for (let axis = 0; axis < 3; axis++)
    along += (b.points[axis] - a.points[axis] - sign * shift[axis]) * (p[axis] - cosine * q[axis])
  return clamp(along / (1 - cosine * cosine) / a.chord, INSET, 1 - INSET)
}

/** Of the angle between two unit vectors in space. */
export const sineBetween = (p: Vector, q: Vector): number =>
  Math.min(
    Math.sqrt(
      (p[1] * q[2] - p[2] * q[1]) ** 2 + (p[2] * q[0] - p[0] * q[2]) ** 2 + (p[0] * q[1] - p[1] * q[0]) ** 2,
    ),
    1,
  )

/** Names pairs of cells that need no search. */
export type CellFilter = (curveCell: CurveCell, cell: CurveCell) => boolean

export class CurveCellTests implements CellPairTests<CurveCell> {
  private readonly shift: Vector
  private readonly tolerance: number
  private readonly noise: number

  constructor(
    pairing: Pairing<unknown>,
    private readonly skips: CellFilter | undefined,
  ) {
    this.shift = pairing.shift
    this.tolerance = pairing.settings.tolerance
    this.noise = pairing.noise
  }

  areApart(curveCell: CurveCell, cell: CurveCell): boolean {
    return (
      areApart(curveCell, cell, this.shift, this.tolerance) ||
      (this.skips !== undefined && this.skips(curveCell, cell))
    )
  }

  spread(cell: CurveCell): number {
    return cell.isFlat ? cell.spread : Infinity
  }

  isExhausted(cell: CurveCell): boolean {
    return cell.isPointLike
  }

  angle(curveCell: CurveCell, cell: CurveCell): number {
    return Math.asin(sineBetween(curveCell.axis, cell.axis))
  }

  solve(curveCell: CurveCell, cell: CurveCell): Candidate | null {
    const { shift } = this
    const candidate = newtonSolver.solveCurveCurve(
      curveCell.h,
      cell.h,
      shift,
      chordShare(curveCell, cell, shift, 1),
      chordShare(cell, curveCell, shift, -1),
    )
    if (!candidate || candidate.distance > this.tolerance) return null
    return {
      s: curveCell.parameterAt(candidate.s),
      u: cell.parameterAt(candidate.u),
      v: 0,
      distance: candidate.distance,
    }
  }

  descentProblem(curveCell: CurveCell, cell: CurveCell): LocalProblem {
    return {
      gapFunction: { h: curveCell.h, shift: this.shift, project: curveProjector(cell.h, this.noise) },
      net: netOfCurve(cell.h),
      from: 0,
      to: 1,
      guess: { s: 0.5, u: 0.5, v: 0 },
      toWhole: (u) => [cell.parameterAt(u), 0],
    }
  }

  parallelProblem(curveCell: CurveCell, cell: CurveCell): LocalProblem {
    const [first, second] = [cell.start, cell.end]
      .map((end) => subtract(end, this.shift))
      .map((end) => footOnCurve(curveCell.h, end, curveCell.shareAlong(end)).t)
    const [from, to] = [Math.min(first, second), Math.max(first, second)]
    return { ...this.descentProblem(curveCell, cell), from, to, guess: { s: (from + to) / 2, u: 0.5, v: 0 } }
  }
}

/** Two flat cells in a row that turn by less than this, in all, keep moving one way and cannot intersect again. */
const MONOTONE_ANGLE = 2.5

/** Whether two cells that share an end advance along one direction. `sign` is −1 if they run against each other. */
export const areMonotone = (x: CurveCell, y: CurveCell, sign = 1): boolean =>
  x.isFlat && y.isFlat && angleBetween(x.axis, scale(y.axis, sign)) + x.spread + y.spread < MONOTONE_ANGLE

/** The parameters, each 0 or 1, of an end of each segment. */
export type Joint = readonly [s: number, u: number]

const PAIRS_OF_ENDS: readonly Joint[] = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
]

const endAt = ({ origin, end }: PreparedSegment, t: number): readonly number[] => (t === 0 ? origin : end)

/** The ends that the segments share, to within `reach`. */
export const jointsOf = (segment: PreparedSegment, other: PreparedSegment, reach: number): Joint[] =>
  PAIRS_OF_ENDS.filter(([s, u]) => distanceAt(endAt(segment, s), 0, endAt(other, u)) <= reach)

const endsAt = ({ from, to }: CurveCell, t: number): boolean => (t === 0 ? from : to) === t

/** Names the pairs of cells that share one of the joints and no other point. */
export const jointFilter =
  (joints: readonly Joint[]): CellFilter =>
  (x, y) =>
    joints.some(([s, u]) => endsAt(x, s) && endsAt(y, u) && areMonotone(x, y, s === u ? -1 : 1))
