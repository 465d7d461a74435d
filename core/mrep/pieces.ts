// Where one matrix cannot tell the branches near a point apart, halving does. A curve is a net of one column.
import { controlPoints, STRIDE } from '../bernstein/homogeneous'
import { splitNet, type Net } from '../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../bernstein/triangle'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { lerp, type Vector } from '../numeric/vectors'
import { indexIn, type Place } from './basis'
import type { Form } from './form'
import { directionToHalve, isAway, slopesOf, trendOf } from './hull'

/** The part of a form, or of one third of a triangle, between two places. */
export interface Piece {
  readonly net: Net
  readonly from: Place
  readonly to: Place
  readonly third?: Third
}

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

const middleOf = ({ from, to }: Piece, along: number): number => (from[along] + to[along]) / 2

export const canHalve = (piece: Piece, along: number): boolean =>
  piece.from[along] < middleOf(piece, along) && middleOf(piece, along) < piece.to[along]

export function halves(piece: Piece, along: number): Piece[] {
  const { net, from, to } = piece
  const [first, second] = splitNet(net, along === 0 ? 'u' : 'v', 0.5)
  return [
    { ...piece, net: first, to: to.with(along, middleOf(piece, along)) as Place },
    { ...piece, net: second, from: from.with(along, middleOf(piece, along)) as Place },
  ]
}

/** Under extreme weights a long piece can lie between two neighbouring doubles. Then each stands for it. */
const ends = (piece: Piece, along: number): Piece[] => [
  { ...piece, to: piece.to.with(along, piece.from[along]) as Place },
  { ...piece, from: piece.from.with(along, piece.to[along]) as Place },
]

/** Whether the distance falls all the way into another piece. */
const drainsOut = ({ from, to }: Piece, along: number, trend: number): boolean =>
  trend > 0 ? from[along] > 0 : trend < 0 && to[along] < 1

/** Pieces, nearly affine or well within `grain`, that hold the nearest place of each branch within `reach`. All is in the frame. */
export function piecesNear(whole: readonly Piece[], point: Vector, reach: number, grain = reach): Piece[] {
  const found: Piece[] = []
  for (let level = whole; level.length > 0;) {
    const next: Piece[] = []
    for (const piece of level) {
      const points = controlPoints(piece.net.h)
      const box = boxAround(points)
      if (isAway(points, box, point, reach)) continue
      const isLast = level.length > MOST_PIECES || boxDiagonal(box) <= Math.min(grain / 4, SMALL)
      const slopes = slopesOf(piece.net, points, box)
      if (slopes.some((slope, along) => drainsOut(piece, along, trendOf(slope, points, point)))) continue
      const along = isLast ? null : directionToHalve(slopes)
      if (along === null) found.push(piece)
      else if (canHalve(piece, along)) next.push(...halves(piece, along))
      else found.push(...ends(piece, along))
    }
    level = next
  }
  return found
}
