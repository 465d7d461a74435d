// Level paths of lines and arcs, in the terms that files use: two ends and the angle between them.
import { arcOver, arcRuns, type Arc, type ArcRun } from '../../core/approximate/arcs/circular'
import { enforceLimit, MAX_OUTPUT } from '../../core/numeric/limits'
import { pointRounding } from '../../core/numeric/tolerances'
import { cross, distance, dot, norm, subtract, type Vector } from '../../core/numeric/vectors'
import { curveDegree, endOf, isPolynomial, startOf } from '../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../core/shapes/types'
import type { Output } from './drawing'
import { isCircularArc } from './keepCircles'

export interface Move {
  start: Vector
  end: Vector
  /** The angle that it turns through, anticlockwise; 0 on a line. */
  sweep: number
}

/** Beyond a half turn, an arc magnifies the rounding of its ends. The margin admits a computed half turn. */
const WIDEST_SWEEP = Math.PI * (1 + 1e-9)

export type ArcTest = (segment: BezierCurve) => boolean

/** Tells which of a conversion's segments are circular arcs. */
export function arcTest({ curves, keepCircles }: Pick<Output, 'curves' | 'keepCircles'>): ArcTest {
  // The weight of a very flat arc rounds to 1.
  if (curves === 'arcs' || curves === 'lines') return (segment) => curveDegree(segment) === 2
  if (!keepCircles) return () => false
  return curves === 'exact' ? isCircularArc : (segment) => !isPolynomial(segment)
}

/** A line, or a circular rational quadratic. */
export function moveOf(segment: BezierCurve): Move {
  const [start, end] = [startOf(segment), endOf(segment)]
  if (curveDegree(segment) === 1) return { start, end, sweep: 0 }
  const apex = segment.controlPoints[1]
  const [first, second] = [subtract(apex, start), subtract(end, apex)]
  return { start, end, sweep: Math.atan2(cross(first, second)[2], dot(first, second)) }
}

export const chordOf = ({ start, end }: Move): number => distance(start, end)

export const radiusOf = (move: Move): number => chordOf(move) / (2 * Math.sin(Math.abs(move.sweep) / 2))

/** How far the arc is from its chord. */
export const sagittaOf = (move: Move): number => (chordOf(move) / 2) * Math.tan(Math.abs(move.sweep) / 4)

export const centerOf = ({ start, end, sweep }: Move): Vector =>
  arcOver(start, end, 1 / Math.tan(sweep / 2), sweep).center.slice(0, 2)

/** The point after that share of an arc. It is found from the start, as the centre may be very far away. */
function pointAlong({ start, end, sweep }: Move, share: number): Vector {
  const [x, y] = subtract(end, start)
  const length = Math.sin((share * sweep) / 2) / Math.sin(sweep / 2)
  const turn = ((share - 1) * sweep) / 2
  const [cos, sin] = [length * Math.cos(turn), length * Math.sin(turn)]
  return [start[0] + cos * x - sin * y, start[1] + sin * x + cos * y]
}

/** The ends of equal chords that follow the move. */
export function chordEnds(move: Move, deviation: number): Vector[] {
  if (sagittaOf(move) <= deviation) return [move.end]
  const count = Math.ceil(Math.abs(move.sweep) * Math.sqrt(radiusOf(move) / (8 * deviation)))
  enforceLimit('the number of output segments', count, MAX_OUTPUT)
  return [...Array.from({ length: count - 1 }, (_, k) => pointAlong(move, (k + 1) / count)), move.end]
}

/** The segments of a run agree to a few roundings of its coordinates and radius: this many cover them. */
export const MERGING_ROUNDINGS = 64

export const mayMerge = ({ start, arc }: ArcRun, slack: number): boolean =>
  arc !== null && MERGING_ROUNDINGS * pointRounding(norm(start) + arc.radius) <= slack

/** One move for each segment, but those of one circle merge, up to a half turn, if that moves them by at most `slack`. */
export const movesOf = (path: BezierPath, slack: number): Move[] =>
  arcRuns(path).flatMap((run) => {
    const moves: Move[] = []
    for (const move of run.segments.map(moveOf)) {
      const last = moves.at(-1)
      if (last && mayMerge(run, slack) && Math.abs(last.sweep + move.sweep) <= WIDEST_SWEEP) {
        last.end = move.end
        last.sweep += move.sweep
      } else moves.push(move)
    }
    return moves
  })

/** The circle that a path goes round once, to within `slack`, if there is one. */
export function wholeCircleOf(path: BezierPath, slack: number): Arc | null {
  if (!path.closed || path.segments.some((segment) => curveDegree(segment) === 1)) return null
  const runs = arcRuns(path)
  return runs.length === 1 && mayMerge(runs[0], slack) ? runs[0].arc : null
}
