// One boolean of two sets of loops: cut where they meet, keep the arcs on the wanted side, and join those.
import { pointOn, reversePath } from '../curves/edit'
import type { Settings } from '../intersections/pairing'
import { holdsOnPart } from '../intersections/sideBySide'
import { padBox, unionBox } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { add, showPoint, type Vector } from '../numeric/vectors'
import type { Part } from '../queries/stretch'
import { segmentsIn } from '../queries/outline'
import type { BezierPath } from '../shapes/types'
import { cutLoops, Vertex, type Cut } from './arcs'
import { boxOfLoop, boxOfLoops, LoopIndex, type Loops } from './loops'
import { stitch, type Edge } from './stitch'

export type Operation = 'union' | 'subtract' | 'intersect'

/** For each operand, whether its arcs are kept inside the other, or outside it. */
const KEEPS_INSIDE: Record<Operation, readonly [boolean, boolean]> = {
  union: [false, false],
  subtract: [false, true],
  intersect: [true, true],
}

/**
 * Shares of the default tolerance to try in turn. A feature of just about the tolerance can count as a meeting from
 * one outline and not from the other; the arcs then fail to close, and at another tolerance they agree.
 */
const TOLERANCES = [1, 1 / 8, 8, 1 / 64, 64]

/** Between two hits an arc stays on one side, so any point that is clear of the other outline says which. */
function liesInside(
  parts: readonly Part[],
  other: LoopIndex,
  { tolerance, rounding }: Settings,
): boolean | null {
  let side: boolean | null = null
  for (const margin of [tolerance, rounding]) {
    const isUnclear = ({ segment }: Part, local: Vector): boolean =>
      (side = other.holds(add(local, segment.origin), margin)) === null
    if (!parts.every((part) => holdsOnPart(part, (local) => isUnclear(part, local)))) break
  }
  return side
}

function wholeLiesInside(loop: BezierPath, other: LoopIndex, settings: Settings): boolean | null {
  return (
    other.holds(pointOn(loop.segments[0], 0), settings.tolerance) ??
    liesInside(
      segmentsIn(loop).map((segment) => ({ segment, from: 0, to: 1 })),
      other,
      settings,
    )
  )
}

function attempt(operation: Operation, sides: readonly LoopIndex[], settings: Settings): Loops | Vertex {
  const near = sides.map(({ loops }, side) => {
    const reach = padBox(boxOfLoops(sides[1 - side].loops), settings.tolerance)
    const other = sides[1 - side]
    return new Set(
      loops.length === 0
        ? []
        : sides[side]
            .meeting(reach)
            .filter((loop) => other.meeting(padBox(boxOfLoop(loop), settings.tolerance)).length > 0),
    )
  })
  const cuts: readonly Cut[] = cutLoops([...near[0]], [...near[1]], settings)
  const whole: BezierPath[] = []
  const edges: Edge[] = []
  sides.forEach(({ loops }, side) => {
    const other = sides[1 - side]
    const keepsInside = KEEPS_INSIDE[operation][side]
    const isReversed = operation === 'subtract' && side === 1
    for (const loop of loops) {
      const arcs = cuts[side].get(loop)
      if (!arcs) {
        const isInside = near[side].has(loop) && wholeLiesInside(loop, other, settings) === true
        if (isInside === keepsInside) whole.push(isReversed ? reversePath(loop) : loop)
      }
      for (const arc of arcs ?? []) {
        const inside = arc.shared === undefined ? liesInside(arc.parts, other, settings) : null
        // Of a shared stretch, the first operand's copy stands for both.
        const isKept =
          arc.shared === undefined
            ? inside === keepsInside
            : side === 0 && arc.shared === (operation !== 'subtract')
        if (isKept) edges.push({ arc, isReversed })
      }
    }
  })
  const stitched = stitch(edges)
  return stitched instanceof Vertex ? stitched : [...stitched, ...whole]
}

export function combine(operation: Operation, a: Loops, b: Loops): Loops {
  const box = unionBox(boxOfLoops(a), boxOfLoops(b))
  const rounding = coordinateRounding(box)
  const sides = [new LoopIndex(a), new LoopIndex(b)]
  let place: Vector = []
  for (const share of TOLERANCES) {
    const result = attempt(operation, sides, {
      tolerance: Math.max(share * defaultTolerance(box), rounding),
      rounding,
      method: 'auto',
    })
    if (!(result instanceof Vertex)) return result
    place = result.point
  }
  throw new RationalError(
    'not-applicable',
    `${operation} cannot tell the outlines apart near ${showPoint(place)}; move one of them slightly`,
  )
}
