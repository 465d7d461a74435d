// Debris is what is too thin to be meant: a sliver, a ring between an outline and its near copy, or a spur (spurs.ts).
import { signedArea } from '../curves/area'
import { pointOn } from '../curves/edit'
import { frameAt } from '../curves/frame'
import { padBox } from '../numeric/boxes'
import { GOLDEN_SECTIONS } from '../numeric/tolerances'
import { addScaled, type Vector } from '../numeric/vectors'
import { windingNumber } from '../planar/winding'
import { startOf } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { boxOfLoop, LoopIndex, type Loops } from './loops'
import { follows, isSliver } from './slivers'

/** Whether the loop is thin on average, and has no body from which a long thin part only leads away. */
export function isThin(loop: BezierPath, width: number): boolean {
  const [t] = GOLDEN_SECTIONS
  const hasBodyBeside = (point: Vector, [x, y]: Vector): boolean =>
    [2, -2].some((side) => windingNumber(loop, addScaled(point, [-y, x], side * width), width / 2))
  return (
    isSliver(loop, width) &&
    !loop.segments.some((curve) => hasBodyBeside(pointOn(curve, t), frameAt(curve, t)?.tangent ?? [1, 0]))
  )
}

/** Pairs of an outline and a hole that follow each other within `width`, and so all but cancel. */
export function thinRings(loops: Loops, width: number): [BezierPath, BezierPath][] {
  if (loops.length < 2) return []
  const index = new LoopIndex(loops)
  const areas = new Map(loops.map((loop) => [loop, signedArea(loop.segments)]))
  const paired = new Set<BezierPath>()
  return loops.flatMap((loop) => {
    const [start, [min, max]] = [startOf(loop.segments[0]), boxOfLoop(loop)]
    const cancels = (other: BezierPath): boolean => {
      if (other === loop || paired.has(other)) return false
      const [area, otherArea] = [areas.get(loop)!, areas.get(other)!]
      const band = 4 * width * (max[0] - min[0] + max[1] - min[1])
      return (
        area * otherArea < 0 &&
        Math.abs(area + otherArea) <= band &&
        follows(loop, other, width) &&
        follows(other, loop, width)
      )
    }
    const copy = paired.has(loop) ? undefined : index.overlapping(padBox([start, start], width)).find(cancels)
    if (!copy) return []
    paired.add(loop).add(copy)
    return [[loop, copy]]
  })
}
