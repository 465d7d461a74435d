// What lies between the parallel curves of two pieces that meet at a corner, or round the end of a stroke.
import { TAU } from '../../numeric/angles'
import { boxAround } from '../../numeric/boxes'
import { DRAWN_ANGLE, WIDEST_SMOOTH_ANGLE } from '../../numeric/tolerances'
import { addScaled, distance as lengthBetween, type Vector } from '../../numeric/vectors'
import { arcBetween } from '../../shapes/arcs'
import { makeCurve } from '../../shapes/make'
import { controlBox } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import type { Detour, Part } from './assemble'
import { toRight, turnBetween, type Piece } from './pieces'
import type { Corners, Settings } from './settings'
import { curvatureOf } from './subCurves'

/** An `'edge'` corner is cut off this many distances from its point: if it is sharper than 11.5°, as in PostScript. */
export const MITRE_LIMIT = 10

/** Lines that turn by more, in radians, are too few in a bend for their detours to cost anything. */
const POLYLINE_TURN = 0.5

/** The arc of that radius and signed sweep between two points. `outward` points from its centre to its start. */
export const arcSegments = (
  start: Vector,
  end: Vector,
  outward: Vector,
  radius: number,
  sweep: number,
): BezierCurve[] =>
  arcBetween(
    start,
    end,
    [radius * outward[0], radius * outward[1]],
    [-radius * outward[1], radius * outward[0]],
    0,
    sweep,
  )

export const isSmoothTurn = (turn: number, { distance, weld }: Settings): boolean =>
  Math.abs(turn) <= Math.min(DRAWN_ANGLE, weld / distance)

/** The join after a turn to the left. An `'edge'` reaches no further than `reach` distances. */
export function outerJoin(
  before: Piece,
  after: Piece,
  turn: number,
  distance: number,
  corners: Corners,
  reach: number,
): Part[] {
  const from = toRight(before.end, before.endTangent, distance)
  const to = toRight(after.start, after.startTangent, distance)
  if (corners !== 'edge') {
    const round = arcSegments(from, to, toRight([0, 0], before.endTangent, 1), distance, turn)
    if (corners === 'round') return [{ kind: 'arc', segments: round }]
    return [{ kind: 'line', segments: [makeCurve([from, to])], omitted: controlBox(round) }]
  }
  const [cos, sin] = [Math.cos(turn / 2), Math.sin(turn / 2)]
  const points = [from]
  if (reach * cos >= 1) points.push(addScaled(from, before.endTangent, (distance * sin) / cos))
  else {
    const length = (distance * (reach - cos)) / sin
    points.push(addScaled(from, before.endTangent, length), addScaled(to, after.startTangent, -length))
  }
  return points.map((point, k) => ({ kind: 'line', segments: [makeCurve([point, points[k + 1] ?? to])] }))
}

/** Curves from a file may overshoot a cusp by a drawn angle, and yet cross by less than the tolerance. */
function isCusp(before: Piece, after: Piece, angle: number, corners: Corners): boolean {
  if (angle <= WIDEST_SMOOTH_ANGLE) return true
  if (angle > DRAWN_ANGLE || (before.kind === 'line' && after.kind === 'line')) return false
  // Their bends have the say if they outweigh the angle before either side ends.
  const shorter = Math.min(...[before, after].map(({ start, end }) => lengthBetween(start, end)))
  return corners === 'round' || 2 * angle < Math.abs(curvatureAcross(before, after)) * shorter
}

/**
 * The join at a joint. An inner one goes back to the joint itself, so that the strips of both pieces stay whole.
 * `hasSides` says that the path bounds a region, which decides whether a cusp is a tip or a crack.
 */
export function joinAt(before: Piece, after: Piece, settings: Settings, hasSides: boolean): Part[] {
  const { distance, corners } = settings
  let turn = turnBetween(before.endTangent, after.startTangent)
  if (isSmoothTurn(turn, settings)) return []
  if (isCusp(before, after, Math.PI - Math.abs(turn), corners)) {
    // Round a crack, a round join adds nothing that is not within the distance anyway.
    const isTip = !hasSides || corners === 'round' || curvatureAcross(before, after) <= 0
    if (isTip !== turn > 0) turn += isTip ? TAU : -TAU
  }
  if (turn > 0) return outerJoin(before, after, turn, distance, corners, MITRE_LIMIT)
  const joint = before.end
  const detour: Detour = { kind: 'detour', points: [joint], turn: -turn }
  if (before.kind !== 'line' || after.kind !== 'line' || -turn > POLYLINE_TURN) return [detour]
  const ends = [before.endTangent, after.startTangent].map((tangent) => toRight(joint, tangent, distance))
  return [{ ...detour, shortcut: boxAround([joint, ...ends]) }]
}

/** Just inside an end, where the curvature is finite. */
const INSIDE = 1e-3

function curvatureNear(piece: Piece, end: 0 | 1): number {
  if (piece.kind === 'curve') return curvatureOf(piece.curve, Math.abs(end - INSIDE))
  return piece.kind === 'arc' ? Math.sign(piece.arc.sweep) / piece.arc.radius : 0
}

/** How fast the two sides of a cusp bend apart: negative at a tip, and positive at the end of a crack. */
const curvatureAcross = (before: Piece, after: Piece): number =>
  curvatureNear(before, 1) + curvatureNear(after, 0)
