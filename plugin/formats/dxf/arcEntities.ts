// Circular arcs as ARC and CIRCLE entities of their own, which every program reads.
import { arcRuns, type Arc, type ArcRun } from '../../../core/approximate/arcs/circular'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { pointRounding } from '../../../core/numeric/tolerances'
import { samePoint, zOf, type Vector } from '../../../core/numeric/vectors'
import { makePath } from '../../../core/shapes/make'
import { controlBox } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath, CurveShape } from '../../../core/shapes/types'
import { chooseRounding, fixedDecimal } from '../decimals'
import { centerOf, chordEnds, mayMerge, moveOf, radiusOf, type Move } from '../moves'
import { circle, line, opening, spacePoint, subclass, type Pen } from './pen'

/** Radians. Readers differ on whether nearly equal angles mean nothing or a whole circle. */
const LEAST_ANGLE = 1e-5

/** Doubles near 360 hold no more. */
const ANGLE_DECIMALS = 13

/** How far computing and writing a centre, a radius and an angle move an arc, in roundings of its radius. */
const ARC_ROUNDINGS = 8

/** As a share of the drawing's size: a hundredth of what counts as numerical noise. */
const JOINT_GAP = 1e-11

/**
 * An ARC has no ends of its own: they follow from its centre, radius and angles. With these decimals they still meet
 * those of its neighbours. No coordinate moves by more than the arcs' rounding allows for.
 */
export const formatForJoints = (shapes: readonly CurveShape[], slack: number): Pen['formatCoordinate'] =>
  chooseRounding(shapes, Math.min(slack / 2.5, JOINT_GAP * boxDiagonal(controlBox(shapes)))).formatCoordinate

function degreesTo(point: Vector, center: Vector): string {
  const degrees = (Math.atan2(point[1] - center[1], point[0] - center[0]) * 180) / Math.PI
  const text = fixedDecimal(degrees < 0 ? degrees + 360 : degrees, ANGLE_DECIMALS)
  return text === '360' ? '0' : text
}

/** An ARC always runs anticlockwise. */
function arc(start: Vector, end: Vector, { center, radius, sweep }: Arc, pen: Pen): string {
  const [from, to] = sweep > 0 ? [start, end] : [end, start]
  return (
    `${opening('ARC', pen)}${subclass('AcDbCircle', pen)}${spacePoint(center, pen)} 40\n${pen.formatCoordinate(radius)}\n` +
    `${subclass('AcDbArc', pen)} 50\n${degreesTo(from, center)}\n 51\n${degreesTo(to, center)}\n`
  )
}

/** An ARC, or chords for one so flat that a centre and angles cannot place it to within `slack`. */
function writeMove(move: Move, pen: Pen, slack: number): string[] {
  const { start, end, sweep } = move
  if (sweep === 0) return [line(start, end, pen)]
  const lifted = ([x, y]: Vector): Vector => [x, y, zOf(start)]
  const radius = radiusOf(move)
  if (Math.abs(sweep) >= LEAST_ANGLE && ARC_ROUNDINGS * pointRounding(radius) <= slack)
    return [arc(start, end, { center: lifted(centerOf(move)), radius, sweep }, pen)]
  const ends = chordEnds(move, slack).map(lifted)
  return ends.map((point, k) => line(k === 0 ? start : ends[k - 1], point, pen))
}

function writeRun(run: ArcRun, pen: Pen, slack: number): string[] {
  const { start, end, segments, arc: whole } = run
  if (whole && segments.length > 1 && mayMerge(run, slack)) {
    const turn = Math.abs(whole.sweep)
    if (turn > Math.PI && samePoint(start, end)) return [circle(whole, pen)]
    if (Math.min(turn, 2 * Math.PI - turn) >= LEAST_ANGLE) return [arc(start, end, whole, pen)]
  }
  return segments.flatMap((segment) => writeMove(moveOf(segment), pen, slack))
}

/** One entity for each line and level arc. Arcs of one circle merge, if that moves them by at most `slack`. */
export const writeLooseArcs = (path: BezierPath, pen: Pen, slack: number): string[] =>
  arcRuns(path).flatMap((run) => writeRun(run, pen, slack))

/** The path cut wherever arcs and other segments follow each other. */
export function splitAtArcs(path: BezierPath, isArc: (segment: BezierCurve) => boolean): BezierPath[] {
  const pieces: BezierCurve[][] = []
  path.segments.forEach((segment, k) => {
    if (k > 0 && isArc(segment) === isArc(path.segments[k - 1])) pieces[pieces.length - 1].push(segment)
    else pieces.push([segment])
  })
  return pieces.length === 1 ? [path] : pieces.map((segments) => makePath(segments, false))
}
