// The wall of a hole or a boss is a *band*: the part of a cylinder or cone between two level rings. Their levels say all
// about it, so it needs no domain.
import { TAU } from '../../numeric/angles'
import { cross, dot, subtract, type Vector } from '../../numeric/vectors'
import type { Frame, SolidCoedge, SolidFace } from '../../shapes/types'
import type { SolidParts } from '../joinEdges'
import type { Precision } from './precision'

interface Ring {
  readonly loop: readonly SolidCoedge[]
  readonly level: number
  /** Whether the face lies above it. */
  readonly isBottom: boolean
}

export type Band = readonly [bottom: Ring, top: Ring]

export const levelOf = ({ origin, axis }: Frame, point: Vector): number => dot(subtract(point, origin), axis)

/** How far the loop's control polygon turns about the axis; NaN unless it stays at the level, and turns one way. */
function turnOf(
  { edges }: SolidParts,
  loop: readonly SolidCoedge[],
  frame: Frame,
  level: number,
  tolerance: number,
): number {
  let turn = 0
  for (const { edge, isForward } of loop)
    for (const { controlPoints } of edges[edge].path.segments) {
      let last: Vector | undefined
      for (let k = 0; k < controlPoints.length; k++) {
        const arm = subtract(controlPoints[k], frame.origin)
        const height = dot(arm, frame.axis)
        if (Math.abs(height - level) > tolerance) return NaN
        const angle = last
          ? Math.atan2(dot(cross(last, arm), frame.axis), dot(last, arm) - height * level)
          : 0
        const step = isForward ? angle : -angle
        if (step * turn < 0) return NaN
        turn += step
        last = arm
      }
    }
  return turn
}

/** The bands that make up the face, from the lowest; `null` if it is anything else. */
export function bandsOf(
  parts: SolidParts,
  { carrier, isReversed, loops }: SolidFace,
  { tolerance, reach }: Precision,
): Band[] | null {
  if ((carrier.kind !== 'cylinder' && carrier.kind !== 'cone') || carrier.sweep !== TAU) return null
  if (loops.length === 0 || loops.length % 2 === 1) return null
  const rings: Ring[] = []
  for (const loop of loops) {
    const level = levelOf(carrier, parts.vertices[parts.edges[loop[0].edge].start])
    const turn = turnOf(parts, loop, carrier, level, tolerance)
    if (Math.round(Math.abs(turn) / TAU) !== 1 || level < -tolerance || level > carrier.height + tolerance)
      return null
    rings.push({ loop, level, isBottom: turn > 0 !== isReversed })
  }
  rings.sort((a, b) => a.level - b.level)
  const fits = ({ level, isBottom }: Ring, k: number): boolean =>
    isBottom === (k % 2 === 0) && (k === 0 || level - rings[k - 1].level > reach)
  return rings.every(fits)
    ? rings.flatMap((ring, k): Band[] => (k % 2 === 0 ? [[ring, rings[k + 1]]] : []))
    : null
}
