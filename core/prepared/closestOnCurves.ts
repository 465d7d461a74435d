// The nearest point of a curve: cells nearest first, and in each every minimum of the distance.
import { pointAt } from '../bernstein/homogeneous'
import { distance, type Vector } from '../numeric/vectors'
import { closestOnCubic } from './closestOnCubic'
import { BESIDE_END, criticalParameters, MANY_MINIMA, onlyMinimum, type CurveCell } from './curveCell'
import { footInCell, type CurveFoot } from './curveFeet'
import { distanceAt, type CurveIndex, type PreparedSegment } from './curveIndex'

class Nearest implements CurveFoot {
  t = 0
  distance = Infinity
  isBreakpoint = true
  private reach = Infinity
  private isBesideEnd = false

  constructor(
    public segment: PreparedSegment,
    private readonly rounding: number,
  ) {}

  /** Returns how far a better point can be. */
  search(segment: PreparedSegment, point: Vector): number {
    const cubic = point.length === 2 && segment.cubic
    const foot = cubic && closestOnCubic(cubic, point)
    if (foot) this.consider(segment, foot.t, foot.distance, foot.t === 0 || foot.t === 1)
    else this.visit(segment, segment.root, segment.toLocal(point))
    return this.reach
  }

  /** Moves to the breakpoint that rounding cannot tell from the point, if there is one. */
  snap(point: Vector): CurveFoot {
    if (!this.isBesideEnd) return this
    const { segment, t, rounding } = this
    const breakpoint = segment.breakpoints.find(
      (other) => distance(other.point, pointAt(segment.h, t)) <= rounding,
    )
    return breakpoint
      ? {
          segment,
          t: breakpoint.t,
          distance: distance(breakpoint.point, segment.toLocal(point)),
          isBreakpoint: true,
        }
      : this
  }

  private visit(segment: PreparedSegment, cell: CurveCell, local: Vector): void {
    if (cell.isFlat || cell.isPointLike) return this.examine(segment, cell, local)
    const { children } = cell
    const toLeft = children[0].clearance(local)
    const toRight = children[1].clearance(local)
    if (toRight < toLeft && toRight <= this.reach) this.visit(segment, children[1], local)
    if (toLeft <= this.reach) this.visit(segment, children[0], local)
    if (toRight >= toLeft && toRight <= this.reach) this.visit(segment, children[1], local)
  }

  private examine(segment: PreparedSegment, cell: CurveCell, local: Vector): void {
    this.consider(segment, cell.from, distanceAt(cell.points, 0, local), true)
    this.consider(segment, cell.to, distanceAt(cell.points, cell.points.length - 3, local), true)
    const start = onlyMinimum(cell, local)
    if (start >= 0) this.descend(segment, cell, local, start)
    if (start === MANY_MINIMA)
      for (const t of criticalParameters(cell, local)) this.descend(segment, cell, local, t)
  }

  private descend(segment: PreparedSegment, cell: CurveCell, local: Vector, start: number): void {
    const foot = footInCell(cell, local, start)
    const margin = Math.min(foot.t - cell.from, cell.to - foot.t)
    this.consider(segment, foot.t, foot.distance, false, margin <= BESIDE_END * (cell.to - cell.from))
  }

  /** Distance is level around a foot, so a cell's end may tie with it; the foot then wins. */
  private consider(
    segment: PreparedSegment,
    t: number,
    gap: number,
    isEnd: boolean,
    isBesideEnd = false,
  ): void {
    if (gap > this.reach) return
    this.reach = Math.min(this.reach, gap + this.rounding)
    if (gap >= this.distance - this.rounding) {
      const isEarlier = (segment.order - this.segment.order || t - this.t) < 0
      if (isEnd === this.isBreakpoint ? !isEarlier : isEnd) return
    }
    this.segment = segment
    this.t = t
    this.distance = gap
    this.isBreakpoint = isEnd
    this.isBesideEnd = isBesideEnd
  }
}

/** The globally nearest point; `null` on an empty region. */
export function closestOnCurves(curveIndex: CurveIndex, point: Vector): CurveFoot | null {
  const { segments } = curveIndex
  if (segments.length === 0) return null
  const nearest = new Nearest(segments[0], curveIndex.rounding)
  if (segments.length === 1) nearest.search(segments[0], point)
  else curveIndex.tree.around(point, Infinity, (order) => nearest.search(segments[order], point))
  return nearest.snap(point)
}
