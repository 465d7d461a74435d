// Where one matrix cannot tell the branches near a point apart, halving does. A curve is a net of one column.
import { controlPoints, STRIDE, WEIGHT } from '../bernstein/homogeneous'
import { splitNet, type Net } from '../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../bernstein/triangle'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../numeric/boxes'
import { clamp, cross, distance, dot, lerp, norm, subtract, type Vector } from '../numeric/vectors'
import { indexIn, type Place } from './basis'
import type { Form } from './form'

/** The part of a form, or of one third of a triangle, between two places. */
export interface Piece {
  readonly net: Net
  readonly from: Place
  readonly to: Place
  readonly third?: Third
}

/** Derivatives that stay within this share of their mean leave room for one branch only. */
const NEARLY_AFFINE = 0.4
/** Pieces that stay near the point multiply without end along a curve of preimages. */
const MOST_PIECES = 1024
/** A piece this small in the frame, and well within the tolerance, is not worth halving. */
const SMALL = 1e-3

export function wholePieces({ h, basis }: Form): Piece[] {
  const { kind, n, m } = basis
  if (kind !== 'triangle') return [{ net: { h, n, m }, from: [0, 0], to: [1, 1] }]
  const start = (i: number): number => indexIn(basis, i, 0) * STRIDE
  const rows = Array.from({ length: n + 1 }, (_, i) => h.slice(start(i), start(i + 1)))
  return THIRDS.map((third) => ({ net: thirdOf(rows, third), from: [0, 0], to: [1, 1], third }))
}

/** The form's place at a piece's own. */
export function fromPiece({ from, to, third }: Piece, [s, t]: Place): Place {
  const place: Place = [lerp(from[0], to[0], s), lerp(from[1], to[1], t)]
  return third === undefined ? place : fromThird(third, ...place)
}

/** The piece's own place at the form's, or `null` if that is outside it. */
export function toPiece({ from, to, third }: Piece, [u, v]: Place): Place | null {
  if (third !== undefined) {
    const found = toThird(u, v)
    if (found.third !== third || u < 0 || v < 0 || u + v > 1) return null
    ;[u, v] = [found.s, found.t]
  }
  const own: Place = [(u - from[0]) / (to[0] - from[0]), (v - from[1]) / (to[1] - from[1])]
  return own.every((s) => s >= 0 && s <= 1) ? own : null
}

/** Whether the hull of the points, which holds the piece, is provably farther than `reach`. */
function isAway(points: readonly Vector[], box: Box, point: Vector, reach: number): boolean {
  const nearest = point.map((value, axis) => clamp(value, box[0][axis], box[1][axis]))
  if (distance(nearest, point) > reach) return true
  const toward = subtract(boxCenter(box), point)
  const least = dot(toward, point) + reach * norm(toward)
  return points.every((other) => dot(toward, other) > least)
}

/** The mean step along u (0) or v (1), times the weight; a bound on how far others are from it; and the longest leg. */
function stepsOf({ h, n, m }: Net, along: number, points: readonly Vector[], box: Box) {
  const [center, radius] = [boxCenter(box), boxDiagonal(box) / 2]
  const next = along === 0 ? m + 1 : 1
  const steps: number[][] = []
  const mean = [0, 0, 0]
  let [growth, longest, spread] = [0, 0, 0]
  for (let k = 0; k + next < points.length; k++) {
    if (along === 1 && k % (m + 1) === m) continue
    const [a, b] = [k * STRIDE, (k + next) * STRIDE]
    const gain = h[b + WEIGHT] - h[a + WEIGHT]
    steps.push(center.map((value, axis) => h[b + axis] - h[a + axis] - gain * value))
    growth = Math.max(growth, Math.abs(gain))
    longest = Math.max(longest, distance(points[k], points[k + next]))
  }
  for (const step of steps) for (let axis = 0; axis < 3; axis++) mean[axis] += step[axis] / steps.length
  for (const step of steps) spread = Math.max(spread, distance(step, mean))
  return { mean, spread: spread + growth * radius, extent: longest * (along === 0 ? n : m) }
}

/** The parameter to halve next, or `null` if the piece is nearly affine. */
function directionToHalve(net: Net, points: readonly Vector[], box: Box): number | null {
  const u = stepsOf(net, 0, points, box)
  if (net.m === 0) return u.spread < NEARLY_AFFINE * norm(u.mean) ? null : 0
  const v = stepsOf(net, 1, points, box)
  const room = NEARLY_AFFINE * norm(cross(u.mean, v.mean))
  if (u.spread * norm(v.mean) < room && v.spread * norm(u.mean) < room) return null
  return u.extent >= v.extent ? 0 : 1
}

/** None where doubles hold no parameter in between. */
function halves(piece: Piece, along: number): Piece[] {
  const { net, from, to } = piece
  const middle = (from[along] + to[along]) / 2
  if (middle === from[along] || middle === to[along]) return []
  const [first, second] = splitNet(net, along === 0 ? 'u' : 'v', 0.5)
  return [
    { ...piece, net: first, to: to.with(along, middle) as Place },
    { ...piece, net: second, from: from.with(along, middle) as Place },
  ]
}

/** Pieces, each nearly affine or tiny, that hold all that is within `reach` of a point. All is in the frame. */
export function piecesNear(whole: readonly Piece[], point: Vector, reach: number): Piece[] {
  const found: Piece[] = []
  for (let level = whole; level.length > 0;) {
    const next: Piece[] = []
    for (const piece of level) {
      const points = controlPoints(piece.net.h)
      const box = boxAround(points)
      if (isAway(points, box, point, reach)) continue
      const isLast = level.length > MOST_PIECES || boxDiagonal(box) <= Math.min(reach / 4, SMALL)
      const along = isLast ? null : directionToHalve(piece.net, points, box)
      const parts = along === null ? [] : halves(piece, along)
      if (parts.length === 0) found.push(piece)
      next.push(...parts)
    }
    level = next
  }
  return found
}
