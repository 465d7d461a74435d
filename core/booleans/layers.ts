import { BoxTree } from '../curves/boxTree'
import { padBox, unionBox } from '../numeric/boxes'
import { defaultTolerance } from '../numeric/tolerances'
import { boxOfLoops, type Loops } from './loops'

/** Past any tolerance that a boolean may try. */
const CLEARANCE = 256

/** Gathers operands that are clear of one another into sets, each of which is a region as it stands. */
export function disjointGroups(operands: readonly Loops[]): Loops[] {
  const present = operands.filter((loops) => loops.length > 0)
  if (present.length < 2) return present
  const boxes = present.map(boxOfLoops)
  const margin = CLEARANCE * defaultTolerance(boxes.reduce(unionBox))
  const tree = new BoxTree(boxes)
  const groups: Loops[][] = []
  const levels: number[] = []
  present.forEach((loops, k) => {
    const taken = new Set(tree.overlapping(padBox(boxes[k], margin)).map((other) => levels[other]))
    let level = 0
    while (taken.has(level)) level++
    levels[k] = level
    ;(groups[level] ??= []).push(loops)
  })
  return groups.map((group) => group.flat())
}
