// Fine polylines that bend more tightly than the distance. Their detours would all cross one another, and the fill would
// have to find every crossing. So the detours go straight where they may, and elsewhere the strips are united beforehand.
import { distance, type Vector } from '../../numeric/vectors'
import { makeCurve, makePath } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierPath } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'
import { fillLoops } from '../fill'
import type { Loops } from '../loops'
import type { Detour, Part, Stretch } from './assemble'
import type { Settings } from './settings'

/**
 * The raw loops of one path, with straight detours. What that cuts off, other strips or round joins cover. Only where a
 * chamfer or a flat end has left out some of such a join must the detours stay.
 */
export function withShortcuts(sides: readonly (readonly Part[])[]): Part[][] {
  const boxes = sides.flat().flatMap((part) => (part.kind !== 'detour' && part.omitted ? [part.omitted] : []))
  const omitted = new BoxTree(boxes)
  const goesStraight = ({ shortcut }: Detour): boolean =>
    shortcut !== undefined && omitted.overlapping(shortcut).length === 0
  return sides.map((parts) =>
    parts.map((part) => (part.kind === 'detour' && goesStraight(part) ? { ...part, points: [] } : part)),
  )
}

/** So few strips are filled at once, and are no fan. */
const FEW_STRIPS = 8

const polygonOf = (corners: readonly Vector[]): BezierPath =>
  makePath(
    corners.map((corner, k) => makeCurve([corner, corners[(k + 1) % corners.length]])),
    true,
  )

/** By halves, so that most crossings are gone before they are looked for. */
function united(strips: Loops): Loops {
  const middle = strips.length >> 1
  const halves = strips.length > FEW_STRIPS ? [strips.slice(0, middle), strips.slice(middle)] : undefined
  return fillLoops(halves?.flatMap(united) ?? strips, (winding) => winding > 0)
}

const staysAtJoint = (part: Part | undefined): part is Detour =>
  part?.kind === 'detour' && part.shortcut !== undefined && part.points.length > 0

/**
 * A *fan* is a row of strips, each of which crosses the next, between detours that stay. The parts that are returned
 * follow the path itself there, and the outlines of each fan are added to `fans`.
 */
export function withoutFans(parts: readonly Part[], settings: Settings, fans: Loops[]): Part[] {
  const stripAfter = (k: number): BezierPath | undefined => {
    const [from, to] = [parts[k], parts.at(k + 2)]
    if (!staysAtJoint(from) || !staysAtJoint(to)) return undefined
    const [line] = (parts[k + 1] as Stretch).segments
    const [start, end] = [startOf(line), endOf(line)]
    if (distance(start, end) > settings.distance * (from.turn + to.turn)) return undefined
    return polygonOf([from.points[0], start, end, to.points[0]])
  }
  const rest: Part[] = []
  for (let k = 0; k < parts.length; k++) {
    const strips: BezierPath[] = []
    for (let strip; (strip = stripAfter(k + 2 * strips.length));) strips.push(strip)
    if (strips.length <= FEW_STRIPS) {
      rest.push(parts[k])
      continue
    }
    fans.push(united(strips))
    k += 2 * strips.length
    const points = [...strips.map(({ segments }) => startOf(segments[0])), ...(parts[k] as Detour).points]
    rest.push({ kind: 'detour', points, turn: Infinity })
  }
  return rest
}
